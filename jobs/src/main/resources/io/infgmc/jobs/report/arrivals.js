// Where the water of each travel time ends.

const TRAVEL_TIME = "travel-time";
const NEVER = "never";

function arrivalFigure(part, arrivals) {
  const names = rowNames(part);
  const places = [...new Set(arrivals.map(({ destination }) => destination))].filter(place => place !== NEVER);
  const colourOf = place => place === NEVER ? MUTED : nthColour(places.indexOf(place), places.length);
  const ofRow = k => arrivals.filter(({ row }) => row === part.indices[k]);
  const draw = (holder, width) => {
    const { svg, left, right, bottom, y, rowAt } = addNamedRows(holder, width, names);
    const x = d3.scaleLinear([0, 1], [left, right]);
    names.forEach((_, k) => ofRow(k).reduce((start, { destination, probability }) => {
      svg.append("path").attr("class", "series").style("stroke", colourOf(destination)).attr("stroke-width", 14)
        .attr("d", `M${x(start)},${y(k)}H${x(start + probability)}`);
      return start + probability;
    }, 0));
    addAxis(svg, d3.axisBottom, x, d3.range(0, 1.1, 0.25).map(share => [share, d3.format(".0%")(share)]), [0, bottom]);
    addLabel(svg, "chance", (left + right) / 2, bottom + 30);
    addHover(svg, (_, py) => rowAt(py) !== false
      && { lines: [names[rowAt(py)], ...ofRow(rowAt(py)).map(({ destination, probability }) => `${destination}: ${percent(probability)}`)] });
    addLegend(holder, [...places, ...arrivals.some(({ destination }) => destination === NEVER) ? [NEVER] : []]
      .map(place => ({ name: clipped(place, 40), kind: "solid", colour: colourOf(place) })), left);
  };
  return { title: "Where the water ends", draw };
}

function addArrivalTable(section, part, arrivals) {
  const names = rowNames(part);
  addTable(section, ["from", "destination", "chance", "Monte Carlo error", "median time", "90% interval"],
    arrivals.map(({ row, destination, probability, mcse, q5, q50, q95 }) => ({
      cells: [names[part.indices.indexOf(row)], destination, percent(probability), mcse === undefined ? "–" : d3.format(".1%")(mcse),
        rough(q50, 3), q5 === undefined ? "–" : `${rough(q5, 3)} to ${rough(q95, 3)}`],
    })), ["destination"]);
  addCaption(section, "The times here are of those draws that end there. Water that never arrives has an infinite travel time."
    + " At most 8 destinations are listed for each start.");
}
