"use strict";
// Validation: how well points were predicted without themselves.

function scoreTable(part, scores, rival, method) {
  const table = part.append("table").attr("class", "scores");
  table.append("thead").append("tr").selectAll().data(["", method, "Inverse distance squared"]).join("th").text(text => text);
  const rows = [
    ["Root mean squared error (RMSE)", "rmse"],
    ["Mean absolute error", "mae"],
    ["Mean error, predicted minus measured", "meanError"],
    ["Squared error over variance (best near 1)", "msdr"],
    ["Within the 95 % interval", "coverage95"],
    ["Ranked probability score (CRPS; lower is better)", "crps"],
  ].filter(([, score]) => scores[score] !== null);
  const lines = table.append("tbody").selectAll().data(rows).join("tr");
  lines.append("th").text(([label]) => label);
  for (const column of [scores, rival]) {
    lines.append("td").text(([, score]) =>
      score === "coverage95" && column[score] !== null ? (100 * column[score]).toFixed(1) + " %" : brief(column[score]));
  }
}

function errorPlots(part, {measured, errors, standardised, limit}) {
  const name = short(report.data.name), pair = row(part, 2);
  const predicted = measured.map((value, i) => value + errors[i]);
  const span = d3.scaleLinear(extent([...measured, ...predicted]), [0, 1]).nice(5).domain();
  const against = plot(pair, {
    title: "Predicted against measured",
    caption: "Perfect predictions lie on the line. Kriging smooths, so the extremes fall short of it.",
    x: ["measured " + name, span], y: ["predicted " + name, span], shape: 0.9,
  });
  scatter(against, measured, predicted);
  curve(against, span.map(end => [end, end]), INK).attr("stroke-width", 1);
  if (d3.sum(standardised) > 0) {
    const densities = standardised.map(number => number / d3.sum(standardised) * standardised.length / (2 * limit));
    const spread = plot(pair, {
      title: "Standardised errors",
      caption: `Each error over its standard deviation; honest error bars follow the normal curve. The end bars hold all beyond \u00b1${limit}.`,
      x: ["standard deviations", [-limit, limit]], y: ["density", [0, Math.max(0.4, ...densities)]], shape: 0.9,
    });
    bars(spread, [-limit, limit], densities);
    curve(spread, d3.range(-limit, limit, 0.05).map(z => [z, Math.exp(-z * z / 2) / Math.sqrt(2 * Math.PI)]), INK);
  }
}

function residualMap(part, {places, errors, scores}) {
  const step = Number((scores.rmse / 2).toPrecision(1)) || 1;
  const sheet = map(row(part, 1), "Residuals", "Red points were predicted too high and blue ones too low. Large patches"
      + " of one colour mean that the model misses something there.");
  classMap(sheet, places, errors, [null, -3 * step, -step, step, 3 * step, null],
      ["#2166ac", "#92c5de", "#f7f7f7", "#f4a582", "#b2182b"], "predicted minus measured");
}

/** Both surfaces with the same colours and the same light. */
function sideBySide(part, {prediction, rival}, method) {
  const pair = row(part, 2), values = decode(prediction), relief = reliefFactor(values);
  const style = {colours: prediction.colours, span: d3.extent([...prediction.span, ...rival.span])};
  const others = decode(rival);
  paint(map(pair, method, ""), values, style, short(report.data.name), shading(values, relief));
  paint(map(pair, "Inverse distance squared", "It tends to leave a pit or a peak at each point."),
      others, style, short(report.data.name), shading(others, relief));
}

(validation => {
  if (!validation) {
    return;
  }
  const {scheme, verdict, scores, rival, places} = validation;
  const method = report.variogram.structures ? "Kriging" : "This run";
  const part = section("validation", "Validation", `${count(scores.count)} points were predicted from the others, ${scheme}. ${verdict}`);
  scoreTable(part, scores, rival, method);
  errorPlots(part, validation);
  if (places) {
    residualMap(part, validation);
  }
  if (report.maps) {
    sideBySide(part, report.maps, method);
  }
})(report.validation);
