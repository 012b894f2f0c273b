// Filled maps on a mesh, with its outline, named boundaries, wells and sensors.

/** A flatter vertical section is stretched to this shape. */
const SECTION_ASPECT = 2.2;

/** A marker is in a slice if it is nearer than this share of the extent in view. */
const NEAR_SLICE = 0.05;

let clipCount = 0;

const siteNote = sentences(
  site.closeUp && "The close-up shows the area of the wells and sensors, and the colours span what is in view.",
  isSolid && "Colours stay the same from slice to slice.",
  site.coarsened && `The mesh is drawn coarser, on ${whole(data.domain.nodes.length)} of its ${whole(data.domain.count)} nodes.`,
  site.unused > 0 && `Nodes in no cell are left out: ${whole(site.unused)}.`);

const markerNote = sentences(
  isSolid && site.sensors.length + site.wells.length > 0 && "Faint markers lie off the slice.",
  thinned(site.sensors.length, site.sensorCount, "sensors"), thinned(site.wells.length, site.wellCount, "wells"));

function siteFigure(title, values, colours, overlay) {
  return {
    title, draw: (holder, width) => drawSite(holder, width, values, colours, overlay),
    bar: (bar, row) => {
      addControls(bar, row);
      addOverlayLegend(bar, overlay, colours?.plain, site.sensors.length > 0);
    },
  };
}

function mapAxis(axis, box, stretch) {
  const room = box === site.whole ? 0.02 * spanOf(box, axis) : 0;
  const shifted = shiftedAxis(AXIS_NAMES[axis], rangeOf(site.whole, axis), [box.low[axis] - room, box.high[axis] + room]);
  return { ...shifted, label: shifted.label + (stretch > 1.001 ? `, stretched ${d3.format(",.2~r")(stretch)}×` : "") };
}

/** With no values the mesh is a faint ground for the overlay, and with no colours there is no bar. */
function drawSite(holder, width, values, wholeColours, overlay) {
  const shown = currentScene();
  const colours = wholeColours?.at(shown.nodes);
  const trueAspect = spanOf(shown.box, shown.across[0]) / spanOf(shown.box, shown.across[1]);
  const aspect = Math.max(1 / MOST_ASPECT, Math.min(shown.across[1] === 2 ? SECTION_ASPECT : MOST_ASPECT, trueAspect));
  const [xAxis, yAxis] = shown.across.map((axis, k) => mapAxis(axis, shown.box, (trueAspect / aspect) ** (k ? 1 : -1)));
  const left = Math.round(28 + textWidth(yAxis.ticks(5)));
  const height = Math.max(10, Math.min(TALLEST_MAP, (width - left - BAR_ROOM) / aspect));
  const [right, top, bottom] = [left + height * aspect, 6, 6 + height];
  const [x, y] = [xAxis.scale.range([left, right]), yAxis.scale.range([bottom, top])];

  const svg = addSvg(holder, width, Math.max(bottom + BELOW, top + 66));
  const { context, density } = addCanvas(svg);
  if (!shown.bySize.has(width)) shown.bySize.set(width, inPixels(shown, x, y, density));
  const picture = shown.bySize.get(width);
  const image = imageOf(shown.cut, picture.raster, values ?? [], values ? colours : GROUND);
  context.canvas.classList.toggle("ground", !values);
  context.putImageData(image, left * picture.density, top * picture.density);
  addAxis(svg, d3.axisBottom, x, xAxis.ticks((right - left) / Math.max(60, 30 + textWidth(xAxis.ticks(5)))), [0, bottom]);
  addAxis(svg, d3.axisLeft, y, yAxis.ticks(Math.min(5, height / 40)), [left, 0]);
  addLabel(svg, xAxis.label, (left + right) / 2, bottom + 28);
  addLabel(svg, yAxis.label, 7, (top + bottom) / 2, -90);
  if (colours) addColourBar(svg, colours, right + 10, top, Math.max(bottom, top + 60));

  addLines(svg, picture, overlay.boundaries, { x: left, y: top, width: right - left, height });
  const [wells, sensors, spots] = [overlay.wells, overlay.spots ? [] : site.sensors, overlay.spots ?? []]
    .map(markers => wholeColours?.plain ? [] : inView(markers, shown, x, y));
  addMarkers(svg, { wells, sensors, spots }, colours, { left, right }, Boolean(site.closeUp) && shown.box === site.whole);
  addHover(svg, (px, py) => {
    const isNear = nearTo(px, py);
    const lines = [
      ...spotLines(spots, px, py),
      ...values ? fieldLines(shown, picture, px, py, values, colours.label) : [],
      ...overlay.boundaries.filter((_, k) => picture.lines[k].some(line => distanceTo(line, px, py) < 4))
        .map(boundary => `boundary: ${boundaryText(boundary)}`),
      ...wells.filter(isNear).slice(0, 4).map(well => wellText(well, placeText)),
      ...sensors.filter(isNear).slice(0, 4).map(sensorText),
    ];
    return lines.length > 0 && px >= left && px <= right && py >= top && py <= bottom && { lines };
  });
}

