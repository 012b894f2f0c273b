// Scales and axes. An axis is { label, log?, digits?, linearBelow?, integer?, names?, domain? }; an integer axis counts
// from 0, and the ticks of a short logarithmic one begin with its digits.

const BELOW = 38;

/** The range of the finite values, widened where it would be empty. */
function extentOf(values, log = false) {
  const [least, most] = d3.extent(values.filter(value => Number.isFinite(value) && (!log || value > 0)));
  if (least === undefined) return log ? [0.1, 1] : [0, 1];
  if (least < most) return [least, most];
  const room = Math.abs(least) / 2 || 1;
  return [least - room, most + room];
}

/** A scale onto [0, 1] that leaves a share of room at both ends. */
function scaleOf(axis, values, room) {
  const kind = axis.linearBelow ? d3.scaleSymlog().constant(axis.linearBelow) : axis.log ? d3.scaleLog() : d3.scaleLinear();
  const scale = kind.domain(axis.domain ?? extentOf(values, axis.log && !axis.linearBelow));
  return axis.domain ? scale : scale.domain([scale.invert(-room), scale.invert(1 + room)]);
}

/** About this many ticks, as [value, text]. */
function ticksOf(scale, axis, count) {
  const [least, most] = scale.domain();
  if (axis.linearBelow) return [[0, "0"], ...ticksOf(d3.scaleLog().domain([axis.linearBelow, most]), { ...axis, linearBelow: 0 }, count)];
  if (axis.log && most / least > 6) {
    const values = most / least > 200
      ? d3.ticks(Math.log10(least), Math.log10(most), count).filter(Number.isInteger).map(power => 10 ** power)
      : scale.ticks().filter(value => (axis.digits ?? "125").includes(value.toExponential(0)[0]));
    return values.map(value => [value, d3.format(Math.abs(Math.log10(value)) > 4 ? ".0e" : "~g")(value)]);
  }
  const size = Math.max(-least, most);
  const linear = d3.scaleLinear([least, most], [0, 1]);
  const format = axis.integer ? whole : linear.tickFormat(count, size >= 1e8 || size < 1e-3 ? "~e" : ",f");
  return linear.ticks(count)
    .filter(value => !axis.integer || (Number.isInteger(value) && value >= 0))
    .map(value => [value, value === 0 ? "0" : format(value)]);
}

function textWidth(ticks) {
  return 6.4 * (d3.max(ticks, ([, text]) => text.length) ?? 0);
}

function addAxis(svg, side, scale, ticks, [left, top]) {
  const axis = side(scale).tickValues(ticks.map(([value]) => value)).tickFormat((_, k) => ticks[k][1]);
  return svg.append("g").attr("transform", `translate(${left},${top})`)
    .call(axis.tickSizeInner(4).tickSizeOuter(0)).attr("font-family", null);
}

/** A lone letter stays upright. */
function addLabel(svg, text, left, top, angle = 0) {
  svg.append("text").attr("class", "label").attr("dy", "0.32em").text(text)
    .attr("transform", `translate(${left},${top}) rotate(${text.length > 1 ? angle : 0})`);
}

function addSvg(holder, width, height) {
  return holder.append("div").attr("class", "plot").append("svg").attr("viewBox", [0, 0, width, height]);
}

/** A canvas under an SVG, in the SVG's coordinates. It takes what would be too many elements. */
function addCanvas(svg) {
  const { width, height } = svg.node().viewBox.baseVal;
  const density = Math.max(2, devicePixelRatio);
  const canvas = d3.select(svg.node().parentNode).insert("canvas", "svg").style("width", "100%")
    .attr("width", Math.round(width * density)).attr("height", Math.round(height * density));
  const context = canvas.node().getContext("2d");
  context.scale(density, density);
  return { context, density, onPixel: place => Math.round(place * density) / density };
}
