// The subspace in which the data change the prior, and how warm-up or tempering found it.

function addSubspace() {
  const section = addSection("Subspace");
  const { eigenvalues, eigenfunctions } = data;
  const history = data.smc ? data.stages : data.rounds;
  const [label, times] = data.smc
    ? ["stage", history.indices.map(k => k + 1)]
    : ["warm-up iteration", history.steps.map(round => round.iteration)];
  const isPositive = eigenvalues.every(value => value > 0);
  addRow(section, [
    sequence("Spectrum", "direction", d3.range(1, eigenvalues.length + 1), { label: "eigenvalue", log: isPositive }, eigenvalues, [1]),
    sequence("Rank", label, times, { label: "directions", integer: true }, history.steps.map(step => step.rank)),
    sequence("Change in each update", label, times, { label: "Förstner distance", log: true }, history.steps.map(step => step.forstner)),
  ], sentences("Along a direction whose eigenvalue exceeds 1, the data say more than the prior.",
    thinned(history.steps.length, history.count, data.smc ? "stages" : "rounds")));
  addRow(section, eigenfunctions.map((values, k) =>
    fieldFigure(`Direction ${k + 1}, eigenvalue ${d3.format(Math.abs(eigenvalues[k]) < 1e6 ? ",.3~r" : ".3~g")(eigenvalues[k])}`, values, signedPalette(data.transformed ? "gaussian" : FIELD_AXIS, values))),
  sentences("The leading eigenfunctions. Their signs are arbitrary.",
    data.transformed && "They change the field before the transform.",
    data.unknowns.length > 0 && "Each may change the unknown numbers too, or those alone.", geometryNote), mapColumns);
}

function addWarmup() {
  const { count, steps } = data.rounds;
  const byRound = (title, y, figure) => sequence(title, "warm-up iteration", steps.map(round => round.iteration), y, steps.map(figure));
  addRow(addSection("Warm-up"), [
    byRound("Step", { label: "step", log: true }, round => round.step),
    byRound("Acceptance", { label: "rate", domain: [0, 1.05] }, round => round.acceptance),
  ], sentences("At the end of each round. No draw of the warm-up is kept.", thinned(steps.length, count, "rounds")));
}
