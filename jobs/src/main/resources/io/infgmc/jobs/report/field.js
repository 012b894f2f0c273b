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

const sensorNote = isMeshed ? markerNote : isMapped && sensorCount > 0 && sentences(
  axes === 3 && "White dots are sensors.", thinned(sensorCount, data.fit.count, "sensors"),
  thinned(runOverlay.wells.length, runOverlay.wellCount, "wells"));

function fieldFigure(title, values, colours, overlay = runOverlay) {
  if (!values?.some(Number.isFinite)) return undefined;
  if (isMeshed) return siteFigure(title, values, colours, overlay);
  if (!isMapped) return profiles(title, colours.label, [{ y: values, colour: ACCENT }]);
  if (axes === 2) return planeFigure(title, values, colours, overlay);
  return { title, draw: (holder, width) => drawSolid(holder, width, values, colours) };
}

function planeFigure(title, values, colours, overlay, ranges = undefined) {
  return {
    title, draw: (holder, width) => drawPlane(holder, width, values, colours, overlay, ranges),
    bar: bar => addOverlayLegend(bar, overlay, colours?.plain, sensorCount > 0),
  };
}

/** A map of an overlay's spots, with no field under them. Spots that do not fit the field's own maps are seen from above. */
function spotFigure(title, overlay, colours = undefined) {
  const places = overlay.spots.map(({ position }) => position);
  const fits = places.every(place => place.length === axes);
  if (isMeshed && fits) return siteFigure(title, undefined, colours, overlay);
  const isWithin = axis => axes === 2 && !isMeshed && places.every(place => bounds[axis][0] <= place[axis] && place[axis] <= bounds[axis][1]);
  const around = axis => scaleOf({}, places.map(place => place[axis]), 0.08).domain();
  return isWithin(0) && isWithin(1)
    ? planeFigure(title, undefined, colours, overlay)
    : planeFigure(title, undefined, colours, { ...overlay, boundaries: [], wells: [] }, [0, 1].map(around));
}

/** Several fields in one chart, each { y } or { low, high }. */
function profiles(title, label, fields, height) {
  const series = fields.filter(field => field.y ?? field.low)
    .map(field => ({ x: along.x, kind: field.low ? along.interval : along.value, ...field }));
  const describe = i => [nodeName(i), ...series.map(s =>
    `${s.name ?? label}: ${s.low ? `${number(s.low[i])} to ${number(s.high[i])}` : number(s.y[i])}`)];
  return chart({ title, x: along.axis, y: { label }, series, describe, height });
}
