"use strict";
// Fitting by eye: sliders that start at the run's model, its curve, and its text.

(({structures: fitted, localTerm, families, matheron, close, radius, unit}) => {
  if (!fitted || matheron.bins.length === 0) {
    return;
  }
  const part = section("by-eye", "Fitting by eye", "Move the sliders, and give the text below to the next run. The nugget"
      + " is the jump at distance 0, the sill what a structure adds to it, and the range how far that takes."
      + (localTerm ? " The term local(...) lets the model vary from place to place. It goes with the family matern alone." : ""));
  const columns = row(part, 2), plots = columns.append("div"), controls = columns.append("div");
  const top = topOf(matheron) || 1, cutoff = matheron.cutoff;
  const shown = [["Your model", matheron], ["Short distances", close]].filter(([, set]) => set).map(([title, set]) => {
    const made = variogramPlot(plots, title, "The dashed curve is this run's model.", set.cutoff, topOf(set), close ? 0.5 : 0.7);
    curve(made, set.curve, GREY).attr("stroke-dasharray", "4 3");
    marks(made, set.bins, disc);
    return {made, set};
  });
  const text = part.append("pre").attr("id", "model-text");
  part.append("button").text("Copy").on("click", () => {
    getSelection().selectAllChildren(text.node());
    document.execCommand("copy");
  });
  part.append("button").style("margin-left", "8px").text("Back to this run's model").on("click", start);
  const round = value => Number(value.toPrecision(4));
  let model;

  function start() {
    const plain = {range: round(cutoff / 2), shape: 1, azimuth: 0, ratio: 1, verticalRatio: 1};
    const others = fitted.filter(({family}) => family !== "nugget").map(structure => ({...structure}));
    model = [
      {...plain, family: "nugget", sill: d3.sum(fitted, ({family, sill}) => family === "nugget" ? sill : 0)},
      ...(others.length > 0 ? others : [{...plain, family: "spherical", sill: 0}]),
    ];
    layOut();
  }

  function layOut() {
    controls.selectChildren().remove();
    slider(controls.append("fieldset"), "nugget", model[0], "sill", d3.scaleSqrt([0, Math.max(top, model[0].sill)], [0, 1]));
    model.slice(1).forEach(structure => {
      const family = FAMILIES[structure.family], box = controls.append("fieldset");
      box.append("label").text("family").append("select").on("change", event => change(structure, event.target.value))
          .selectAll().data(d3.union(families, [structure.family])).join("option")
          .text(name => name).property("selected", name => name === structure.family);
      const most = 2 * Math.max(structure.sill, family.sill ? top / rise({...structure, sill: 1}) : top);
      slider(box, family.sill ?? "sill", structure, "sill", d3.scaleLinear([0, most], [0, 1]));
      if (!family.rangeless) {
        const span = [Math.min(cutoff / 300, structure.range), Math.max(5 * cutoff, 2 * structure.range)];
        slider(box, unit ? `range (${unit})` : "range", structure, "range", d3.scaleLog(span, [0, 1]));
      }
      if (family.shape) {
        const [name, least, greatest] = family.shape;
        slider(box, name, structure, "shape", d3.scaleLinear(d3.extent([least, greatest, structure.shape]), [0, 1]));
      }
    });
    draw();
  }

  /** What a structure has risen to at the cutoff. */
  function rise(structure) {
    return profile([structure], radius, matheron.azimuth)(cutoff);
  }

  /** A slope means something else than a sill, so there the new curve is made to end where the old one did. */
  function change(structure, name) {
    const before = rise(structure), old = FAMILIES[structure.family];
    Object.assign(structure, {family: name, shape: 1, range: old.rangeless ? round(cutoff / 2) : structure.range});
    if (old.sill || FAMILIES[name].sill) {
      structure.sill = round(before / rise({...structure, sill: 1}));
    }
    layOut();
    controls.selectAll("select").nodes()[model.indexOf(structure) - 1].focus();
  }

  /** A slider and a box for one parameter. The scale takes its values to the slider's travel, from 0 to 1. */
  function slider(box, name, structure, parameter, scale) {
    const label = box.append("label").text(name);
    const handle = label.append("input").attr("type", "range").attr("name", name.split(" ")[0]).attr("min", 0).attr("max", 1).attr("step", 0.002);
    const number = label.append("input").attr("type", "number").attr("step", "any").attr("aria-label", name);
    handle.property("value", scale(structure[parameter])).on("input", () => {
      structure[parameter] = round(scale.invert(handle.node().valueAsNumber));
      number.property("value", structure[parameter]);
      draw();
    });
    number.property("value", structure[parameter]).on("input", () => {
      const value = number.node().valueAsNumber;
      if (parameter === "shape" ? scale(value) >= 0 && scale(value) <= 1 : value > 0 || (value === 0 && parameter === "sill")) {
        structure[parameter] = value;
        handle.property("value", scale(value));
        draw();
      }
    });
  }

  function draw() {
    for (const {made, set} of shown) {
      const gamma = profile(model, radius, set.azimuth);
      made.area.select(".own").remove();
      curve(made, set.curve.map(([distance]) => [distance, gamma(distance)]), ORANGE).attr("class", "own");
    }
    const used = model.slice(1).filter(({sill}) => sill > 0);
    const varies = localTerm && used.length > 0 && used.every(({family}) => family === "matern");
    text.text(`--model "${modelText(model)}${varies ? " + " + localTerm : ""}"`);
  }

  start();
})(report.variogram);