/** What the maps of one width share. */
function inPixels({ cut, lines }, x, y, density) {
  const [[left, right], [bottom, top]] = [x.range(), y.range()];
  const [toColumn, toRow] = [px => (px - left) * density, py => (py - top) * density];
  const raster = rasterOf(cut, u => toColumn(x(u)), v => toRow(y(v)), Math.ceil(toColumn(right)), Math.ceil(toRow(bottom)));
  const placed = pairs => pairs.map(pair => pair.map(({ u, v }) => [x(u), y(v)]));
  const pathOf = pairs => placed(pairs).map(pair => `M${pair.map(end => end.map(value => value.toFixed(1))).join("L")}`).join("");
  return {
    x, y, density, raster, lines: lines.map(placed), outline: pathOf(cut.outline), paths: lines.map(pathOf),
    triangleAt: (px, py) => raster.owners[Math.floor(toRow(py)) * raster.width + Math.floor(toColumn(px))] ?? -1,
  };
}

/** A group that holds others, as an outline may, is longer than they are, and goes under them. */
function addLines(svg, { outline, paths }, boundaries, frame) {
  const id = `clip-${clipCount++}`;
  const clip = svg.append("clipPath").attr("id", id).append("rect");
  Object.entries(frame).forEach(([name, value]) => clip.attr(name, value));
  const group = svg.append("g").attr("class", "lines").attr("clip-path", `url(#${id})`);
  group.append("path").attr("class", "outline").attr("d", outline);
  group.append("path").attr("class", "casing").attr("d", paths.join(""));
  for (const k of d3.sort(d3.range(paths.length), k => -paths[k].length)) {
    group.append("path").attr("class", "boundary").attr("stroke", boundaries[k].colour).attr("d", paths[k]);
  }
}

function inView(markers, { box, across, slice }, x, y) {
  const within = (scale, place) => d3.min(scale.domain()) <= place && place <= d3.max(scale.domain());
  return markers.filter(({ position }) => within(x, position[across[0]]) && within(y, position[across[1]])).map(marker => ({
    ...marker, at: [x(marker.position[across[0]]), y(marker.position[across[1]])],
    isOff: Boolean(slice) && Math.abs(marker.position[slice.normal] - slice.level) > NEAR_SLICE * spanOf(box, slice.normal),
  }));
}

function fieldLines({ cut, slice }, { x, y, triangleAt }, px, py, values, label) {
  const k = triangleAt(px, py);
  if (k < 0) return [];
  const place = [x.invert(px), y.invert(py)];
  const corners = [0, 1, 2].map(i => cut.points[cut.triangles[k + i]]);
  // The pointer may be a part of a pixel outside the pixel's triangle.
  const [s, t] = weightsIn(...corners).map(weight => weight(...place));
  const weights = [1 - s - t, s, t].map(weight => Math.max(0, weight));
  const value = corners.reduce((sum, corner, i) => sum + weights[i] * valueAt(corner, values), 0) / d3.sum(weights);
  const { a, b, t: share } = corners[d3.maxIndex(weights)];
  if (slice) place.splice(slice.normal, 0, slice.level);
  return [`${label}: ${number(value)}`, `at ${placeText(place)}`, `near node ${data.domain.nodes[share < 0.5 ? a : b]}`];
}

function sensorText({ name, position, observations, value }) {
  return `${sentences("sensor", name, (isSolid || !name) && `at ${placeText(position)}`)}: `
    + (observations === 1 ? `observed ${number(value)}` : `${whole(observations)} observations`);
}
