// The report of a comparison.

function addSideBySide(title, figure, interpolate, label, truth) {
  const fields = data.runs.map((run, k) => ({
    name: run.converged ? run.label : `${run.label} (not converged)`, y: run[figure], colour: nthColour(k, data.runs.length),
  }));
  if (truth) fields.push({ name: "truth", y: truth, colour: INK });
  const section = addSection(title);
  if (!isMapped) return addRow(section, [profiles("All samplers", label, fields, 320)], geometryNote, 1);
  const colours = sharedPalette(interpolate, label, ...fields.map(field => field.y));
  addRow(section, fields.map(({ name, y }) => fieldFigure(name, y, colours)),
    sentences("All maps share one colour scale.", sensorNote, geometryNote), mapColumns);
}

function addMisfits(runs) {
  const chains = runs.map(({ label, misfit }) =>
    ({ name: label, draws: misfit.draws, trace: misfit.traces[0], autocorrelation: misfit.autocorrelations[0] }));
  const [least, most] = d3.extent(chains.flatMap(chain => chain.trace));
  addRow(addSection("Mixing"), [
    traceChart("Trace of the misfit", "misfit", chains, least > 0 && most > 30 * least),
    autocorrelationChart("Autocorrelation of the misfit", chains),
  ], sentences(
    "The first chain of each run. A draw costs more with some samplers than with others: the table allows for that.",
    runs.some(run => run.misfit.draws.length < run.draws)
      && `Traces are thinned to at most ${whole(d3.max(chains, chain => chain.draws.length))} draws.`,
    runs.some(run => run.misfit.consecutive < run.draws) && "Autocorrelations rest on the last part of a long chain."));
}

addSideBySide("Posterior means", "mean", d3.interpolateViridis, FIELD_AXIS, data.truth);
if (data.runs.some(run => run.misfit)) addMisfits(data.runs.filter(run => run.misfit));
addSideBySide("Posterior sds", "sd", d3.interpolateMagma, `sd of ${FIELD_AXIS}`);
showPage();
