// Rank plots: for each chain, a histogram of its draws' ranks among those of all the chains shown.

function rankFigure(title, { chains, ranks }) {
  return { title, draw: (holder, width) => drawRanks(holder, width, chains, ranks) };
}

function drawRanks(holder, width, chains, ranks) {
  const bins = ranks[0].length;
  const [left, top, bottom] = [62, 8, 250 - BELOW];
  const svg = addSvg(holder, width, bottom + BELOW);
  const x = d3.scaleLinear([0, 1], [left, width - 14]);
  const rows = d3.scaleBand(d3.range(chains.length), [top, bottom]).paddingInner(0.15);
  const tall = d3.scaleLinear([0, Math.max(1.5 / bins, d3.max(ranks.flat()))], [0, rows.bandwidth()]);
  ranks.forEach((shares, k) => {
    const base = rows(k) + rows.bandwidth();
    svg.append("path").attr("class", "series").attr("fill", nthColour(k, chains.length)).attr("d", shares
      .map((share, bin) => `M${x(bin / bins) + 0.5},${base}v${-tall(share)}H${x((bin + 1) / bins) - 0.5}V${base}z`).join(""));
    svg.append("path").style("stroke", INK).attr("stroke-dasharray", "4 3").attr("stroke-opacity", 0.6)
      .attr("d", `M${left},${base - tall(1 / bins)}H${x(1)}`);
    svg.append("text").attr("x", left - 6).attr("y", base - 3).attr("text-anchor", "end").text(`chain ${chains[k]}`);
  });
  const percent = d3.format(".3~%");
  addAxis(svg, d3.axisBottom, x, [0, 0.25, 0.5, 0.75, 1].map(rank => [rank, percent(rank)]), [0, bottom + 2]);
  addLabel(svg, "rank", x(0.5), bottom + BELOW - 8);
  addHover(svg, (px, py) => {
    const [k, bin] = [Math.floor((py - top) / rows.step()), Math.floor(bins * x.invert(px))];
    return ranks[k]?.[bin] !== undefined && {
      lines: [`chain ${chains[k]}`, `${percent(ranks[k][bin])} of its draws rank from ${percent(bin / bins)} to ${percent((bin + 1) / bins)}`],
    };
  });
}
