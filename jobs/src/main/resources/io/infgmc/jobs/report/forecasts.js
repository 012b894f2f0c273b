// Each forecast: its scenario in words, and its maps or rows.

function addForecasts() {
  const section = addSection("Forecasts");
  const { asked, forecasts, forecastCount, tally } = data.findings;
  addText(section, sentences("The model was solved for many fields that fit the data. The truth lies in a 90% interval with a"
    + " chance of 90%, if the model and the prior hold. No measurement noise is added.",
  thinned(forecasts.length, forecastCount, "forecasts, in alphabetical order")));
  if (asked.length > 0) {
    const holder = addForecastHeading(section, "Rows of the data that are only forecast");
    addForecastRows(holder, { rows: asked, rowCount: tally.forecast, chances: [], arrivals: [] }, runOverlay);
  }
  for (const { name, gap, content } of forecasts) {
    const holder = addForecastHeading(section, name);
    if (content) addForecast(holder, content);
    else addNote(holder, gap);
  }
}

function addForecastHeading(section, name) {
  const holder = section.append("article");
  holder.append("h3").text(name);
  return holder;
}

function addForecast(holder, content) {
  const { changes, plan, draws, failedSolves, warnings, chances, thresholdCount, maps } = content;
  addText(holder, sentences(
    `It rests on ${counted(draws, "draw")}${failedSolves > 0 ? `, of which ${whole(failedSolves)} could not be solved` : ""}.`,
    thinned(chances.length, thresholdCount, "thresholds"),
    changes.length > 0 ? "Its scenario differs from the run:" : "Its scenario is that of the run."));
  if (changes.length > 0) holder.append("ul").selectAll("li").data(changes).join("li").text(change => change);
  warnings.forEach(warning => addNote(holder, warning));
  (maps ? addForecastMaps : addForecastRows)(holder, content, overlayOf(plan));
}

function addForecastMaps(holder, { maps: { quantity, experiment, time, figures }, chances }, overlay) {
  const { mean, sd, q5, q95 } = figures;
  const [name, label] = [quantityName(quantity), quantityAxis(quantity)];
  const levels = sharedPalette(d3.interpolateViridis, label, mean, q5, q95);
  const odds = fixedPalette(d3.interpolateYlOrRd, [0, 1], "chance");
  const figure = (title, values, colours) => fieldFigure(title, values, colours, { ...overlay, spots: [] });
  addRow(holder, [
    figure(`Mean ${name}`, mean, levels),
    figure(`Sd of ${name}`, sd, sharedPalette(d3.interpolateMagma, `sd of ${label}`, sd)),
    figure(`5% quantile of ${name}`, q5, levels),
    figure(`95% quantile of ${name}`, q95, levels),
    ...chances.map(chance => figure(`Chance that ${name} is ${chance.words}`, figures[chance.figure], odds)),
  ], sentences(experiment && `In experiment ${experiment}.`, time !== undefined && `At time ${number(time)}.`,
    isMapped && "The mean and the quantiles share a colour scale.", "Quantiles and chances hold node by node, not for the whole map at once.",
    thinned(overlay.wells.length, overlay.wellCount, "wells"), geometryNote), mapColumns);
}

function addForecastRows(holder, { rows, rowCount, chances, arrivals }, overlay) {
  const spots = d3.groups(rows.flatMap(forecastSpots), spot => String(spot.position))
    .map(([, here]) => ({ ...here[0], lines: here.slice(0, 3).flatMap(spot => spot.lines) }));
  const travels = arrivals.length > 0 && rows.find(part => part.indices.includes(arrivals[0].row));
  const map = isMapped && spots.length + overlay.wells.length > 0 && spotFigure("The site", { ...overlay, spots });
  const charts = [...rows.map(part => intervalFigure(part, chances)), travels && arrivalFigure(travels, arrivals)].filter(Boolean);
  addRow(holder, [map, ...charts], sentences(thinned(d3.sum(rows, part => part.names.length), rowCount, "rows"),
    thinned(overlay.wells.length, overlay.wellCount, "wells")), 2);
  if (map) holder.select("figure").attr("class", "tall").style("--rows", Math.min(3, charts.length));
  addIntervalTable(holder, rows, chances);
  if (travels) addArrivalTable(holder, travels, arrivals);
}
