"use strict";
// The measurements: where they lie, and how their values are spread.

(({name, count: total, quartiles, histogram, values, coordinateNames, coordinates, places}) => {
  const sample = values.length < total ? ` Pictures of points show ${count(values.length)} of them, evenly chosen.` : "";
  const text = value => brief(value, quartiles[4] - quartiles[0]);
  const part = section("data", "The data", `${count(total)} point${total === 1 ? "" : "s"}, from ${text(quartiles[0])} to`
      + ` ${text(quartiles[4])}. Half lie between ${text(quartiles[1])} and ${text(quartiles[3])}, and the median is ${text(quartiles[2])}.${sample}`);
  if (places) {
    const sheet = map(row(part, 1), "The points by quartile", "Each colour holds a quarter of the values. Patches of one"
        + " colour are what kriging builds on; a lone point of the opposite colour may be a mistake.");
    classMap(sheet, places, values, quartiles, ["#33306b", "#2a8a8f", "#8ccb5e", "#fdea45"], short(name));
  }
  const plots = row(part, 3);
  const padded = ([low, high]) => [low - (high - low) / 40, high + (high - low) / 40];
  coordinates.slice(0, 5).forEach((coordinate, axis) => scatter(plot(plots, {
    title: "Against " + short(coordinateNames[axis]),
    caption: axis === 0 ? "A steady rise or fall may call for --trend." : "",
    x: [short(coordinateNames[axis]), padded(extent(coordinate))],
    y: [short(name), extent(values)],
  }), coordinate, values));
  bars(plot(plots, {
    title: "Histogram",
    caption: "A long tail to the right may call for --transform boxcox.",
    x: [short(name), extent(quartiles)],
    y: ["points", [0, d3.max(histogram)]],
  }), extent(quartiles), histogram);
})(report.data);
