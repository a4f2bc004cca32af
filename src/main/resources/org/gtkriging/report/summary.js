"use strict";
// The head of the page: what was done, how far to trust it, and how to repeat it.

(({version, lines, warnings, omissions, command, data, variogram, validation}) => {
  document.title = (variogram.structures ? "Kriging of " : "Interpolation of ") + data.name;
  d3.select("h1").text(document.title);
  d3.select("footer").text(`Made by gt-kriging ${version}, and drawn with D3.`);
  const part = d3.select("#summary");
  if (validation) {
    const {scores, rival, verdict} = validation;
    const rough = value => brief(Number(value.toPrecision(3)));
    part.append("p").attr("class", "lead").text(`Expect a prediction to be off by about ${rough(scores.rmse)}, in the unit of the`
        + " results. That is the root mean squared error at points that were left out; far from all points it is larger."
        + (rival.rmse === null ? "" : ` Inverse distance weighting is off by ${rough(rival.rmse)}.`));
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
