// Pairwise densities, as a lower triangle with histograms on its diagonal.

const HELD_SHARES = [0.95, 0.8, 0.5, 0.2];

function addPairs() {
  const { ofSubspace, values } = data.pairs;
  const title = ofSubspace ? "Coordinates along the leading directions" : "The field at a few nodes";
  addRow(addSection("Pairwise densities"), [{ title, draw: drawPairs }], sentences(
    "The shades hold about 95%, 80%, 50% and 20% of the draws. A Gaussian posterior would give ellipses.",
    ofSubspace && "Coordinates are in prior sds.",
    thinned(values[0].length, data.chains * data.draws, data.smc ? "particles" : "draws")), 1);
}

function drawPairs(holder, width) {
  const { names, values } = data.pairs;
  const [left, gap] = [56, width > 600 ? 10 : 4];
  const step = Math.min(150, (width - left) / names.length);
  const size = step - gap;
  const bottom = names.length * step - gap;
  const svg = addSvg(holder, width, bottom + BELOW + 2);
  const scales = values.map(draws => scaleOf({}, draws, 0.06).range([0, size]));
  const label = k => size < 70 ? names[k].replace(/^\w+ /, "") : names[k];

  names.forEach((_, row) => {
    const ticks = ticksOf(scales[row], {}, size < 70 ? 1.5 : 3);
    addAxis(svg, d3.axisBottom, scales[row], ticks, [left + row * step, bottom]);
    addLabel(svg, label(row), left + row * step + size / 2, bottom + 30);
    if (row > 0) {
      addAxis(svg, d3.axisLeft, scales[row].copy().range([size, 0]), ticks, [left, row * step]);
      addLabel(svg, label(row), 7, row * step + size / 2, -90);
    }
    for (let column = 0; column <= row; column++) {
      const cell = svg.append("svg").attr("x", left + column * step).attr("y", row * step)
        .attr("width", size).attr("height", size).style("width", `${size}px`).style("overflow", "hidden");
      cell.append("rect").attr("width", size).attr("height", size).style("fill", "var(--wash)");
      const xs = values[column].map(scales[column]);
      if (column === row) addHistogram(cell, xs, size);
      else addContours(cell, xs, values[row].map(value => size - scales[row](value)), size);
    }
  });
  addHover(svg, (px, py) => {
    const [column, row] = [Math.floor((px - left) / step), Math.floor(py / step)];
    if (column < 0 || column > row || row >= names.length) return undefined;
    const at = (k, place) => `${names[k]}: ${number(scales[k].invert(place))}`;
    const across = at(column, px - left - column * step);
    return {
      lines: column === row
        ? [across, `mean ${number(d3.mean(values[row]))}, sd ${number(d3.deviation(values[row]))}`]
        : [across, at(row, size - py + row * step), `correlation: ${d3.format(".2f")(correlation(values[column], values[row]))}`],
    };
  });
}

function addHistogram(cell, places, size) {
  const bins = d3.bin().domain([0, size]).thresholds(d3.range(1, 28).map(k => k * size / 28))(places);
  const y = d3.scaleLinear([0, d3.max(bins, bin => bin.length)], [size, 0.08 * size]);
  cell.append("path").attr("class", "series").style("fill", ACCENT).attr("fill-opacity", 0.7)
    .attr("d", bins.map(bin => `M${bin.x0},${size}V${y(bin.length)}H${bin.x1}V${size}z`).join(""));
}

/** A blurred histogram, cut at the densities above which given shares of it lie. */
function addContours(cell, xs, ys, size) {
  const side = 80;
  const density = new Float64Array(side * side);
  const index = place => Math.floor(side * place / size);
  xs.forEach((x, k) => density[index(x) + side * index(ys[k])]++);
  // Scott's rule, for draws that span about eight sds.
  d3.blur2({ data: density, width: side }, (side / 8) * xs.length ** (-1 / 6));
  const descending = density.slice().sort().reverse();
  const held = d3.cumsum(descending);
  const path = d3.geoPath(d3.geoIdentity().scale(size / side));
  for (const share of HELD_SHARES) {
    const level = descending[d3.bisect(held, share * held.at(-1))];
    cell.append("path").attr("class", "series").style("fill", ACCENT).attr("fill-opacity", 0.27)
      .attr("d", path(d3.contours().size([side, side]).contour(density, level)));
  }
}

function correlation(xs, ys) {
  const [xMean, yMean] = [d3.mean(xs), d3.mean(ys)];
  return d3.sum(xs, (x, k) => (x - xMean) * (ys[k] - yMean)) / ((xs.length - 1) * d3.deviation(xs) * d3.deviation(ys));
}
