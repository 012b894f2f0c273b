// Charts of lines, dots and intervals. A series is { kind, x, y, low, high, colour, name?, ... }; a name puts it in the
// legend, and NaN leaves a gap.

const ACCENT = "var(--accent)";
const CONTRAST = "var(--contrast)";
const CHECK = "var(--check)";
const INK = "var(--ink)";
const MUTED = "var(--muted)";

const circles = (places, r) =>
  places.map(([x, y]) => `M${x - r},${y}a${r},${r} 0 1 0 ${2 * r},0a${r},${r} 0 1 0 ${-2 * r},0`).join("");

/** The shape of each role that a row of the data may have. */
const SYMBOLS = {
  fit: circles,
  check: (places, r) => places.map(([x, y]) => `M${x - r},${y - r}h${2 * r}v${2 * r}h${-2 * r}z`).join(""),
  forecast: (places, r) => places.map(([x, y]) => `M${x - r},${y}l${r},${-r}l${r},${r}l${-r},${r}z`).join(""),
};

const MOST_RING_LABELS = 10;

/** Each kind of series, drawn into a path from its points in pixels. */
const KINDS = {
  line: (path, points, series) => path.attr("fill", "none").style("stroke", series.colour)
    .attr("stroke-width", series.weight ?? 1.8).attr("stroke-linejoin", "round").attr("stroke-dasharray", series.dash)
    .attr("d", d3.line(p => p.x, p => p.y).defined(p => Number.isFinite(p.y))(points)),
  dots: (path, points, series) => path.style("fill", series.colour).attr("d",
    SYMBOLS[series.symbol ?? "fit"](points.filter(p => Number.isFinite(p.y)).map(p => [p.x, p.y]), series.radius ?? (points.length > 80 ? 1.7 : 3))),
  rings: (path, points, series, room) => {
    const ringed = points.filter(p => Number.isFinite(p.y));
    path.classed("outlier", true).attr("d", circles(ringed.map(p => [p.x, p.y]), 7));
    for (const { x, y, i } of ringed.length > MOST_RING_LABELS ? [] : ringed) {
      d3.select(path.node().parentNode).append("text").attr("class", "outlier-name").attr("y", y + 4)
        .attr("x", x + (x > room * 0.8 ? -11 : 11)).attr("text-anchor", x > room * 0.8 ? "end" : "start").text(clipped(series.labels[i], 14));
    }
  },
  band: (path, points, series) => path.style("fill", series.colour).attr("fill-opacity", 0.22)
    .attr("d", d3.area(p => p.x, p => p.low, p => p.high).defined(p => Number.isFinite(p.low + p.high))(points)),
  whiskers: (path, points, series) => path.style("stroke", series.colour).attr("stroke-width", 1)
    .attr("d", points.filter(p => Number.isFinite(p.low + p.high)).map(p => `M${p.x},${p.low}V${p.high}`).join("")),
  boxes: (path, points, series, room) => KINDS.whiskers(path, points, series)
    .attr("stroke-width", Math.max(1, Math.min(16, 0.6 * room / points.length))).attr("stroke-opacity", 0.35),
};

/** A figure from { title, x, y, series, levels?, describe?, height? }; levels are values of y to rule across. */
function chart(spec) {
  return { title: spec.title, draw: (holder, width) => drawChart(holder, width, spec) };
}

function drawChart(holder, width, spec) {
  const series = spec.series.filter(Boolean);
  const levels = spec.levels ?? [];
  const height = spec.height ?? 250;
  const names = spec.x.names?.length <= (width - 60) / 13 && spec.x.names.map((name, k) => [k, clipped(name, 16)]);
  const slanted = names && textWidth(names) > (width - 80) / names.length - 4;
  const extra = slanted ? Math.max(0, 0.8 * textWidth(names) - (spec.x.label ? 0 : 20)) : 0;

  const y = scaleOf(spec.y, series.flatMap(s => [s.y, s.low, s.high].flatMap(v => v ?? [])).concat(levels), 0.05);
  const yTicks = ticksOf(y, spec.y, 5);
  const [left, right, top, bottom] = [Math.max(46, 26 + textWidth(yTicks)), width - 10, 8, height - BELOW];
  const x = scaleOf(spec.x, series.flatMap(s => s.x), series.every(s => ["line", "band"].includes(s.kind)) ? 0 : 0.04);
  x.range([left, right]);
  y.range([bottom, top]);

  const svg = addSvg(holder, width, height + extra);
  const across = values => values.map(value => `M${left},${y(value)}H${right}`).join("");
  svg.append("path").attr("class", "grid").attr("d", across(yTicks.map(([value]) => value)));
  svg.append("path").attr("class", "edge").attr("stroke-dasharray", "4 3").attr("d", across(levels));
  addAxis(svg, d3.axisLeft, y, yTicks, [left, 0]);
  const xAxis = addAxis(svg, d3.axisBottom, x, names || ticksOf(x, spec.x, (right - left) / 80), [0, bottom]);
  if (slanted) xAxis.selectAll("text").attr("text-anchor", "end").attr("transform", "translate(-7,2) rotate(-55)");
  addLabel(svg, (!names && spec.x.unnamed) || spec.x.label, (left + right) / 2, height + extra - 8);
  addLabel(svg, spec.y.label, 7, (top + bottom) / 2, -90);

  const points = series.map(s => s.x.map((_, i) =>
    ({ series: s, i, x: x(s.x[i]), y: y(s.y?.[i]), low: y(s.low?.[i]), high: y(s.high?.[i]) })));
  series.forEach((s, k) =>
    KINDS[s.kind](svg.append("path").attr("class", "series").attr("opacity", s.opacity), points[k], s, right - left));
  addChartHover(svg, points.flat().filter(p => Number.isFinite(p.y) && !p.series.isGuide), spec);
  addLegend(holder, series, left);
}

function addChartHover(svg, points, spec) {
  const describe = spec.describe ?? ((i, series) =>
    [series.name, `${spec.x.label}: ${number(series.x[i])}`, `${spec.y.label}: ${number(series.y[i])}`]);
  addHover(svg, (px, py) => {
    const nearest = d3.least(points, p => Math.hypot(3 * (p.x - px), p.y - py));
    return nearest && { lines: describe(nearest.i, nearest.series), at: [nearest.x, nearest.y] };
  });
}

function addLegend(holder, series, indent) {
  const legend = holder.append("div").attr("class", "legend").style("margin-left", `${indent}px`);
  for (const s of series.filter(s => s.name)) {
    const entry = legend.append("span");
    entry.append("i").attr("class", sentences(s.kind, s.symbol)).style("background", s.colour);
    entry.append("span").text(s.name);
  }
}

/** Values by a count, such as a round or a stage: dots, joined by a line. */
function sequence(title, xLabel, xs, yAxis, ys, levels) {
  const known = d3.range(xs.length).filter(i => Number.isFinite(ys[i]) && (!yAxis.log || ys[i] > 0));
  const series = { x: known.map(i => xs[i]), y: known.map(i => ys[i]), colour: ACCENT };
  return known.length > 0 && chart({
    title, x: { label: xLabel, integer: true }, y: yAxis, levels, height: 220,
    series: [{ ...series, kind: "line", weight: 1.3 }, { ...series, kind: "dots" }],
  });
}
