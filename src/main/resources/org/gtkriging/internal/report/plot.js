"use strict";
// Figures, axes and marks. The user's text reaches the page only through D3's text(), never as markup.

/** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
const BLUE = "#0072b2", ORANGE = "#d55e00", INK = "#20262b", GREY = "#8b959c";

const count = d3.format(",");

/** Four significant digits, or more where that would not tell apart numbers that lie within a span. */
function brief(value, span = Math.abs(value)) {
  if (value === null) {
    return "\u2013";
  }
  const more = span > 0 && value !== 0 ? Math.max(0, Math.floor(Math.log10(Math.abs(value) / span))) : 0;
  const plain = value === 0 || (Math.abs(value) >= 1e-4 && Math.abs(value) < 1e12);
  return d3.format(`,.${Math.min(15, 4 + more)}~${plain ? "r" : "g"}`)(value);
}

/** A name, cut to what an axis has room for. */
function short(name) {
  return name.length > 28 ? name.slice(0, 27) + "\u2026" : name;
}

function section(id, heading, text) {
  const part = d3.select("#" + id);
  part.append("h2").text(heading);
  part.append("p").text(text);
  return part;
}

/** A row for so many figures side by side. Its datum is the width of each. On a phone, page.css stacks them. */
function row(parent, across) {
  const width = matchMedia("screen and (max-width: 640px)").matches ? 380 : 980 / across - 20;
  return parent.append("div").attr("class", "row").style("--across", across).datum(width);
}

function figure(parent, height, title, caption) {
  const box = parent.append("figure");
  const svg = box.append("svg").attr("viewBox", [0, 0, parent.datum(), height]).attr("role", "img").attr("aria-label", title);
  const words = box.append("figcaption");
  words.append("b").text(title + ". ");
  // Every second piece is an option, which must not break across lines.
  caption.split(/(--[a-z]+)/).forEach((piece, i) => words.append(i % 2 ? "code" : "span").text(piece));
  return svg;
}

/** The least and the greatest, moved apart if they are one. */
function extent(values) {
  const [low = 0, high = 0] = d3.extent(values);
  const margin = high > low ? 0 : Math.abs(low) / 100 || 1;
  return [low - margin, high + margin];
}

function tickText(scale, ticks) {
  const size = d3.max(scale.domain(), Math.abs);
  return scale.tickFormat(ticks, size >= 1e9 || size < 1e-4 ? "~g" : ",f");
}

/** As many ticks as have room for their labels along a horizontal scale. */
function ticksAlong(scale) {
  const letters = d3.max(scale.ticks(5), tick => tickText(scale, 5)(tick).length);
  return Math.max(2, Math.min(7, Math.floor(Math.abs(scale.range()[1] - scale.range()[0]) / (9 * letters + 30))));
}

/** A group whose content is cut off at a rectangle. */
function clipped(svg, left, top, width, height) {
  return svg.append("svg").attr("x", left).attr("y", top).attr("width", width).attr("height", height)
      .attr("viewBox", [left, top, width, height]).append("g");
}

/** An empty plot. Each of x and y is a label and a domain. */
function plot(parent, {title, caption, x: [xLabel, xDomain], y: [yLabel, yDomain], shape = 0.72}) {
  const width = parent.datum(), height = Math.max(200, Math.round(shape * width));
  const svg = figure(parent, height, title, caption);
  const y = d3.scaleLinear(yDomain, [height - 38, 8]).nice(5);
  const left = 26 + 7 * d3.max(y.ticks(5), tick => tickText(y, 5)(tick).length);
  const x = d3.scaleLinear(xDomain, [left, width - 16]);
  const ticks = ticksAlong(x);
  svg.append("g").attr("class", "rules").selectAll().data(y.ticks(5)).join("line")
      .attr("x1", left).attr("x2", width - 16).attr("y1", y).attr("y2", y);
  svg.append("g").attr("class", "axis").attr("transform", `translate(0,${height - 38})`)
      .call(d3.axisBottom(x).ticks(ticks).tickFormat(tickText(x, ticks)).tickSizeOuter(0));
  svg.append("g").attr("class", "axis").attr("transform", `translate(${left},0)`)
      .call(d3.axisLeft(y).ticks(5).tickFormat(tickText(y, 5)).tickSizeOuter(0));
  svg.append("text").attr("text-anchor", "middle").attr("x", d3.mean(x.range())).attr("y", height - 5).text(xLabel);
  svg.append("text").attr("text-anchor", "middle").attr("transform", `translate(11,${d3.mean(y.range())}) rotate(-90)`).text(yLabel);
  return {svg, x, y, area: clipped(svg, left - 4, 2, width - left - 6, height - 36)};
}

/** Many dots as one path, which keeps the page light. Each is [x, y] in the picture. */
function dots(area, places, radius) {
  const circle = `m${-radius},0a${radius},${radius} 0 1,0 ${2 * radius},0a${radius},${radius} 0 1,0 ${-2 * radius},0`;
  return area.append("path").attr("d", places.map(([x, y]) => `M${x.toFixed(1)},${y.toFixed(1)}${circle}`).join(""));
}

/** Dots that darken where they pile up. */
function scatter({area, x, y}, xs, ys) {
  const places = xs.map((value, i) => [x(value), y(ys[i])]);
  const many = places.length > 500;
  for (const layer of d3.group(places, (place, i) => i % 8).values()) {
    dots(area, layer, many ? 1.3 : 2.4).attr("fill", BLUE).attr("opacity", many ? 0.35 : 0.7);
  }
}

function curve({area, x, y}, points, colour) {
  // Far outside the picture, a browser's coordinates overflow.
  const line = d3.line(point => x(point[0]), point => Math.max(-1e5, y(point[1])));
  return area.append("path").attr("d", line(points)).attr("fill", "none").attr("stroke", colour).attr("stroke-width", 1.8);
}

/** Equal classes from low to high. */
function bars({area, x, y}, [low, high], heights) {
  const edge = i => x(low + (high - low) * i / heights.length);
  area.selectAll().data(heights).join("rect").attr("fill", "#7fb2d3")
      .attr("x", (height, i) => edge(i)).attr("width", Math.max(1, edge(1) - edge(0) - 1))
      .attr("y", y).attr("height", height => height > 0 ? Math.max(1, y(0) - y(height)) : 0);
}

/** Entries of a text and a function that draws its sign, in the lower right corner. */
function key({svg, x, y}, entries) {
  const left = x.range()[1] - 20 - 6.5 * d3.max(entries, ([text]) => text.length);
  entries.forEach(([text, sign], i) => {
    const entry = svg.append("g").attr("transform", `translate(${left},${y.range()[0] - 15 * (entries.length - i)})`);
    sign(entry);
    entry.append("text").attr("class", "halo").attr("x", 14).attr("y", 4).text(text);
  });
}

function lineSign(colour, dashes = null) {
  return entry => entry.append("path").attr("d", "M-9,0H9").attr("stroke", colour).attr("stroke-width", 1.8).attr("stroke-dasharray", dashes);
}
