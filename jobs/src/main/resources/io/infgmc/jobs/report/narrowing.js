// How much the data narrowed the prior.

function addNarrowing() {
  const section = addSection("What the data added");
  const { narrowing } = data.findings;
  if (!narrowing) {
    return addText(section, "The posterior cannot be compared with the prior here, since the run's configuration does not"
      + " give the prior: it came from Java or from the model's own files, or could not be read.");
  }
  const { ratios, mean, least, halved, priorDraws, posteriorDraws } = narrowing;
  if (mean === undefined) return addText(section, "No node has both a prior sd above zero and a posterior sd.");
  const whereabouts = !isMeshed && !data.domain.grid ? "nodes" : axes === 3 ? "volume" : "area";
  addText(section, `On average over the ${whereabouts}, the sd of ${FIELD} is ${percent(mean)} of what it was before the`
    + ` data. Where they say most it is ${percent(least)}. It is halved or better in ${percent(halved)} of the ${whereabouts}.`);
  const top = Math.max(1, d3.max(ratios));
  const colours = fixedPalette(t => d3.interpolateYlGnBu(1 - t), [0, top], "posterior sd / prior sd");
  addRow(section, [
    fieldFigure("Posterior sd over prior sd", ratios, colours),
    chart({
      title: `Share of the ${whereabouts} that is narrowed`, height: isMapped ? 300 : 250,
      x: { label: "posterior sd / prior sd, at most", domain: [0, top] }, y: { label: `% of the ${whereabouts}`, domain: [0, 100] },
      series: [
        { kind: "band", x: narrowing.levels, low: narrowing.shares.map(() => 0), high: narrowing.shares.map(share => 100 * share), colour: ACCENT },
        { kind: "line", x: narrowing.levels, y: narrowing.shares.map(share => 100 * share), colour: ACCENT },
      ],
    }),
  ], sentences("At 0 the data fix the field; at 1 they tell nothing of it.",
    top > 1 && "A little over 1 comes from Monte Carlo error, and more from data that a narrower prior would not fit.",
    data.transformed && `Both sds are of the field before its transform; the posterior's rests on ${whole(posteriorDraws)} draws.`,
    data.unknowns.some(({ key }) => key === "prior.mean" || key === "prior.sd") && "The prior's sd includes the doubt in its unknown mean or sd.",
    priorDraws > 0 && `The prior's sd rests on ${whole(priorDraws)} draws.`,
    ratios.some(Number.isNaN) && "Nodes that the prior fixes are left out.", geometryNote), 2);
}
