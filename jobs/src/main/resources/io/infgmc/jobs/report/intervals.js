// Forecast rows of one quantity, as intervals by name and as a table. A travel time may be infinite.

const ROW_HEIGHT = 24;

/** With what sets it apart from rows of the same name. */
function rowName(rows, k, { boundary, experiment, time }) {
  const name = hasName(rows, k) ? rows.names[k] : boundary || `row ${rows.names[k]}`;
  return [name, experiment && `experiment ${experiment}`, time !== undefined && `time ${number(time)}`].filter(Boolean).join(", ");
}

const rowNames = part => part.names.map((_, k) => rowName(part, k, part.circumstances[k]));

function intervalLines(part, k) {
  const { mean, q5, q50, q95 } = part.figures;
  return [rowNames(part)[k], `${quantityName(part.circumstances[k].quantity)}: mean ${number(mean[k])}, median ${number(q50[k])}`,
    `90% interval: ${number(q5[k])} to ${number(q95[k])}`];
}

function forecastSpots(part) {
  return d3.range(part.positions.length < 2 ? 0 : part.names.length).filter(k => !part.circumstances[k].boundary).map(k => ({
    position: part.positions.map(axis => axis[k]), role: "forecast", name: hasName(part, k) && part.names[k], lines: intervalLines(part, k),
  }));
}

/** A line for each name, with the names at the left. Long ones stand above their lines instead. */
function addNamedRows(holder, width, names) {
  const longest = textWidth(names.map(name => [0, name]));
  const areAbove = longest > 0.36 * width;
  const [left, right, step] = [areAbove ? 12 : longest + 12, width - 18, ROW_HEIGHT + (areAbove ? 12 : 0)];
  const bottom = names.length * step + 6;
  const y = k => (k + 1) * step - ROW_HEIGHT / 2 + 2;
  const svg = addSvg(holder, width, bottom + BELOW);
  svg.append("path").attr("class", "grid").attr("d", names.map((_, k) => `M${left},${y(k)}H${right}`).join(""));
  names.forEach((name, k) => svg.append("text").attr("class", "row-name").attr("dy", "0.32em")
    .attr("x", areAbove ? left : left - 10).attr("y", y(k) - (areAbove ? 15 : 0)).attr("text-anchor", areAbove ? "start" : "end")
    .text(clipped(name, Math.floor((right - 12) / 6.6))));
  return { svg, left, right, bottom, y, rowAt: py => py < bottom && d3.minIndex(names, (_, k) => Math.abs(y(k) - py)) };
}

function intervalFigure(part, chances) {
  const { quantity } = part.circumstances[0];
  const { q5, q50, q95 } = part.figures;
  const finite = [...q5, ...q50, ...q95].filter(Number.isFinite);
  const [least, most] = extentOf(finite);
  const axis = { label: quantityAxis(quantity), log: quantity === TRAVEL_TIME && least > 0 && most > 30 * least, digits: "13" };
  // A threshold far from all rows was meant for another quantity.
  const levels = chances.map(({ level }) => level)
    .filter(level => axis.log ? level > least / 10 && level < 10 * most : Math.abs(level - (least + most) / 2) < 1.5 * (most - least));
  const isEndless = q95.includes(Infinity);
  const draw = (holder, width) => {
    const { svg, left, right, bottom, y, rowAt } = addNamedRows(holder, width, rowNames(part));
    const x = scaleOf(axis, [...finite, ...levels], 0.05).range([left, right - (isEndless ? 24 : 0)]);
    const at = value => value === Infinity ? right : x(value);
    const rows = d3.range(q5.length).filter(k => !Number.isNaN(q5[k] + q50[k] + q95[k]));
    addAxis(svg, d3.axisBottom, x, finite.length > 0 ? ticksOf(x, axis, (right - left) / 90) : [], [0, bottom]);
    if (isEndless) addLabel(svg, "∞", right, bottom + 11);
    addLabel(svg, axis.label, (left + right) / 2, bottom + 30);
    svg.append("path").attr("class", "series").style("stroke", ACCENT).attr("stroke-width", 9).attr("stroke-opacity", 0.35)
      .attr("d", rows.map(k => `M${at(q5[k])},${y(k)}H${at(q95[k])}`).join(""));
    svg.append("path").attr("class", "series").style("fill", ACCENT).attr("d", circles(rows.map(k => [at(q50[k]), y(k)]), 3.5)
      + rows.filter(k => q95[k] === Infinity).map(k => `M${right},${y(k) - 7}l9,7l-9,7z`).join(""));
    svg.append("path").style("stroke", CONTRAST).attr("stroke-dasharray", "4 3").attr("d", levels.map(level => `M${x(level)},0V${bottom}`).join(""));
    addHover(svg, (_, py) => rowAt(py) !== false && { lines: intervalLines(part, rowAt(py)) });
    addLegend(holder, [
      { name: "90% interval", kind: "boxes", colour: ACCENT }, { name: "median", kind: "dots", colour: ACCENT },
      { name: levels.length > 0 && "threshold", kind: "line", colour: CONTRAST },
    ], left);
  };
  return { title: `Forecast of ${quantityName(quantity)}`, draw };
}

function addIntervalTable(section, parts, chances) {
  const rows = parts.flatMap(part => rowNames(part).map((name, k) => {
    const [mean, sd, error, q5, q50, q95] = ["mean", "sd", "mcse_mean", "q5", "q50", "q95"].map(figure => part.figures[figure][k]);
    const located = formatBeside(q50, Number.isFinite(sd) ? sd : q50 / 10);
    return {
      cells: [
        name, quantityName(part.circumstances[k].quantity), located(q50), `${located(q5)} to ${located(q95)}`,
        ...chances.map(({ figure }) => percent(part.figures[figure][k])), located(mean), rough(sd, 3), rough(error, 2),
      ],
    };
  }));
  addTable(section, ["name", "quantity", "median", "90% interval", ...chances.map(({ words }) => `chance ${words}`),
    "mean", "sd", "Monte Carlo error"], rows, ["quantity"]);
}
