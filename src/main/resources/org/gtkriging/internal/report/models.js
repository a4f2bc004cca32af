"use strict";
// The engine's variogram models, so that a curve can follow a slider. A test holds them to the engine's.

/** Each family's curve at a sill of 1, as a function of its shape and then of r = distance / range. */
const FAMILIES = {
  nugget: {curve: () => () => 1, rangeless: true},
  spherical: {curve: () => r => r >= 1 ? 1 : r * (1.5 - 0.5 * r * r)},
  exponential: {curve: () => r => -Math.expm1(-r)},
  gaussian: {curve: () => r => -Math.expm1(-r * r)},
  matern: {curve: matern, shape: ["smoothness", 0.1, 5]},
  stable: {curve: power => r => -Math.expm1(-(r ** power)), shape: ["exponent", 0.1, 2]},
  circular: {curve: () => r => r >= 1 ? 1 : 2 / Math.PI * (r * Math.sqrt(1 - r * r) + Math.asin(r))},
  pentaspherical: {curve: () => r => r >= 1 ? 1 : r * (1.875 + r * r * (0.375 * r * r - 1.25))},
  quadratic: {curve: () => r => r >= 1 ? 1 : r * (2 - r)},
  boundedLinear: {curve: () => r => Math.min(r, 1)},
  wave: {curve: () => r => 1 - Math.sin(Math.PI * r) / (Math.PI * r)},
  cosine: {curve: () => r => 1 - Math.cos(Math.PI * r)},
  linear: {curve: () => r => r, sill: "slope", rangeless: true},
  power: {curve: power => r => r ** power, sill: "scale", rangeless: true, shape: ["exponent", 0.1, 1.99]},
  logarithmic: {curve: () => Math.log1p, sill: "scale"},
};

/** The mean of 1 - exp(-r^2 / 4u) over a gamma distribution of u (DLMF 10.32.10), by the trapezoid rule in ln u. */
function matern(smoothness) {
  const step = 0.4 / Math.sqrt(1 + smoothness / 4);
  const logs = d3.range(-60, Math.log(40 + 3 * smoothness) + step, step);
  const weights = logs.map(log => Math.exp(smoothness * log - Math.exp(log)));
  const rates = logs.map(log => Math.exp(-log) / 4);
  const below = weights[0] / Math.expm1(smoothness * step);
  const total = below + d3.sum(weights);
  return r => weights.reduce((sum, weight, k) => sum - weight * Math.expm1(-r * r * rates[k]), below) / total;
}

/** Gamma by distance along the surface of a globe of this radius (0: a plane), at an azimuth (null: the mean of all). */
function profile(structures, radius, azimuth) {
  const terms = structures.map(({family, sill, range, shape, ratio, azimuth: longest}) => {
    const unit = FAMILIES[family].curve(shape);
    const directions = ratio === 1 ? [0] : azimuth === null ? d3.range(0, 180, 5) : [azimuth];
    const stretches = directions.map(direction => (direction - longest) * Math.PI / 180)
        .map(angle => Math.hypot(Math.cos(angle), Math.sin(angle) / ratio) / (FAMILIES[family].rangeless ? 1 : range));
    return chord => sill * d3.mean(stretches, stretch => unit(chord * stretch));
  });
  return distance => {
    const chord = radius > 0 && distance < Math.PI * radius ? 2 * radius * Math.sin(distance / (2 * radius)) : distance;
    return d3.sum(terms, term => term(chord));
  };
}

/** The text for --model. */
function modelText(structures) {
  return structures.filter(({family, sill}) => sill > 0 || family === "nugget").map(structure => {
    if (structure.family === "nugget") {
      return `nugget(${structure.sill})`;
    }
    const family = FAMILIES[structure.family];
    const parameters = [
      `${family.sill ?? "psill"}=${structure.sill}`,
      !family.rangeless && `range=${structure.range}`,
      family.shape && `${family.shape[0]}=${structure.shape}`,
      structure.ratio !== 1 && `azimuth=${structure.azimuth}, ratio=${structure.ratio}`,
      structure.verticalRatio !== 1 && `verticalRatio=${structure.verticalRatio}`,
    ];
    return `${structure.family}(${parameters.filter(Boolean).join(", ")})`;
  }).join(" + ");
}
