// The numbers that are inferred with the field.

function addUnknowns() {
  const section = addSection("Unknown numbers");
  addUnknownsTable(section);
  const [{ binned, chains, draws }] = data.unknowns;
  const isTraced = chains.length > 0;
  addRow(section, data.unknowns.flatMap(unknown => [densityChart(unknown), isTraced && unknownTrace(unknown)]), sentences(
    "Each density is scaled to its peak. A posterior as wide as its prior means that the data say little of that number;"
      + " one at the edge of its prior, that the prior holds it back.",
    data.unknowns.some(unknown => unknown.logarithmic) && "A log-normal number has the density of its logarithm.",
    binned < data.chains * data.draws && `Histograms rest on ${whole(binned)} draws.`,
    isTraced && thinned(chains.length, data.chains, "chains"),
    isTraced && draws.length < data.draws && `Traces show ${whole(draws.length)} of each chain's ${whole(data.draws)} draws.`,
  ), isTraced ? 2 : 3);
}

function mixingTitles() {
  if (data.ensemble) return [];
  return data.smc ? ["effective particles"] : ["bulk ESS", "R-hat"];
}

function unknownCells({ key, ess, figures: { prior, mean, sd, q5, q50, q95, rHat } }) {
  const cell = (value, format) => Number.isFinite(value) ? format(value) : "–";
  // Enough digits to tell the ends of a narrow interval apart.
  const digits = sd > 0 ? Math.max(4, Math.min(15, 2 + Math.ceil(Math.log10(Math.abs(mean) / sd)))) : 4;
  const located = value => cell(value, d3.format(`.${digits}~g`));
  const [[family, numbers]] = Object.entries(prior);
  return [
    key, `${family} [${numbers.map(number).join(", ")}]`, located(mean), cell(sd, d3.format(".3~g")), located(q50),
    `${located(q5)} to ${located(q95)}`, ...[cell(ess, whole), cell(rHat, d3.format(".3f"))].slice(0, mixingTitles().length),
  ];
}

function addUnknownsTable(section) {
  const titles = ["key", "prior", "mean", "sd", "median", "90% interval", ...mixingTitles()];
  addTable(section, titles, data.unknowns.map(unknown => ({ cells: unknownCells(unknown) })));
}

function densityChart({ key, logarithmic, prior, posterior }) {
  const filled = ({ x, y }, name, colour) => [
    { kind: "band", x, low: y.map(() => 0), high: y, colour },
    { kind: "line", name, x, y, colour, weight: 1.3 },
  ];
  return chart({
    title: `Prior and posterior of ${key}`, x: { label: clipped(key, 40), log: logarithmic },
    y: { label: "relative density", domain: [0, 1.05] }, height: 210,
    series: [...filled(prior, "prior", MUTED), ...filled(posterior, "posterior", ACCENT)],
  });
}

function unknownTrace({ key, logarithmic, chains, draws, traces }) {
  const named = chains.map((chain, k) => ({ name: `chain ${chain}`, draws, trace: traces[k] }));
  return traceChart(`Trace of ${key}`, clipped(key, 26), named, logarithmic, 210);
}
