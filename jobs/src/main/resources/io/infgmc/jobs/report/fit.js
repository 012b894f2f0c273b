// The data against their predictions.

/** Half the width of a normal distribution's central 90%, in sds. */
const NINETY = 1.645;

const FIT_NOTE = "Predictions are the model's outputs over the posterior, without noise. Many residuals beyond ±2, or a"
  + " pattern in them, mean that the model, prior or noise level does not suit the data.";

/** Each quantity has a row of its own, since their units differ. */
function addFit() {
  const section = addSection("Fit to the data");
  const parts = data.readings?.quantities ?? [{ fit: data.fit, places: data.fit.indices }];
  parts.forEach((part, k) => addRow(section, fitFigures(part, parts.length > 1),
    sentences(k === parts.length - 1 && FIT_NOTE,
      k === parts.length - 1 && data.inferredNoise && "An unknown noise level is taken at its posterior median.",
      thinned(part.places.length, part.fit.count, "observations"))));
}

function withNoise({ values, sds }, side) {
  return values.map((value, k) => value + side * NINETY * sds[k]);
}

/** An observation that was given no name has its number for one. */
function hasName({ names, indices }, k) {
  return names[k] !== String(indices[k]);
}

function fitLines(fit, k, { experiment, boundary, time } = {}) {
  const { names, values, sds, predicted: { mean, q5, q95 } } = fit;
  return [
    hasName(fit, k) ? names[k] : `observation ${names[k]}`,
    experiment && `experiment: ${experiment}`, boundary && `boundary: ${boundary}`, time !== undefined && `time: ${number(time)}`,
    `observed: ${number(values[k])}, noise sd ${number(sds[k])}`,
    `predicted: ${number(mean[k])} (${number(q5[k])} to ${number(q95[k])})`,
    `residual: ${d3.format(".2f")((values[k] - mean[k]) / sds[k])} noise sds`,
  ];
}

function fitFigures({ fit, places, circumstances }, isOneOfSeveral) {
  const { count, values, sds, predicted: { mean, q5, q95 } } = fit;
  const quantity = circumstances?.[0].quantity;
  const titled = title => isOneOfSeveral ? `${title}: ${quantity}` : title;
  const names = fit.names.map((name, k) => (!hasName(fit, k) && circumstances?.[k].boundary) || name);
  const isNamed = count === names.length && names.some((name, k) => name !== String(k));
  const room = Math.max(0.6, count / 50);
  const x = {
    label: isOneOfSeveral ? `observation of ${quantity}` : "observation",
    integer: true, names: isNamed ? names : undefined, domain: [-room, count - 1 + room],
  };
  const inSds = figures => figures.map((figure, k) => (values[k] - figure) / sds[k]);
  const residuals = inSds(mean);
  const describe = k => fitLines(fit, k, circumstances?.[k]);
  return [
    chart({
      title: titled("Observed and predicted"), x, y: { label: quantity ?? "value" }, describe, height: 290,
      series: [
        { kind: "boxes", name: "90% of predictions", x: places, low: q5, high: q95, colour: ACCENT },
        { kind: "whiskers", x: places, low: withNoise(fit, -1), high: withNoise(fit, 1), colour: CONTRAST },
        { kind: "dots", name: "mean prediction", x: places, y: mean, colour: ACCENT },
        { kind: "dots", name: "observed, with 90% of the noise", x: places, y: values, colour: CONTRAST, opacity: 0.85 },
      ],
    }),
    chart({
      title: titled("Observed − predicted"), x, y: { label: "noise sds" }, describe, height: 290, levels: [-2, 0, 2],
      series: [
        { kind: "boxes", name: "90% of residuals", x: places, low: inSds(q95), high: inSds(q5), colour: ACCENT },
        { kind: "dots", name: "mean residual", x: places, y: residuals, colour: ACCENT },
      ],
    }),
  ];
}
