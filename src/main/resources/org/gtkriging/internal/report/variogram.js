"use strict";
// The variogram: the cloud, the bins and the model's curves, which here are the engine's own.

/** An empty plot of gamma up to top, against distance up to the cutoff. Long distances read in kilometres. */
function variogramPlot(parent, title, caption, cutoff, top, shape) {
  const {unit} = report.variogram;
  const per = unit === "m" && cutoff >= 5000 ? 1000 : 1;
  const label = unit ? `distance (${per > 1 ? "km" : unit})` : "distance";
  const made = plot(parent, {title, caption, shape, x: [label, [0, cutoff / per || 1]], y: ["semivariance", [0, top || 1]]});
  return {...made, x: d3.scaleLinear([0, cutoff || 1], made.x.range())};
}

/** Room for the bins, and for as much of the curves as stays near them. */
function topOf(...sets) {
  const bins = d3.max(sets.flatMap(set => set.bins), bin => bin[1]);
  const curves = d3.max(sets.flatMap(set => set.curve), point => point[1]) ?? 0;
  return 1.08 * (bins > 0 ? Math.max(bins, Math.min(curves, 1.5 * bins)) : curves);
}

const disc = parent => parent.append("circle").attr("r", 3.3).attr("fill", BLUE);
const diamond = parent => parent.append("path").attr("d", "M0,-4L4,0 0,4 -4,0Z").attr("fill", "white").attr("stroke", ORANGE).attr("stroke-width", 1.3);

/** Marks the bins, each with its pairs as a tooltip. */
function marks({area, x, y}, bins, sign) {
  const each = area.selectAll().data(bins).join("g").attr("transform", ([distance, gamma]) => `translate(${x(distance)},${y(gamma)})`);
  sign(each).append("title").text(([distance, gamma, pairs]) => `${brief(gamma)} at ${brief(distance)}, from ${count(pairs)} pairs`);
  return each;
}

function labelPairs(each) {
  const every = Math.ceil(each.size() / 15);
  each.filter((bin, i) => i % every === 0).append("text").attr("class", "halo").attr("y", -8).attr("text-anchor", "middle")
      .style("font-size", "9px").text(([, , pairs]) => pairs < 1000 ? pairs : d3.format(".2~s")(pairs));
}

(({subject, sampled, cloud, matheron, cressie, close, directions, structures}) => {
  const part = section("variogram", "The variogram", `How much ${subject} differs between two points, by their distance:`
      + " half the squared difference, or semivariance." + (sampled ? " The bins come from a sample of the points." : "")
      + (structures ? " Predictions depend most on the short distances. A model fitted by likelihood, as the automatic"
      + " one is, follows those first, and may leave the bins farther out." : ""));
  const along = matheron.azimuth === null ? "" : ` Only pairs along azimuth ${brief(matheron.azimuth)}\u00b0 count.`;
  const main = variogramPlot(row(part, 1), structures ? "Bins and model" : "Bins", "Numbers count each bin's pairs. Cressie's"
      + " estimator heeds outliers less, so a wide gap between the two suggests outliers or skewed values." + along,
      matheron.cutoff, topOf(matheron, cressie), 0.42);
  curve(main, matheron.curve, INK);
  marks(main, cressie.bins, diamond);
  labelPairs(marks(main, matheron.bins, disc));
  key(main, [["Matheron", disc], ["Cressie", diamond], ...(structures ? [["model", lineSign(INK)]] : [])]);

  const pair = row(part, 2);
  scatter(variogramPlot(pair, "The cloud", `Each dot is one of ${count(cloud[0].length)} pairs of points. High dots at short`
      + " distances are neighbours that disagree.", matheron.cutoff, d3.max(cloud[1]), 0.62), ...cloud);
  if (close) {
    const near = variogramPlot(pair, "Short distances", "Up to ten times the distance between neighbours.",
        close.cutoff, topOf(close), 0.62);
    curve(near, close.curve, INK);
    labelPairs(marks(near, close.bins, disc));
  }

  const four = row(part, 4);
  const names = ["North\u2013south", "NE\u2013SW", "East\u2013west", "SE\u2013NW"];
  directions.forEach((direction, i) => {
    const one = variogramPlot(four, names[i], `${direction.azimuth}\u00b0 \u00b1 22.5\u00b0`, direction.cutoff, topOf(...directions), 0.9);
    curve(one, direction.curve, INK);
    marks(one, direction.bins, disc);
  });
})(report.variogram);
