// What the maps of a mesh show: a close-up or the whole, and in space one slice. All maps follow the same controls.

const AXIS_NAMES = ["x", "y", "z"];
const isSolid = site.whole.low.length === 3;
const rangeOf = (box, axis) => [box.low[axis], box.high[axis]];
const spanOf = (box, axis) => box.high[axis] - box.low[axis];

const choice = { box: site.closeUp ?? site.whole, normal: 2, levels: site.whole.low.map((_, axis) => firstLevel(axis)) };
let scene;

/** Through the middle sensor or node, which is sure to be in the mesh. */
function firstLevel(axis) {
  const places = [...site.sensors, ...site.wells].map(({ position }) => position[axis]);
  const levels = d3.sort(places.length > 0 ? places : data.domain.coordinates[axis]);
  return levels[levels.length >> 1];
}

/** A coordinate, to about a thousandth of the extent in view. */
function coordinateText(value, axis, box = choice.box) {
  return d3.format(`,.${Math.max(0, Math.min(20, 3 - Math.round(Math.log10(spanOf(box, axis)))))}~f`)(value);
}

function placeText(position) {
  return `(${position.map((value, axis) => coordinateText(value, axis)).join("; ")})`;
}

function levelText() {
  return `${AXIS_NAMES[choice.normal]} = ${coordinateText(currentScene().slice.level, choice.normal)}`;
}

/** All that the maps share under the present choice. */
function currentScene() {
  if (scene) return scene;
  const { box, normal, levels } = choice;
  const across = [0, 1, 2].filter(axis => axis !== normal);
  // A slice that only touches the mesh would be empty.
  const inset = isSolid && 1e-7 * spanOf(box, normal);
  const slice = isSolid && { normal, across, level: Math.max(box.low[normal] + inset, Math.min(box.high[normal] - inset, levels[normal])) };
  return scene = {
    box, across, slice, cut: slice ? sliceCut(slice) : planeCut(), nodes: nodesIn(box),
    lines: site.boundaries.map(boundary => boundaryLines(boundary, slice)), bySize: new Map(),
  };
}

const nodesByBox = new Map();

/** Those of the cells that reach into a box. They set the colours, which thus stay the same from slice to slice. */
function nodesIn(box) {
  if (nodesByBox.has(box)) return nodesByBox.get(box);
  const { coordinates } = data.domain;
  const sides = Uint8Array.from(coordinates[0], (_, node) => d3.sum(coordinates, (values, axis) =>
    ((values[node] < box.low[axis]) + 2 * (values[node] > box.high[axis])) << 2 * axis));
  const nodes = new Set();
  for (let k = 0; k < site.cells.length; k += coordinates.length + 1) {
    const corners = site.cells.subarray(k, k + coordinates.length + 1);
    if (corners.reduce((shared, node) => shared & sides[node], 63) === 0) corners.forEach(node => nodes.add(node));
  }
  return nodesByBox.set(box, [...nodes]).get(box);
}

/** Draws anew the maps within an element. */
function choose(change, within = document.body) {
  Object.assign(choice, change);
  scene = undefined;
  showChoice();
  drawFigures(figure => figure.bar && within.contains(figure.holder.node()));
}

function showChoice() {
  d3.selectAll(".bar button").attr("aria-pressed", change => Object.keys(change).every(key => choice[key] === change[key]));
  if (!isSolid) return;
  const [least, most] = rangeOf(choice.box, choice.normal);
  d3.selectAll(".bar input").property("value", 100 * (currentScene().slice.level - least) / (most - least));
  d3.selectAll(".bar output").text(levelText());
}

function addControls(bar, row) {
  // The maps above may change their height.
  const chooseInPlace = change => {
    const top = () => bar.node().getBoundingClientRect().top;
    const before = top();
    choose(change);
    scrollBy(0, top() - before);
  };
  const addButtons = (label, options) => {
    const group = bar.append("span").attr("class", "buttons").attr("role", "group").attr("aria-label", label);
    for (const [text, change] of options) group.append("button").datum(change).text(text).on("click", () => chooseInPlace(change));
  };
  if (site.closeUp) addButtons("Area", [["Close-up", { box: site.closeUp }], ["Whole mesh", { box: site.whole }]]);
  if (isSolid) {
    addButtons("Slice", [2, 1, 0].map(normal => [`${AXIS_NAMES[normal]} slice`, { normal }]));
    const slid = ({ target }) => ({
      levels: choice.levels.map((level, axis) =>
        axis === choice.normal ? d3.interpolate(...rangeOf(choice.box, axis))(target.value / 100) : level),
    });
    const slider = bar.append("label");
    // While it moves, only its own row keeps up.
    slider.append("input").attr("type", "range").attr("aria-label", "Position of the slice")
      .on("input", event => choose(slid(event), row.node())).on("change", event => choose(slid(event)));
    slider.append("output");
  }
  showChoice();
}
