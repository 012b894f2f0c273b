// Residuals on a map and in a table.

const hasLoo = data.findings.tally.screened;
const RESIDUAL = hasLoo ? "leave-one-out residual" : "residual in noise sds";
const MOST_RESIDUAL_ROWS = 1000;

/** The colours end here, so that one outlier does not bleach all the rest. */
const DARKEST_RESIDUAL = 3;

const twoDecimals = value => Number.isFinite(value) ? d3.format(".2f")(value) : "–";

function plainResidual({ values, sds, predicted }, k) {
  return (values[k] - predicted.mean[k]) / sds[k];
}

function residualsOf(fit) {
  return hasLoo ? fit.loo : fit.values.map((_, k) => plainResidual(fit, k));
}

/** For sorting, with outliers above all others. */
function badness(isOutlier, residual) {
  return (isOutlier ? 1e300 : 1) * Math.min(1e8, Math.abs(residual) || 0);
}

/** Each place shows its worst row. A flow belongs to a whole boundary, and so to no place. */
function residualMap(title, { fit, circumstances }) {
  const residuals = residualsOf(fit);
  const rows = d3.range(residuals.length).filter(k => !circumstances[k].boundary);
  if (fit.positions.length === 0 || rows.length === 0) return undefined;
  if (fit.positions.length === 1) {
    return chart({
      title, x: { label: "x" }, y: { label: RESIDUAL }, levels: [-2, 0, 2], height: 290, describe: k => fitLines(fit, k, circumstances[k]),
      series: observedSeries(fit, fit.positions[0], residuals, { name: "fitted", colour: CONTRAST }),
    });
  }
  const positionOf = k => fit.positions.map(axis => axis[k]);
  const badnessOf = k => badness(fit.outlying[k], residuals[k]);
  const worst = d3.groups(rows, k => String(positionOf(k))).map(([, here]) => d3.greatest(here, badnessOf));
  const measured = d3.sort(worst, badnessOf).map(k => ({
    position: positionOf(k), role: fit.checked[k] ? "check" : "fit", name: hasName(fit, k) && fit.names[k],
    value: residuals[k], isOutlier: fit.outlying[k], lines: fitLines(fit, k, circumstances[k]),
  }));
  const asked = data.findings.asked.filter(part => part.circumstances[0].quantity === circumstances[0].quantity).flatMap(forecastSpots);
  const spots = [...asked, ...measured];
  const figure = spotFigure(title, { ...runOverlay, spots },
    fixedPalette(t => d3.interpolateRdBu(1 - t), [-DARKEST_RESIDUAL, DARKEST_RESIDUAL], hasLoo ? "residual" : "noise sds"));
  const draw = (holder, width) => {
    figure.draw(holder, width);
    addLegend(holder, [
      ...[["fit", "fitted"], ["check", "check, not fitted"], ["forecast", "forecast only"]]
        .map(([role, name]) => ({ name: spots.some(spot => spot.role === role) && name, kind: `spot ${role}` })),
      { name: fit.outlying.includes(true) && "outlier", kind: "rings" },
      { name: `Red: observed above predicted.${worst.length < rows.length ? " Each place shows its worst." : ""}`, kind: "none" },
      { name: isMeshed && isSolid && "Faint markers lie off the slice.", kind: "none" },
    ], 46);
  };
  return { ...figure, draw };
}

function residualRow({ fit, circumstances }, k) {
  const { names, values, sds, loo, checked, outlying, predicted: { mean, q5, q95 } } = fit;
  const located = formatBeside(values[k], sds[k]);
  return {
    badness: badness(outlying[k], hasLoo ? loo[k] : plainResidual(fit, k)), style: outlying[k] ? "outlying" : null,
    cells: [
      rowName(fit, k, circumstances[k]), quantityName(circumstances[k].quantity),
      (checked[k] ? "check" : "fit") + (outlying[k] ? ", outlier" : ""),
      twoDecimals(loo[k]), twoDecimals(plainResidual(fit, k)),
      located(values[k]), d3.format(".3~g")(sds[k]), located(mean[k]), `${located(q5[k])} to ${located(q95[k])}`,
    ],
  };
}

function addResidualTable(section, parts) {
  const rows = d3.sort(parts.flatMap(part => part.fit.names.map((_, k) => residualRow(part, k))), row => -row.badness)
    .slice(0, MOST_RESIDUAL_ROWS);
  const titles = ["name", parts.length > 1 && "quantity", "role", hasLoo && "leave-one-out residual", "residual in noise sds",
    "observed", "noise sd", "predicted", "90% interval"];
  section.append("h3").text("Residuals, the largest first");
  addTable(section, titles, rows, ["role", "quantity"]).attr("id", "residuals");
  addCaption(section, sentences(
    "A residual in noise sds is the measurement less its mean prediction, which a fitted row has pulled towards itself.",
    data.findings.tally.forecast > 0 && "Rows that are only forecast have no residual, and stand under Forecasts.",
    thinned(rows.length, data.fit.count, "observations"), hasLoo && "The file fit.csv has every row."));
}
