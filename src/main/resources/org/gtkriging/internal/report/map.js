"use strict";
// Maps. All show the same view, in the ground's proportions at its centre.

const view = report.data.view;

/** An empty map with coordinates and a scale bar. Its x and y take shares of its width and height. */
function map(parent, title, caption) {
  const room = parent.datum();
  const ground = [view.columns * view.cell[0], view.rows * view.cell[1]];
  const perUnit = Math.min((room - 36) / ground[0], Math.min(680, 1.15 * room) / ground[1]);
  const width = ground[0] * perUnit, height = ground[1] * perUnit, left = (room - width + 12) / 2, top = 6;
  const svg = figure(parent, top + height + 72, title, caption);
  const area = svg.append("g");
  svg.append("rect").attr("x", left).attr("y", top).attr("width", width).attr("height", height).attr("fill", "none").attr("stroke", GREY);
  const east = d3.scaleLinear(view.x, [left, left + width]), north = d3.scaleLinear(view.y, [top + height, top]);
  const across = ticksAlong(east), down = ticksAlong(north);
  svg.append("g").attr("class", "axis").attr("transform", `translate(0,${top + height})`)
      .call(d3.axisBottom(east).ticks(across).tickFormat(tick => tickText(east, across)(tick) + view.mark).tickSize(4)).select(".domain").remove();
  const side = svg.append("g").attr("class", "axis").attr("transform", `translate(${left},0)`)
      .call(d3.axisLeft(north).ticks(down).tickFormat(tick => tickText(north, down)(tick) + view.mark).tickSize(4));
  side.select(".domain").remove();
  side.selectAll(".tick").filter(tick => Math.abs(north(tick) - top - height / 2) > height / 2 - 3 * tickText(north, down)(tick).length).remove();
  side.selectAll("text").attr("transform", "rotate(-90)").attr("text-anchor", "middle").attr("x", 0).attr("y", -12);
  const span = Math.max(width, Math.min(400, room - 36)), start = (room - span + 12) / 2;
  const legend = svg.append("g").attr("transform", `translate(${start},${top + height + 42})`);
  scaleBar(legend.append("g").attr("transform", `translate(${span},0)`), perUnit, span / 5);
  return {
    area, legend, width, height, legendWidth: Math.min(380, 0.7 * span),
    x: d3.scaleLinear([0, 1], [left, left + width]),
    y: d3.scaleLinear([0, 1], [top, top + height]),
  };
}

/** A bar of a round length that ends at the group's origin. */
function scaleBar(group, perUnit, most) {
  const power = 10 ** Math.floor(Math.log10(most / perUnit));
  const length = power * [5, 2, 1].find(digit => digit === 1 || digit * power * perUnit <= most);
  const text = view.unit && length >= 1000 ? `${brief(length / 1000)} km` : `${brief(length)} ${view.unit}`;
  group.append("path").attr("class", "scale-bar").attr("d", `M0,3v6h${-length * perUnit}v-6`).attr("fill", "none").attr("stroke", INK).attr("stroke-width", 1.3);
  group.append("text").attr("text-anchor", "middle").attr("x", -length * perUnit / 2).attr("y", 24).text(text);
}

/** Those of the points at these indexes that lie on the map, in the picture. */
function onMap({x, y}, [across, down], indexes = d3.range(across.length)) {
  return indexes.filter(i => across[i] !== null && Math.max(Math.abs(across[i] - 0.5), Math.abs(down[i] - 0.5)) <= 0.5001)
      .map(i => [x(across[i]), y(down[i])]);
}

/** A radius at which so many dots leave most of a map free. */
function dotRadius({width, height}, number) {
  return Math.max(1, Math.min(5, 0.22 * Math.sqrt(width * height / number)));
}

/** Points coloured by class, with a legend. Class i lies between edges i and i + 1. */
function classMap(sheet, places, values, edges, colours, label) {
  const classOf = d3.scaleThreshold(edges.slice(1, -1), d3.range(colours.length));
  // Interleaved, so that no class hides the others.
  const layers = d3.groups(d3.range(values.length), i => i % 4, i => classOf(values[i]));
  for (const [kind, members] of layers.flatMap(layer => layer[1])) {
    dots(sheet.area, onMap(sheet, places, members), dotRadius(sheet, values.length))
        .attr("fill", colours[kind]).attr("stroke", INK).attr("stroke-opacity", 0.55).attr("stroke-width", 0.4);
  }
  const step = (sheet.legendWidth - 20) / colours.length;
  const legend = sheet.legend.append("g").attr("transform", "translate(12,0)");
  legend.append("text").attr("y", -5).text(label);
  legend.selectAll().data(colours).join("rect").attr("x", (colour, i) => i * step).attr("width", step).attr("height", 10)
      .attr("fill", colour => colour).attr("stroke", GREY).attr("stroke-width", 0.5);
  const span = d3.max(edges) - d3.min(edges);
  legend.selectAll().data(edges).join("text").attr("x", (edge, i) => i * step).attr("y", 24).attr("text-anchor", "middle")
      .text(edge => edge === null ? "" : brief(edge, span));
}

