// The posterior of the field, and a few draws of it.

const DRAWS_NOTE = "Each draw is a whole field; where they differ, the data leave the field open.";

/** Where a class is nearly certain, the sd is nearly 0 and the interval a point, so neither can measure an error. */
const isLevelSet = data.classes.length > 0;

function addPosterior() {
  const section = addSection("Posterior");
  const coverage = data.coverage !== undefined && !isLevelSet
    && `The 90% interval holds the truth at ${d3.format(".0%")(data.coverage)} of the nodes.`;
  (isMapped ? addPosteriorMaps : addPosteriorProfiles)(section, coverage);
}

function exampleName({ chain, draw }) {
  return data.smc ? `Particle ${draw} of population ${chain}` : `Draw ${draw} of chain ${chain}`;
}

function addPosteriorMaps(section, coverage) {
  const { mean, sd, q5, q95, truth, map, map_sd: mapSd } = data.fields;
  const centres = sharedPalette(d3.interpolateViridis, "u", mean, truth, map);
  const spreads = sharedPalette(d3.interpolateMagma, "sd of u", sd, mapSd);
  const errors = truth?.map((value, k) => isLevelSet ? mean[k] - value : sd[k] > 0 ? (mean[k] - value) / sd[k] : NaN);
  addRow(section, [
    fieldFigure("Posterior mean", mean, centres),
    fieldFigure("Truth", truth, centres),
    fieldFigure("MAP", map, centres),
    fieldFigure("Posterior sd", sd, spreads),
    fieldFigure("Laplace sd at the MAP", mapSd, spreads),
    errors && fieldFigure("Mean − truth", errors, signedPalette(isLevelSet ? "u" : "posterior sds", errors)),
  ], sentences(sensorNote, (truth || map) && "Maps of one quantity share a colour scale.", coverage, geometryNote), mapColumns);

  const range = { ...sharedPalette(d3.interpolateViridis, "u", q5, q95, ...data.examples.map(e => e.values)), plain: true };
  addRow(section, [
    fieldFigure("5% quantile", q5, range),
    fieldFigure("95% quantile", q95, range),
    ...data.examples.map(example => fieldFigure(exampleName(example), example.values, range)),
  ], sentences("The quantiles are node by node.", DRAWS_NOTE, geometryNote), mapColumns);
}

function addClasses() {
  const colours = palette(d3.interpolateViridis, [0, 1], "probability");
  const fixed = { ...colours, at: () => colours };
  addRow(addSection("Classes"), data.classes.map(({ value, probabilities }, k) =>
    fieldFigure(`Class ${k}, where u is ${number(value)}`, probabilities, fixed)),
  sentences("The probability of each class: the share of the draws in which a node lies between its thresholds.",
    sensorNote, geometryNote), mapColumns);
}

function addPosteriorProfiles(section, coverage) {
  const { mean, sd, q5, q95, truth, map, map_sd: mapSd } = data.fields;
  addRow(section, [profiles("Posterior mean and 90% interval", "u", [
    { name: "90% interval", low: q5, high: q95, colour: ACCENT },
    { name: "mean", y: mean, colour: ACCENT },
    { name: "truth", y: truth, colour: INK, weight: 1.3 },
    { name: "MAP", y: map, colour: CONTRAST, dash: "5 3" },
  ], 320)], sentences(coverage, geometryNote), 1);
  addRow(section, [
    profiles("Posterior sd", "sd of u", [
      { name: "posterior sd", y: sd, colour: ACCENT },
      { name: "Laplace sd", y: mapSd, colour: CONTRAST, dash: "5 3" },
    ]),
    profiles("A few draws", "u", data.examples.map((example, k) =>
      ({ name: exampleName(example).toLowerCase(), y: example.values, colour: nthColour(k, 10), weight: 1.3 }))),
  ], DRAWS_NOTE);
}
