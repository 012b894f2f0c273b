// Time series: the data of each sensor or boundary against the posterior's band.

/** Times that span more than this factor get a logarithmic axis. */
const LOG_TIMES = 30;

function addSeries() {
  const { series, seriesCount } = data.findings.readings;
  const mostTimes = d3.max(series, ({ part }) => part.fit.count);
  const figures = series.map(seriesFigure);
  figures[0].bar = bar => addLegend(bar, [
    { name: "90% of predictions", kind: "band", colour: ACCENT },
    { name: "mean prediction", kind: "line", colour: ACCENT },
    { name: "observed, with 90% of the noise", kind: "dots", colour: CONTRAST },
    { name: series.some(({ part }) => part.fit.checked.includes(true)) && "check, not fitted", kind: "dots", symbol: "check", colour: CHECK },
    { name: series.some(({ part }) => part.fit.outlying.includes(true)) && "outlier", kind: "rings" },
  ], 0);
  addRow(addSection("Time series"), figures, sentences(
    "Each chart has its own scales. Predictions are made at the observed times, and joined by straight lines.",
    thinned(series.length, seriesCount, "series"),
    thinned(d3.max(series, ({ part }) => part.places.length), mostTimes, "times in the longest")),
  3, series.length > 9 || series.length === 8 ? 4 : undefined);
}

function seriesFigure({ sensor, part: { fit, circumstances } }) {
  const { quantity, experiment, boundary } = circumstances[0];
  const { values, predicted: { mean, q5, q95 } } = fit;
  const x = circumstances.map(({ time }) => time);
  const where = boundary ? `through ${boundary}` : placeOf(sensor);
  return chart({
    title: sentences(quantityName(quantity), where && clipped(where, 60)) + (experiment && `, experiment ${clipped(experiment, 40)}`),
    x: timeAxis(x), y: { label: quantityAxis(quantity) }, height: 190, describe: k => fitLines(fit, k, circumstances[k]),
    series: [
      { kind: "band", x, low: q5, high: q95, colour: ACCENT },
      { kind: "line", x, y: mean, colour: ACCENT, weight: 1.4 },
      { kind: "whiskers", x, low: withNoise(fit, -1), high: withNoise(fit, 1), colour: CONTRAST, opacity: x.length > 40 ? 0.4 : 1 },
      ...observedSeries(fit, x, values, { colour: CONTRAST, opacity: 0.85, radius: x.length > 40 ? 1.5 : 2.3 }),
    ],
  });
}

/** A sensor goes by its name, or else by that of the well that it stands in, or else by its position. */
function placeOf({ name, position }) {
  const well = data.domain.site?.wells.find(well => well.position.every((value, axis) => value === position[axis]));
  const known = name ?? well?.name;
  return known ? `at ${known}` : position.length > 0 && `at (${position.map(d3.format(",.2~f")).join("; ")})`;
}

/** A logarithmic axis that must hold time 0 is linear up to the first time after it. */
function timeAxis(times) {
  const first = times.find(time => time > 0);
  const isLog = times[0] >= 0 && times.at(-1) > LOG_TIMES * first;
  return { label: "time", log: isLog, digits: "13", linearBelow: isLog && times[0] === 0 ? first : undefined };
}
