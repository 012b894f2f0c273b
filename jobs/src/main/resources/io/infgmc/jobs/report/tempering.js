// SMC's path from the prior to the posterior.

function addTempering() {
  const { count, indices, steps } = data.stages;
  const byStage = (title, y, figure) => sequence(title, "stage", indices.map(k => k + 1), y, steps.map(figure));
  const section = addSection("Tempering");
  addRow(section, [
    byStage("Temperature", { label: "β", log: true }, stage => stage.temperature),
    byStage("Evidence", { label: "log evidence at β" }, stage => stage.logEvidence),
    byStage("Effective particles before resampling", { label: "particles", domain: [0, 1.05 * data.chains * data.draws] }, stage => stage.weightEss),
    byStage("Acceptance", { label: "rate", domain: [0, 1.05] }, stage => stage.acceptance),
    byStage("Moves of each particle", { label: "moves", integer: true }, stage => stage.moves),
    byStage("Distinct particles after the moves", { label: "least share", domain: [0, 1.05] }, stage => stage.distinctShare),
  ], sentences("The likelihood is raised to the power β, which climbs to 1. The last value of the evidence is log p(y).",
    thinned(steps.length, count, "stages")));
  addRow(section, [monteCarloError()], sentences("From the scatter of the independent populations' means.", geometryNote));
}
