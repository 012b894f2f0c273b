// What stands on a map: boundaries, wells, sensors and spots. An overlay is { boundaries, wells, wellCount, spots? }.
// A spot is { position, role, name, lines, value?, isOutlier? }. Spots take the place of the sensors.

/** Bright, since each line has a dark casing and may lie on any colour. */
const BOUNDARY_COLOURS = ["#ff6b6b", "#5cd0ff", "#ffa62b", "#f29bff", "#b6f25c", "#8f9bff", "#d9b38c", "#e6e6e6"];

const MOST_LABELS = 12;
const MOST_SPOT_LABELS = 40;

/** The sides of a rectangle need no colour to be told apart, so theirs shows the kind of condition. */
function sideColour(condition) {
  return BOUNDARY_COLOURS[condition.includes("head") ? 1 : condition.includes("inflow") ? 2 : 7];
}

function overlayOf(plan) {
  const mesh = data.domain.site;
  const boundaries = (mesh?.boundaries ?? plan?.sides ?? []).map((boundary, k) =>
    ({ ...boundary, condition: plan?.conditions[k], colour: mesh ? BOUNDARY_COLOURS[k] : sideColour(plan.conditions[k]) }));
  const { wells = [], wellCount = 0 } = plan ?? mesh ?? {};
  return { boundaries, wells, wellCount };
}

const runOverlay = overlayOf(data.plan);

function boundaryText({ name, condition }, length = Infinity) {
  return clipped(name, length) + (condition ? `: ${condition}` : "");
}

function wellText({ name, position, duty }, placeText) {
  return sentences("well", name, `at ${placeText(position)}`) + (duty ? `: ${duty}` : "");
}

function addOverlayLegend(bar, { boundaries, wells, spots }, plain, hasSensors) {
  addLegend(bar, [
    ...boundaries.map(boundary => ({ name: boundaryText(boundary, 40), kind: "boundary", colour: boundary.colour })),
    { name: !plain && wells.length > 0 && "well", kind: "well" },
    { name: !plain && !spots && hasSensors && "sensor", kind: "sensor" },
    { name: spots?.length > 0 && spots.every(({ role }) => role === "forecast") && "place of a forecast", kind: "spot forecast" },
  ], 0);
}

/** Markers have their place in pixels as `at`, and are faint if `isOff` the slice. Spots are named before wells. */
function addMarkers(svg, { wells, sensors, spots }, colours, frame, areHuddled) {
  const size = areHuddled || wells.length + sensors.length + spots.length > 100 ? 0.65 : 1;
  const triangles = places => places.map(([px, py]) => `M${px},${py + 7 * size}l${6 * size},${-10.5 * size}h${-12 * size}z`).join("");
  for (const isOff of [true, false]) {
    const here = markers => markers.filter(marker => Boolean(marker.isOff) === isOff);
    const group = svg.append("g").attr("opacity", isOff ? 0.4 : null);
    group.append("path").attr("class", "wells").attr("d", triangles(here(wells).map(({ at }) => at)));
    group.append("path").attr("class", "sensors").attr("d", circles(here(sensors).map(({ at }) => at), 2.6 * size));
    for (const { at, role, value, isOutlier } of here(spots)) {
      group.append("path").attr("class", `spot ${role}`).attr("d", SYMBOLS[role]([at], 6 * size))
        .attr("fill", value === undefined ? "#fff" : colours.colour(value));
      if (isOutlier) group.append("path").attr("class", "outlier").attr("d", circles([at], 6 * size + 4));
    }
  }
  if (areHuddled) return;
  const named = spots.filter(spot => spot.isOutlier || (spots.length <= MOST_SPOT_LABELS && !spot.isOff)).reverse();
  addNames(svg, [...named, ...wells.length > MOST_LABELS ? [] : wells], [...spots, ...wells], frame);
}

/** Each name goes beside, above or below its marker, or else is left to the pointer. */
function addNames(svg, markers, obstacles, { left, right }) {
  const taken = [];
  for (const { name, role, isOff, isOutlier, at: [px, py] } of markers.filter(({ name }) => name)) {
    if (taken.some(other => other.name === name && nearTo(px, py)(other))) continue;
    const text = clipped(name, 18);
    const [length, gap] = [textWidth([[0, text]]), isOutlier ? 13 : role ? 9 : 8];
    const middle = Math.max(left + length / 2, Math.min(px, right - length / 2 - 2));
    const places = [
      { x: px + gap, y: py, anchor: "start", start: px + gap },
      { x: px - gap, y: py, anchor: "end", start: px - gap - length },
      ...[-1, 1].map(side => ({ x: middle, y: py + side * (gap + 5), anchor: "middle", start: middle - length / 2 })),
    ].filter(({ y, start }) => start >= left && start + length < right
      && !taken.some(other => Math.abs(other.y - y) < 12 && start < other.end && other.start < start + length));
    const hidesNone = ({ y, start }) => !obstacles.some(({ at }) => Math.abs(at[1] - y) < 10 && start - 5 < at[0] && at[0] < start + length + 3);
    const place = places.find(hidesNone) ?? (isOutlier || !obstacles[0].role ? places[0] : undefined);
    if (!place) continue;
    taken.push({ ...place, name, at: [px, py], end: place.start + length });
    svg.append("text").attr("class", "name").attr("x", place.x).attr("y", place.y + 3.5)
      .attr("text-anchor", place.anchor).attr("opacity", isOff ? 0.6 : null).text(text);
  }
}

const nearTo = (px, py) => ({ at }) => Math.hypot(at[0] - px, at[1] - py) < 7;

function spotLines(spots, px, py) {
  return spots.findLast(nearTo(px, py))?.lines ?? [];
}

function distanceTo([[x1, y1], [x2, y2]], px, py) {
  const [dx, dy] = [x2 - x1, y2 - y1];
  const t = Math.max(0, Math.min(1, ((px - x1) * dx + (py - y1) * dy) / (dx * dx + dy * dy) || 0));
  return Math.hypot(x1 + t * dx - px, y1 + t * dy - py);
}

/** Ticks count from a round number if coordinates are large beside their range, as a map's are. */
function shiftedAxis(name, [least, most], domain) {
  const unit = 10 ** Math.floor(Math.log10(most - least));
  const origin = Math.abs(least) > Math.max(1e4, 3 * (most - least)) ? unit * Math.floor(least / unit + 0.1) : 0;
  return {
    scale: d3.scaleLinear().domain(domain),
    label: name + (origin === 0 ? "" : ` ${origin > 0 ? "−" : "+"} ${d3.format(",.12~r")(Math.abs(origin))}`),
    ticks: count => ticksOf(d3.scaleLinear().domain(domain.map(end => end - origin)), {}, Math.max(2, count))
      .map(([value, text]) => [value + origin, text]),
  };
}
