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
const shownAspect = Math.max(1 / MOST_ASPECT, Math.min(MOST_ASPECT, spans[0] / spans[1]));

function drawPlane(holder, width, values, colours) {
  const [x, y] = bounds.map(domain => d3.scaleLinear().domain(domain));
  const left = 24 + textWidth(ticksOf(y, {}, 5));
  const height = Math.min(TALLEST_MAP, (width - left - BAR_ROOM) / shownAspect);
  const [right, top, bottom] = [left + height * shownAspect, 6, 6 + height];
  x.range([left, right]);
  y.range([bottom, top]);

  const svg = addSvg(holder, width, bottom + BELOW);
  const nodeAt = (data.domain.grid ? paintGrid : paintDiscs)(addCanvas(svg), x, y, values.map(colours.colour));
  addAxis(svg, d3.axisBottom, x, ticksOf(x, {}, Math.max(2, (right - left) / Math.max(60, 30 + textWidth(ticksOf(x, {}, 5))))), [0, bottom]);
  addAxis(svg, d3.axisLeft, y, ticksOf(y, {}, Math.max(2, Math.min(5, height / 40))), [left, 0]);
  addLabel(svg, "x", (left + right) / 2, bottom + 28);
  addLabel(svg, "y", 7, (top + bottom) / 2);
  addColourBar(svg, colours, right + 10, top, Math.max(bottom, top + 60));

  const sensors = d3.range(colours.plain ? 0 : sensorCount).map(k => [x(data.fit.positions[0][k]), y(data.fit.positions[1][k])]);
  svg.append("path").attr("class", "sensors").attr("d", circles(sensors, sensors.length > 100 ? 1.6 : 2.6));
  addHover(svg, (px, py) => px >= left && px <= right && py >= top && py <= bottom
    && { lines: [...nodeLines(nodeAt(px, py), values, colours.label), ...sensorLines(sensors, px, py)] });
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
