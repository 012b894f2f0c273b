// The data against their predictions.

/** Half the width of a normal distribution's central 90%, in sds. */
const NINETY = 1.645;

/** Fewer observations show no pattern in a scatter plot or on a map. */
const FEWEST_FOR_PATTERN = 3;

/** Each quantity has its own charts, since their units differ. */
function addFit() {
  const section = addSection("Fit to the data");
  const { quantities, quantityCount } = data.findings.readings;
  addText(section, sentences("Predictions are the model's outputs over the posterior, without noise.",
    hasLoo
      ? "A residual is the measurement less its prediction from all the other fitted data, in sds of that difference."
      : "A residual is the measurement less its mean prediction, in noise sds.",
    "About 19 in 20 should lie within ±2. Many beyond, or a pattern in them, mean that the model, prior or noise level does"
      + " not suit the data.",
    !hasLoo && "This run has no leave-one-out residuals, and so was not searched for outliers; `infgmc resume` adds both.",
    data.inferredNoise && "An unknown noise level is taken at its posterior median.",
    thinned(quantities.length, quantityCount, "quantities")));
  for (const part of quantities) {
    const quantity = quantityName(part.circumstances[0].quantity);
    if (quantityCount > 1) section.append("h3").text(`${quantity}: ${counted(part.fit.count, "measurement")}`);
    const [byName, scatter, residuals, map] = fitFigures(part, quantityCount > 1);
    if (scatter) addRow(section, [scatter, byName], undefined, 2);
    addRow(section, scatter ? [map, residuals] : [byName, residuals],
      part.places.length < part.fit.count && `${thinned(part.places.length, part.fit.count, "observations")} The worst are among them.`, 2);
  }
  addResidualTable(section, quantities);
}

function withNoise({ values, sds }, side) {
  return values.map((value, k) => value + side * NINETY * sds[k]);
}

/** An observation that was given no name has its number for one. */
function hasName({ names, indices }, k) {
  return names[k] !== String(indices[k]);
}

function fitLines(fit, k, { experiment, boundary, time } = {}) {
  const { names, values, sds, loo, checked, outlying, predicted: { mean, q5, q95 } } = fit;
  return [
    hasName(fit, k) ? names[k] : `observation ${names[k]}`,
    experiment && `experiment: ${experiment}`, boundary && `boundary: ${boundary}`, time !== undefined && `time: ${number(time)}`,
    `observed: ${number(values[k])}, noise sd ${number(sds[k])}`,
    `predicted: ${number(mean[k])} (${number(q5[k])} to ${number(q95[k])})`,
    `residual: ${twoDecimals(plainResidual(fit, k))} noise sds`,
    Number.isFinite(loo[k]) && `leave-one-out residual: ${twoDecimals(loo[k])}`,
    checked[k] && "a check: not fitted", outlying[k] && "an outlier",
  ];
}

/** Dots whose shape tells fitted rows from checks, with a ring and a name for each outlier. */
function observedSeries(fit, x, y, style) {
  const only = test => y.map((value, k) => test(k) ? value : NaN);
  const has = (flags, flag) => flags.includes(flag);
  return [
    has(fit.checked, false) && { kind: "dots", x, y: only(k => !fit.checked[k]), ...style },
    has(fit.checked, true) && { kind: "dots", x, y: only(k => fit.checked[k]), ...style, name: style.name && "check, not fitted", symbol: "check", colour: CHECK },
    has(fit.outlying, true) && { kind: "rings", name: style.name && "outlier", x, y: only(k => fit.outlying[k]), labels: fit.names },
  ];
}

function fitFigures(part, isOneOfSeveral) {
  const { fit, places, circumstances } = part;
  const { count, values, predicted: { mean, q5, q95 } } = fit;
  const { quantity } = circumstances[0];
  const titled = title => isOneOfSeveral ? `${title}: ${quantityName(quantity)}` : title;
  const names = fit.names.map((name, k) => (!hasName(fit, k) && circumstances[k].boundary) || name);
  const isNamed = count === names.length && names.some((_, k) => hasName(fit, k) || circumstances[k].boundary);
  const room = Math.max(0.6, count / 50);
  const x = {
    label: isNamed ? "" : "observation", unnamed: "observation",
    integer: true, names: isNamed ? names : undefined, domain: [-room, count - 1 + room],
  };
  const describe = k => fitLines(fit, k, circumstances[k]);
  const noise = { kind: "whiskers", low: withNoise(fit, -1), high: withNoise(fit, 1), colour: CONTRAST, opacity: 0.6 };
  const observed = { name: "observed, with 90% of the noise", colour: CONTRAST };
  const hasPattern = count >= FEWEST_FOR_PATTERN;
  const range = scaleOf({}, [...noise.low, ...noise.high, ...mean], 0.05).domain();
  const height = hasPattern ? 290 : 200;
  return [
    chart({
      title: titled("Observed and predicted"), x, y: { label: quantityAxis(quantity) }, describe, height,
      series: [
        { kind: "boxes", name: "90% of predictions", x: places, low: q5, high: q95, colour: ACCENT },
        { ...noise, x: places },
        { kind: "dots", name: "mean prediction", x: places, y: mean, colour: ACCENT },
        ...observedSeries(fit, places, values, observed),
      ],
    }),
    hasPattern && chart({
      title: titled("Observed against predicted"), describe, height,
      x: { label: `predicted ${quantityAxis(quantity)}`, domain: range }, y: { label: `observed ${quantityAxis(quantity)}`, domain: range },
      series: [
        { kind: "line", name: "perfect fit", x: range, y: range, colour: MUTED, weight: 1, isGuide: true },
        { ...noise, x: mean },
        ...observedSeries(fit, mean, values, observed),
      ],
    }),
    chart({
      title: titled("Residuals"), x, y: { label: RESIDUAL }, describe, height, levels: [-2, 0, 2],
      series: observedSeries(fit, places, residualsOf(fit), { name: "fitted", colour: CONTRAST }),
    }),
    hasPattern && residualMap(titled("Map of residuals"), part),
  ];
}
