"use strict";
// The title, and below the result: what was done, how far to trust it, and how to repeat it.

(({version, lines, warnings, omissions, command, data, variogram, validation, mapRmse}) => {
  document.title = (variogram.structures ? "Kriging of " : "Interpolation of ") + data.name;
  d3.select("h1").text(document.title);
  d3.select("footer").text(`Made by gt-kriging ${version}, and drawn with D3.`);
  const part = d3.select("#summary");
  if (validation) {
    const {scores, rival, verdict} = validation;
    const rough = value => brief(Number(value.toPrecision(3)));
    const atPoints = `A point that is left out is missed by ${rough(scores.rmse)}`
        + (rival.rmse === null ? "." : `, and by ${rough(rival.rmse)} with inverse distance weighting.`);
    part.append("p").attr("class", "lead").text(mapRmse === null
        ? `${atPoints} Far from all points the error is larger. These are root mean squared errors, in the unit of the results.`
        : `Expect a cell of the map to be off by about ${rough(mapRmse)}: the root mean squared error, in the unit of the results. ${atPoints}`);
    part.append("p").text(verdict);
  }
  const rows = part.append("table").selectAll().data(Object.entries(lines)).join("tr");
  rows.append("th").text(([label]) => label);
  rows.append("td").text(([, text]) => text);
  part.selectAll().data(warnings).join("p").attr("class", "warning").text(text => "Warning: " + text);
  part.selectAll().data(omissions).join("p").text(text => text);
  part.append("p").text((warnings.length > 0 ? "" : "There were no warnings. ") + "This command repeats the run:");
  part.append("pre").text(command);
})(report);
