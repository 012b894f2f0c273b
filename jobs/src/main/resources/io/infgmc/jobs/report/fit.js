// The data against their predictions.

/** Half the width of a normal distribution's central 90%, in sds. */
const NINETY = 1.645;

function addFit() {
  const { count, indices, names, values, sds, predicted: { mean, q5, q95 } } = data.fit;
  const isNamed = count === names.length && names.some((name, k) => name !== String(k));
  const room = Math.max(0.6, count / 50);
  const x = { label: "observation", integer: true, names: isNamed ? names : undefined, domain: [-room, count - 1 + room] };
  const inSds = figures => figures.map((figure, k) => (values[k] - figure) / sds[k]);
  const residuals = inSds(mean);
  const describe = k => [
    isNamed || names[k] !== String(indices[k]) ? names[k] : `observation ${indices[k]}`,
    `observed: ${number(values[k])}, noise sd ${number(sds[k])}`,
    `predicted: ${number(mean[k])} (${number(q5[k])} to ${number(q95[k])})`,
    `residual: ${d3.format(".2f")(residuals[k])} noise sds`,
  ];
  const noise = side => values.map((value, k) => value + side * NINETY * sds[k]);
  addRow(addSection("Fit to the data"), [
    chart({
      title: "Observed and predicted", x, y: { label: "value" }, describe, height: 290,
      series: [
        { kind: "boxes", name: "90% of predictions", x: indices, low: q5, high: q95, colour: ACCENT },
        { kind: "whiskers", x: indices, low: noise(-1), high: noise(1), colour: CONTRAST },
        { kind: "dots", name: "mean prediction", x: indices, y: mean, colour: ACCENT },
        { kind: "dots", name: "observed, with 90% of the noise", x: indices, y: values, colour: CONTRAST, opacity: 0.85 },
      ],
    }),
    chart({
      title: "Observed − predicted", x, y: { label: "noise sds" }, describe, height: 290, levels: [-2, 0, 2],
      series: [
        { kind: "boxes", name: "90% of residuals", x: indices, low: inSds(q95), high: inSds(q5), colour: ACCENT },
        { kind: "dots", name: "mean residual", x: indices, y: residuals, colour: ACCENT },
      ],
    }),
  ], sentences("Predictions are the model's outputs over the posterior, without noise. Many residuals beyond ±2, or a"
    + " pattern in them, mean that the model, prior or noise level does not suit the data.",
  thinned(names.length, count, "observations")));
}
