"use strict";
// The local model: its roughness as colour, and its anisotropy as ellipses.

/** A lattice of so many columns, which covers the view, at the centre of one of the view's cells. Bilinear. */
function resample(nodes, columns, cell) {
  const rows = nodes.length / columns;
  const place = (share, number) => Math.max(0, Math.min(number - 1.001, share * number - 0.5));
  const x = place((cell % view.columns + 0.5) / view.columns, columns), y = place((Math.floor(cell / view.columns) + 0.5) / view.rows, rows);
  const first = Math.floor(y) * columns + Math.floor(x);
  const along = i => (nodes[i] ?? NaN) * (1 - x % 1) + (nodes[i + 1] ?? NaN) * (x % 1);
  return along(first) * (1 - y % 1) + along(first + columns) * (y % 1);
}

(({local, maps}) => {
  if (!local) {
    return;
  }
  const {columns, logRoughness, nodesAnEllipse, ellipses} = local;
  const surface = decode(maps.prediction);
  const logs = surface.map((value, cell) => Number.isNaN(value) ? NaN : resample(logRoughness, columns, cell));
  const part = section("local", "The local model", "The model varies from place to place, as far as the points give evidence."
      + " The variogram further down is the one that it varies about.");
  const sheet = map(row(part, 1), "Direction and roughness", (ellipses.length === 0 ? "" : "Each ellipse is long in the direction"
      + " in which values change most slowly; its size means nothing. ") + "Roughness is the local standard deviation of"
      + ` ${report.variogram.subject} over the variogram's, and the error bars grow with it.`);
  // Even about 1, and wide enough that a model which hardly varies looks so.
  const reach = Math.max(Math.log(2), d3.max(logs, Math.abs) ?? 0);
  const style = {span: [-reach, reach], colours: ["#4393c3", "#a7cfe4", "#f1efea", "#f5b08b", "#d6604d"], logarithms: true};
  paint(sheet, logs, style, "roughness", shading(surface, reliefFactor(surface) / 2));
  const half = 0.42 * nodesAnEllipse * Math.min(sheet.width / columns, sheet.height * columns / logRoughness.length);
  const mapped = ([x, y]) => !Number.isNaN(surface[Math.floor(y * view.rows) * view.columns + Math.floor(x * view.columns)]);
  sheet.area.append("g").attr("fill", "none").attr("stroke", INK).attr("stroke-width", 1.1)
      .selectAll().data(ellipses.filter(mapped)).join("ellipse")
      .attr("transform", ([x, y, angle]) => `translate(${sheet.x(x)},${sheet.y(y)}) rotate(${angle})`)
      .attr("rx", ([, , , ratio]) => half * ratio).attr("ry", half);
})(report);