/** A surface's cells, with NaN where there is no value. */
function decode({cells, span: [low, high]}) {
  const bytes = atob(cells);
  return Float64Array.from({length: bytes.length / 2}, (unused, i) => {
    const step = 256 * bytes.charCodeAt(2 * i) + bytes.charCodeAt(2 * i + 1);
    return step === 65535 ? NaN : low + (high - low) * step / 65534;
  });
}

/** For each cell, the slope towards the east and towards the south. */
function slopes(values) {
  const {columns, cell} = view;
  const slope = (before, here, after, step) => {
    const both = (after - before) / (2 * step);
    return Number.isNaN(both) ? (after - here) / step || (here - before) / step || 0 : both;
  };
  return Array.from(values, (value, i) => [
    slope(i % columns > 0 ? values[i - 1] : NaN, value, (i + 1) % columns > 0 ? values[i + 1] : NaN, cell[0]),
    slope(values[i - columns], value, values[i + columns], cell[1]),
  ]);
}

/** Values need not be heights, so they are stretched until their typical slope shades well. */
function reliefFactor(values) {
  return 0.3 / d3.quantile(slopes(values).filter((slope, i) => !Number.isNaN(values[i])), 0.75, slope => Math.hypot(...slope));
}

/** For each cell, how much brighter than level ground it is in a light from the north-west, 45 degrees high. */
function shading(values, relief) {
  return slopes(values).map(slope => {
    const [east, south] = slope.map(part => Number.isFinite(relief) ? part * relief : 0);
    return (1 + (east + south) * Math.SQRT1_2) / Math.hypot(1, east, south) - 1;
  });
}

/** Paints a surface, with a legend and any shading. If the values are logarithms, the legend shows what they are of. */
function paint(sheet, values, {span, colours, logarithms}, label, lights = []) {
  const ramp = d3.piecewise(d3.interpolateRgb, colours);
  const palette = d3.range(256).map(step => d3.rgb(ramp(step / 255)));
  const shade = d3.scaleLinear(span, [0, 255]).clamp(true);
  picture(sheet.area, view.columns, view.rows, i => {
    if (Number.isNaN(values[i])) {
      return [0, 0, 0, 0];
    }
    const light = lights[i] ?? 0;
    const {r, g, b} = palette[Math.round(shade(values[i]))];
    return [...[r, g, b].map(part => light < 0 ? part * (1 + 0.55 * light) : part + (255 - part) * 0.55 * light), 255];
  }).attr("x", sheet.x(0)).attr("y", sheet.y(0)).attr("width", sheet.width).attr("height", sheet.height);

  const scale = logarithms ? d3.scaleLog(span.map(Math.exp), [0, sheet.legendWidth]).base(2) : d3.scaleLinear(span, [0, sheet.legendWidth]);
  const axis = d3.axisBottom(scale).tickSize(3).tickSizeOuter(0);
  if (logarithms) {
    const most = Math.floor(span[1] / Math.LN2 + 1e-9), powers = d3.range(-most, most + 1).filter(power => power % Math.ceil(most / 3) === 0);
    axis.tickValues(powers.map(power => 2 ** power)).tickFormat(tick => tick < 1 ? "1/" + 1 / tick : tick);
  } else {
    axis.ticks(ticksAlong(scale)).tickFormat(tickText(scale, ticksAlong(scale)));
  }
  sheet.legend.append("text").attr("y", -5).text(label);
  picture(sheet.legend, 256, 1, i => [palette[i].r, palette[i].g, palette[i].b, 255]).attr("width", sheet.legendWidth).attr("height", 10);
  sheet.legend.append("g").attr("class", "axis").attr("transform", "translate(0,10)").call(axis);
}

function picture(parent, width, height, colourAt) {
  const pixels = new ImageData(width, height);
  for (let i = 0; i < width * height; i++) {
    pixels.data.set(colourAt(i), 4 * i);
  }
  const canvas = Object.assign(document.createElement("canvas"), {width, height});
  canvas.getContext("2d").putImageData(pixels, 0, 0);
  return parent.append("image").attr("preserveAspectRatio", "none").attr("href", canvas.toDataURL());
}
