// Colour scales, all perceptually uniform, and their bars.

const BAR_ROOM = 76;
const UNKNOWN_COLOUR = "#9aa0a6";

function palette(interpolate, domain, label) {
  const scale = d3.scaleQuantize(domain, d3.quantize(interpolate, 255)).unknown(UNKNOWN_COLOUR);
  return { domain, label, colour: scale };
}

/** Gives every node the colour of an unknown value. */
const GROUND = palette(d3.interpolateGreys, [0, 1], "");

const extentAt = (values, nodes) => d3.extent(nodes, node => Number.isFinite(values[node]) ? values[node] : undefined);

/** A scale that stays the same in every view. */
function fixedPalette(interpolate, domain, label) {
  const colours = palette(interpolate, domain, label);
  return { ...colours, at: () => colours };
}

/** One scale for all of some fields. Its at(nodes) is the scale for those nodes alone. */
function sharedPalette(interpolate, label, ...fields) {
  const known = fields.filter(Boolean);
  const at = nodes => palette(interpolate, extentOf(known.flatMap(field => extentAt(field, nodes))), label);
  return { ...palette(interpolate, extentOf(known.flat()), label), at };
}

/** Red above zero, and blue below. */
function signedPalette(label, values) {
  const size = d3.max(extentOf(values), Math.abs);
  const at = nodes => signedPalette(label, extentAt(values, nodes));
  return { ...palette(t => d3.interpolateRdBu(1 - t), [-size, size], label), at };
}

function addColourBar(svg, { domain, label, colour }, left, top, bottom) {
  const scale = d3.scaleLinear(domain, [bottom, top]);
  svg.append("g").attr("shape-rendering", "crispEdges").selectAll("rect").data(d3.range(top, bottom, 2)).join("rect")
    .attr("x", left).attr("width", 11).attr("y", y => y).attr("height", y => Math.min(2, bottom - y))
    .attr("fill", y => colour(scale.invert(y + 1)));
  const ticks = ticksOf(scale, {}, Math.max(3, Math.min(6, (bottom - top) / 50)));
  addAxis(svg, d3.axisRight, scale, ticks, [left + 11, 0]).select(".domain").remove();
  addLabel(svg, label, left + 30 + textWidth(ticks), (top + bottom) / 2, -90);
}

/** Tableau's colours, and past ten a rainbow. */
function nthColour(k, count) {
  return count <= 10 ? d3.schemeTableau10[k] : d3.interpolateSinebow(k / count);
}
