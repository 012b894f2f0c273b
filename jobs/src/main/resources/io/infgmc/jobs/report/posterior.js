// The posterior of the field, and a few draws of it.

const DRAWS_NOTE = "Each draw is a whole field; where they differ, the data leave the field open.";

/** Where a class is nearly certain, the sd is nearly 0 and the interval a point, so neither can measure an error. */
const isLevelSet = data.classes.length > 0;

function addPosterior() {
  const section = addSection("The field");
  addText(section, `The posterior mean is the best estimate of ${FIELD} from the data and the prior, which is what was assumed`
    + " before them. The posterior sd is how far off that estimate may be.");
  const coverage = data.coverage !== undefined && !isLevelSet
    && `The 90% interval holds the truth at ${d3.format(".0%")(data.coverage)} of the nodes.`;
  (isMapped ? addPosteriorMaps : addPosteriorProfiles)(section, coverage);
}

function exampleName({ chain, draw }) {
  if (data.ensemble) return `Member ${draw}`;
  return data.smc ? `Particle ${draw} of population ${chain}` : `Draw ${draw} of chain ${chain}`;
}

function addPosteriorMaps(section, coverage) {
  const { mean, sd, q5, q95, truth, map, map_sd: mapSd } = data.fields;
  const centres = sharedPalette(d3.interpolateViridis, FIELD_AXIS, mean, truth, map);
  const spreads = sharedPalette(d3.interpolateMagma, `sd of ${FIELD_AXIS}`, sd, mapSd);
  const errors = truth?.map((value, k) => isLevelSet ? mean[k] - value : sd[k] > 0 ? (mean[k] - value) / sd[k] : NaN);
  addRow(section, [
    fieldFigure("Posterior mean", mean, centres),
    fieldFigure("Truth", truth, centres),
    fieldFigure("MAP", map, centres),
    fieldFigure("Posterior sd", sd, spreads),
    fieldFigure("Laplace sd at the MAP", mapSd, spreads),
    errors && fieldFigure("Mean − truth", errors, signedPalette(isLevelSet ? FIELD_AXIS : "posterior sds", errors)),
  ], sentences(sensorNote, (truth || map) && "Maps of one quantity share a colour scale.", coverage, geometryNote), mapColumns);

  const range = { ...sharedPalette(d3.interpolateViridis, FIELD_AXIS, q5, q95), plain: true };
  addRow(section, [
    fieldFigure("5% quantile", q5, range),
    fieldFigure("95% quantile", q95, range),
  ], sentences(`At each node, ${FIELD} lies between these with a chance of 90%.`, geometryNote), mapColumns, mapColumns);
}

function addExamples() {
  const { q5, q95 } = data.fields;
  const range = { ...sharedPalette(d3.interpolateViridis, FIELD_AXIS, q5, q95, ...data.examples.map(e => e.values)), plain: true };
  addRow(addSection("Draws"), data.examples.map(example => fieldFigure(exampleName(example), example.values, range)),
    sentences(DRAWS_NOTE, geometryNote), mapColumns);
}

function addClasses() {
  const fixed = fixedPalette(d3.interpolateViridis, [0, 1], "probability");
  addRow(addSection("Classes"), data.classes.map(({ value, probabilities }, k) =>
    fieldFigure(`Class ${k}, where ${FIELD} is ${number(value)}`, probabilities, fixed)),
  sentences("The probability of each class: the share of the draws in which a node lies between its thresholds.",
    sensorNote, geometryNote), mapColumns);
}

function addPosteriorProfiles(section, coverage) {
  const { mean, sd, q5, q95, truth, map, map_sd: mapSd } = data.fields;
  addRow(section, [profiles("Posterior mean and 90% interval", FIELD_AXIS, [
    { name: "90% interval", low: q5, high: q95, colour: ACCENT },
    { name: "mean", y: mean, colour: ACCENT },
    { name: "truth", y: truth, colour: INK, weight: 1.3 },
    { name: "MAP", y: map, colour: CONTRAST, dash: "5 3" },
  ], 320)], sentences(coverage, geometryNote), 1);
  addRow(section, [
    profiles("Posterior sd", `sd of ${FIELD_AXIS}`, [
      { name: "posterior sd", y: sd, colour: ACCENT },
      { name: "Laplace sd", y: mapSd, colour: CONTRAST, dash: "5 3" },
    ]),
    profiles("A few draws", FIELD_AXIS, data.examples.map((example, k) =>
      ({ name: exampleName(example).toLowerCase(), y: example.values, colour: nthColour(k, 10), weight: 1.3 }))),
  ], DRAWS_NOTE);
}
