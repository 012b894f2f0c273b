// Pictures of fields, whatever the geometry: maps in two or three dimensions, and charts on a line or by node.

const axes = data.domain.coordinates.length;
const isMapped = axes >= 2;
const isMeshed = Boolean(data.domain.site);
const mapColumns = (isMeshed ? spanOf(choice.box, 0) / spanOf(choice.box, 1) : axes === 2 && shownAspect) > 1.4 ? 2 : 3;

/** Nodes with no geometry have no neighbours, so no line joins them. */
const along = axes === 1
  ? { axis: { label: "x" }, x: data.domain.coordinates[0], value: "line", interval: "band" }
  : { axis: { label: "node", integer: true }, x: data.domain.nodes, value: "dots", interval: "boxes" };

const geometryNote = isMeshed ? siteNote : sentences(
  thinned(data.domain.nodes.length, data.domain.count, "nodes"),
  axes === 0 && "The nodes have no positions, and stand in their order.",
  axes === 2 && shownAspect !== spans[0] / spans[1] && "The domain is too thin to be drawn to scale.",
  axes === 3 && "Drag to turn.");

const sensorNote = isMeshed ? markerNote : isMapped && sensorCount > 0
  && sentences("White dots are sensors.", thinned(sensorCount, data.fit.count, "sensors"));

function fieldFigure(title, values, colours) {
  if (!values?.some(Number.isFinite)) return undefined;
  if (isMeshed) return siteFigure(title, values, colours);
  if (!isMapped) return profiles(title, colours.label, [{ y: values, colour: ACCENT }]);
  return { title, draw: (holder, width) => (axes === 2 ? drawPlane : drawSolid)(holder, width, values, colours) };
}

/** Several fields in one chart, each { y } or { low, high }. */
function profiles(title, label, fields, height) {
  const series = fields.filter(field => field.y ?? field.low)
    .map(field => ({ x: along.x, kind: field.low ? along.interval : along.value, ...field }));
  const describe = i => [nodeName(i), ...series.map(s =>
    `${s.name ?? label}: ${s.low ? `${number(s.low[i])} to ${number(s.high[i])}` : number(s.y[i])}`)];
  return chart({ title, x: along.axis, y: { label }, series, describe, height });
}
