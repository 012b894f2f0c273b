// Traces and autocorrelations of chains, each { name, draws, trace, autocorrelation }.

function traceChart(title, label, chains, log = false, height = undefined) {
  return chart({
    title, x: { label: "draw", integer: true }, y: { label, log }, height,
    series: chains.map(({ name, draws, trace }, k) => ({
      kind: draws.length > 1 ? "line" : "dots", name, x: draws, y: trace, colour: nthColour(k, chains.length),
      weight: draws.length > 200 ? 0.9 : 1.4, opacity: 0.85,
    })),
  });
}

/** It ends well after the slowest chain's autocorrelation has died away. */
function autocorrelationChart(title, chains) {
  const decays = chains.map(({ autocorrelation }) => {
    const lag = autocorrelation.findIndex(value => !(value > 0.05));
    return lag < 0 ? autocorrelation.length : lag;
  });
  const lags = Math.max(30, 3 * d3.max(decays));
  return chart({
    title, x: { label: "lag", integer: true }, y: { label: "autocorrelation" }, levels: [0],
    series: chains.map(({ name, autocorrelation }, k) => {
      const y = autocorrelation.slice(0, lags + 1);
      return { kind: "line", name, x: d3.range(y.length), y, colour: nthColour(k, chains.length), weight: 1.4 };
    }),
  });
}
