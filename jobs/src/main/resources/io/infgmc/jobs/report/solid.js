// A field on points in space, in a parallel projection that the reader turns by dragging.

function drawSolid(holder, width, values, colours) {
  const size = Math.min(TALLEST_MAP, width - BAR_ROOM);
  const svg = addSvg(holder, width, size).classed("turnable", true);
  const { context } = addCanvas(svg);
  const overlay = svg.append("g");
  const view = { turn: 0.6, tilt: 0.4 };
  const radius = Math.max(1.2, Math.min(6, 0.3 * size / Math.sqrt(values.length)));
  let places, sensors;

  /** [px, py, depth] */
  function project(point) {
    const [x, y, z] = point.map((value, axis) => (value - d3.mean(bounds[axis])) * 0.92 * size / Math.hypot(...spans));
    const [across, away] = [x * Math.cos(view.turn) + y * Math.sin(view.turn), y * Math.cos(view.turn) - x * Math.sin(view.turn)];
    const [sin, cos] = [Math.sin(view.tilt), Math.cos(view.tilt)];
    return [size / 2 + across, size / 2 - z * cos - away * sin, away * cos - z * sin];
  }

  function paint() {
    places = d3.transpose(data.domain.coordinates).map(project);
    sensors = sensorCount && !colours.plain ? d3.transpose(data.fit.positions).map(project) : [];
    context.clearRect(0, 0, width, size);
    for (const k of d3.sort(d3.range(places.length), k => -places[k][2])) {
      context.fillStyle = colours.colour(values[k]);
      context.fill(new Path2D(circles([places[k]], radius)));
    }
    addBox(overlay.text(""), project, size);
    overlay.append("path").attr("class", "sensors").attr("d", circles(sensors, 2.6));
  }

  paint();
  addColourBar(svg, colours, size + 10, 0.1 * size, 0.9 * size);
  svg.call(d3.drag().on("drag", ({ dx, dy }) => {
    view.turn -= dx / 100;
    view.tilt = Math.max(-1.5, Math.min(1.5, view.tilt + dy / 100));
    paint();
  }));
  addHover(svg, (px, py) => {
    const k = d3.minIndex(places, ([u, v]) => Math.hypot(u - px, v - py));
    return px < size && { lines: [...nodeLines(k, values, colours.label), ...sensorLines(sensors, px, py)], at: places[k] };
  });
}

/** The twelve edges of the bounds. Of each axis's four, the outermost carries its name and the nodes' range. */
function addBox(group, project, size) {
  ["x", "y", "z"].forEach((name, axis) => {
    const edges = d3.cross(...bounds.filter((_, other) => other !== axis))
      .map(rest => bounds[axis].map(end => project([...rest.slice(0, axis), end, ...rest.slice(axis)])));
    group.append("path").attr("class", "edge").attr("d", edges.map(edge => d3.line()(edge)).join(""));
    const [from, to] = axis === 2 ? d3.least(edges, ([end]) => end[0]) : d3.greatest(edges, ([a, b]) => a[1] + b[1]);
    const [start, end] = from[0] <= to[0] ? [from, to] : [to, from];
    const angle = axis === 2 ? -90 : Math.atan2(end[1] - start[1], end[0] - start[0]) * 180 / Math.PI;
    const [least, most] = d3.extent(data.domain.coordinates[axis]).map(d3.format(".3~g"));
    const text = axis === 2 || start === from ? `${name}: ${least} → ${most}` : `${name}: ${most} ← ${least}`;
    const middle = [0, 1].map(k => (from[k] + to[k]) / 2);
    addLabel(group, text, middle[0] - (axis === 2 ? 10 : 0), Math.min(size, middle[1] + (axis === 2 ? 0 : 13)), angle);
  });
}
