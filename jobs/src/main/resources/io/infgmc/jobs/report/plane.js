// Maps of a field in the plane: rectangles on a grid, or a disc for each scattered node.

const MOST_ASPECT = 8;
const TALLEST_MAP = 400;

const sensorCount = data.fit?.positions.length === data.domain.coordinates.length ? data.fit.positions[0]?.length ?? 0 : 0;

/** The range of the picture along each axis. */
const bounds = data.domain.grid
  ? [d3.extent(data.domain.grid.xEdges), d3.extent(data.domain.grid.yEdges)]
  : data.domain.coordinates.map((nodes, axis) =>
    scaleOf({}, nodes.concat(sensorCount ? data.fit.positions[axis] : []), 0.04).domain());

const spans = bounds.map(([least, most]) => most - least);
const shownAspect = bounds.length >= 2 && aspectOf(bounds);

function aspectOf([[left, right], [bottom, top]]) {
  return Math.max(1 / MOST_ASPECT, Math.min(MOST_ASPECT, (right - left) / (top - bottom)));
}

/** With no values the domain is a faint ground for the overlay, and with no colours there is no bar. */
function drawPlane(holder, width, values, colours, overlay, ranges = bounds) {
  const [xAxis, yAxis] = ["x", "y"].map((name, axis) => shiftedAxis(name, ranges[axis], ranges[axis]));
  const aspect = aspectOf(ranges);
  const left = Math.round(28 + textWidth(yAxis.ticks(5)));
  const height = Math.min(TALLEST_MAP, (width - left - BAR_ROOM) / aspect);
  const [right, top, bottom] = [left + height * aspect, 6, 6 + height];
  const [x, y] = [xAxis.scale.range([left, right]), yAxis.scale.range([bottom, top])];

  const svg = addSvg(holder, width, bottom + BELOW);
  const nodeAt = values && (data.domain.grid ? paintGrid : paintDiscs)(addCanvas(svg), x, y, values.map(colours.colour));
  if (!values) svg.append("path").attr("class", "ground").attr("d", `M${left},${top}H${right}V${bottom}H${left}z`);
  addAxis(svg, d3.axisBottom, x, xAxis.ticks((right - left) / Math.max(60, 30 + textWidth(xAxis.ticks(5)))), [0, bottom]);
  addAxis(svg, d3.axisLeft, y, yAxis.ticks(Math.min(5, height / 40)), [left, 0]);
  addLabel(svg, xAxis.label, (left + right) / 2, bottom + 28);
  addLabel(svg, yAxis.label, 7, (top + bottom) / 2, -90);
  if (colours) addColourBar(svg, colours, right + 10, top, Math.max(bottom, top + 60));

  const sides = overlay.boundaries.map(({ corners: [x1, y1, x2, y2] }) => [[x(x1), y(y1)], [x(x2), y(y2)]]);
  const lines = svg.append("g").attr("class", "lines");
  lines.append("path").attr("class", "casing").attr("d", sides.map(d3.line()).join(""));
  sides.forEach((side, k) => lines.append("path").attr("class", "boundary").attr("stroke", overlay.boundaries[k].colour).attr("d", d3.line()(side)));
  const measured = d3.range(overlay.spots ? 0 : sensorCount).map(k => ({ position: data.fit.positions.map(axis => axis[k]) }));
  const [wells, sensors, spots] = [overlay.wells, measured, overlay.spots ?? []].map(markers =>
    colours?.plain ? [] : markers.map(marker => ({ ...marker, at: [x(marker.position[0]), y(marker.position[1])] })));
  addMarkers(svg, { wells, sensors, spots }, colours, { left, right }, false);
  addHover(svg, (px, py) => {
    if (px < left || px > right || py < top || py > bottom) return undefined;
    const lines = [
      ...spotLines(spots, px, py),
      ...values ? nodeLines(nodeAt(px, py), values, colours.label) : [],
      ...overlay.boundaries.filter((_, k) => distanceTo(sides[k], px, py) < 4).map(side => `boundary: ${boundaryText(side)}`),
      ...wells.filter(nearTo(px, py)).slice(0, 4).map(well => wellText(well, position => `(${position.map(number).join("; ")})`)),
      ...sensorLines(sensors.map(({ at }) => at), px, py),
    ];
    return lines.length > 0 && { lines };
  });
}

/** Paints, and returns what finds the node at a pixel. */
function paintGrid({ context, onPixel }, x, y, fills) {
  const { xEdges, yEdges } = data.domain.grid;
  const [xs, ys] = [xEdges.map(edge => onPixel(x(edge))), yEdges.map(edge => onPixel(y(edge)))];
  const columns = xs.length - 1;
  fills.forEach((fill, k) => {
    const [i, j] = [k % columns, Math.floor(k / columns)];
    context.fillStyle = fill;
    context.fillRect(xs[i], ys[j], xs[i + 1] - xs[i], ys[j + 1] - ys[j]);
  });
  const interval = (edges, place) => d3.bisect(edges, place, 1, edges.length - 1) - 1;
  return (px, py) => interval(xEdges, x.invert(px)) + columns * interval(yEdges, y.invert(py));
}

/** Each disc is cut to the part of the plane that is nearest to its node, so that none hides another. */
function paintDiscs({ context }, x, y, fills) {
  const [xs, ys] = data.domain.coordinates;
  const places = xs.map((_, k) => [x(xs[k]), y(ys[k])]);
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const radius = Math.min(Math.max(right - left, bottom - top) / 20, Math.sqrt((right - left) * (bottom - top) / places.length));
  const cells = d3.Delaunay.from(places).voronoi([left, top, right, bottom]);
  places.forEach(([px, py], k) => {
    context.save();
    context.beginPath();
    cells.renderCell(k, context);
    context.clip();
    context.fillStyle = fills[k];
    context.fill(new Path2D(circles([[px, py]], radius)));
    context.restore();
  });
  return (px, py) => d3.minIndex(places, ([u, v]) => Math.hypot(u - px, v - py));
}

function nodeLines(k, values, label) {
  return [`${label}: ${number(values[k])}`, nodeName(k)];
}

function nodeName(k) {
  const place = data.domain.coordinates.map(axis => number(axis[k])).join(", ");
  return `node ${data.domain.nodes[k]}${place && ` at (${place})`}`;
}

function sensorLines(sensors, px, py) {
  return d3.range(sensors.length).filter(k => Math.hypot(sensors[k][0] - px, sensors[k][1] - py) < 6).slice(0, 4)
    .map(k => `sensor ${data.fit.names[k]}: observed ${number(data.fit.values[k])}`);
}
