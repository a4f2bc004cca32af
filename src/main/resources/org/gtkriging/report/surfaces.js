"use strict";
// The maps of the prediction and of its standard deviation.

/** Isolines, with a label on each stretch that is straight enough and clear of other labels. */
function isolines(sheet, lines, interval) {
  const paths = sheet.area.append("g").attr("fill", "none").attr("stroke", "#2b2117").attr("stroke-opacity", 0.7).attr("stroke-width", 0.6);
  const labels = sheet.area.append("g").attr("text-anchor", "middle").style("font-size", "10px");
  const taken = [];
  for (const {value, x, y} of lines) {
    const course = x.map((tenths, i) => [sheet.x(tenths / 10 / view.columns), sheet.y(y[i] / 10 / view.rows)]);
    const path = paths.append("path").attr("d", d3.line().digits(1)(course)).node();
    const text = brief(value, interval), half = 3.2 * text.length + 3, length = path.getTotalLength();
    let next = 0;
    for (let along = half + 20; length > 8 * half && along < length - half; along += 12) {
      const from = path.getPointAtLength(along - half), to = path.getPointAtLength(along + half);
      const [cx, cy] = [(from.x + to.x) / 2, (from.y + to.y) / 2];
      const straight = Math.hypot(to.x - from.x, to.y - from.y) > 1.9 * half;
      const inside = Math.min(cx - sheet.x(0), sheet.x(1) - cx, cy - sheet.y(0), sheet.y(1) - cy) > half + 2;
      if (along >= next && straight && inside && taken.every(([tx, ty]) => Math.hypot(tx - cx, ty - cy) > 2 * half + 36)) {
        const angle = Math.atan((to.y - from.y) / (to.x - from.x)) * 180 / Math.PI;
        labels.append("text").attr("class", "halo").attr("stroke-opacity", 0.8).attr("dy", 3.5)
            .attr("transform", `translate(${cx},${cy}) rotate(${angle})`).text(text);
        taken.push([cx, cy]);
        next = along + 320;
      }
    }
  }
}

function markPoints(sheet) {
  const places = onMap(sheet, report.data.places);
  dots(sheet.area, places, Math.max(0.6, Math.min(2.5, dotRadius(sheet, places.length) / 3.5))).attr("fill", INK).attr("opacity", 0.65);
}

(maps => {
  if (!maps) {
    return;
  }
  const name = short(report.data.name);
  const part = section("maps", "The maps", `Drawn on ${view.columns} \u00d7 ${view.rows} cells. Proportions and the scale bar`
      + " hold at the centre of each map.");
  const values = decode(maps.prediction);
  const lines = maps.interval === null ? "" : `Isolines every ${brief(maps.interval)}. `;
  const sheet = map(row(part, 1), "Prediction", lines + "Dots are measured points. The relief is exaggerated, and lit from the north-west.");
  paint(sheet, values, maps.prediction, name, reliefFactor(values));
  markPoints(sheet);
  isolines(sheet, maps.isolines, maps.interval);
  if (maps.deviation) {
    const doubt = map(row(part, 1), "Standard deviation", "How far the prediction may be off, in its own unit. Twice this"
        + " on either side is about the 95 % interval. More points help most where it is dark.");
    paint(doubt, decode(maps.deviation), maps.deviation, "standard deviation of " + name);
    markPoints(doubt);
  }
})(report.maps);
