"use strict";
// The result that the page opens with, and its map in detail.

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

const LINE_COLOURS = {breaklines: ["#7a1fa2", "purple"], faults: ["#d11a1a", "red"], boundary: ["#1456c8", "blue"]};

/** Breaklines, faults and the boundary, as far as they are on the map. */
function markLines(sheet, lines) {
  const frame = sheet.area.append("svg").attr("x", sheet.x(0)).attr("y", sheet.y(0)).attr("width", sheet.width).attr("height", sheet.height)
      .style("width", sheet.width + "px").style("height", sheet.height + "px").style("overflow", "hidden");
  const course = ({x, y}) => d3.line().digits(1)(x.map((tenths, i) => [sheet.width * tenths / 10 / view.columns, sheet.height * y[i] / 10 / view.rows]));
  for (const [kind, courses] of Object.entries(lines)) {
    frame.append("path").attr("class", kind).attr("d", courses.map(course).join(""))
        .attr("fill", "none").attr("stroke", LINE_COLOURS[kind][0]).attr("stroke-width", 1.4);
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
  const values = decode(maps.prediction), lights = shading(values, reliefFactor(values));
  // A long strip has more room above its uncertainty than beside it.
  const strip = view.columns * view.cell[0] > 2.5 * view.rows * view.cell[1];
  const result = row(d3.select("#result"), maps.deviation && !strip ? 2 : 1);
  paint(map(result, "Prediction", "The relief is exaggerated, and lit from the north-west."), values, maps.prediction, name, lights);
  if (maps.deviation) {
    const doubt = map(result, "Standard deviation", "How far the prediction may be off, in its own unit."
        + (report.lines.Transform ? "" : " Twice this on either side is about the 95 % interval.") + " More points help most where it is dark.");
    paint(doubt, decode(maps.deviation), maps.deviation, "standard deviation of " + name);
  }

  const part = section("maps", "The map in detail", `All maps are drawn on ${view.columns} \u00d7 ${view.rows} cells. Proportions`
      + " and the scale bar hold at the centre of each.");
  const lines = maps.interval === null ? "" : `Isolines every ${brief(maps.interval)}. `;
  const sheet = map(row(part, 1), "Isolines and points", lines + "Dots are measured points."
      + Object.keys(maps.lines).map(kind => ` In ${LINE_COLOURS[kind][1]}: the ${kind}.`).join(""));
  paint(sheet, values, maps.prediction, name, lights);
  markPoints(sheet);
  isolines(sheet, maps.isolines, maps.interval);
  if (Object.keys(maps.lines).length > 0) {
    markLines(sheet, maps.lines);
  }
})(report.maps);
