// How well the chains mix.

function addMixing() {
  const section = addSection("Mixing");
  const [misfit, slowest] = data.mixing;
  const shown = sentences(
    thinned(misfit.chains.length, data.chains, "chains"),
    misfit.draws.length < data.draws && `Traces show ${whole(misfit.draws.length)} of each chain's ${whole(data.draws)} draws.`,
    misfit.consecutive < data.draws && `Autocorrelations rest on the last ${whole(misfit.consecutive)}.`,
    misfit.ranked < data.draws && `Ranks rest on ${whole(misfit.ranked)}.`);
  addRow(section, mixingFigures(misfit, "misfit"), sentences("Chains that mix well have traces that overlap without"
    + " drift, autocorrelations that soon fall to zero, and ranks that stay near the dashed line.", shown));

  const { ess_bulk: ess, r_hat: rHat } = data.fields;
  const why = ess.some(Number.isFinite) ? ", whose bulk ESS is the least" : "";
  addRow(section, mixingFigures(slowest, FIELD_AXIS), sentences(`The same for ${slowest.name}${why}.`, shown));
  addRow(section, [
    fieldFigure("Bulk effective sample size", ess, sharedPalette(d3.interpolateCividis, "ESS", ess)),
    fieldFigure("R-hat", rHat, sharedPalette(d3.interpolateCividis, "R-hat", rHat)),
    monteCarloError(),
  ], sentences(`ESS is how many independent draws the ${whole(data.chains * data.draws)} stored`
    + " ones are worth. R-hat nears 1 as the chains agree.",
    data.nested && "Short chains keep it higher, so the verdict rests on nested R-hat.",
    data.transformed && `These maps are of ${FIELD}; the verdict rests on the field before the transform.`, geometryNote), mapColumns);
}

function mixingFigures(mixing, label) {
  const chains = mixing.chains.map((chain, k) =>
    ({ name: `chain ${chain}`, draws: mixing.draws, trace: mixing.traces[k], autocorrelation: mixing.autocorrelations[k] }));
  return [
    traceChart(`Trace of ${mixing.name}`, label, chains),
    autocorrelationChart(`Autocorrelation of ${mixing.name}`, chains),
    rankFigure(`Ranks of ${mixing.name}`, mixing),
  ];
}

function monteCarloError() {
  const { mcse_mean: errors, sd } = data.fields;
  const shares = errors.map((error, k) => error / sd[k]);
  return fieldFigure("Monte Carlo error of the mean", shares, sharedPalette(d3.interpolateCividis, "posterior sds", shares));
}
