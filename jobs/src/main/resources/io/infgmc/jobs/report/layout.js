// Sections hold rows of figures. A figure is { title, draw(holder, width) }, and is drawn anew when its width changes.
// It may have a bar(holder, row), which puts controls or a legend above its row.

const placed = [];
const tip = d3.select("body").append("div").attr("id", "tip").attr("hidden", "");

function addSection(title) {
  const id = title.toLowerCase().replaceAll(" ", "-");
  d3.select("nav").append("a").attr("href", `#${id}`).text(title);
  const section = d3.select("main").append("section").attr("id", id);
  section.append("h2").text(title);
  return section;
}

/** Adds those of the figures that apply, side by side, with one caption. */
function addRow(section, figures, caption, mostColumns = 3, fixedColumns = undefined) {
  const shown = figures.filter(Boolean);
  if (shown.length === 0) return;
  const columns = fixedColumns ?? Math.min(mostColumns, [1, 2, 4].includes(shown.length) ? 2 : 3);
  const barred = shown.find(figure => figure.bar);
  const barHolder = barred && section.append("div").attr("class", "bar");
  const row = section.append("div").attr("class", "row").style("--columns", columns);
  barred?.bar(barHolder, row);
  for (const { title, draw, bar } of shown) {
    const figure = row.append("figure");
    figure.append("figcaption").text(title);
    placed.push({ title, draw, bar, holder: figure.append("div"), width: 0 });
  }
  addCaption(section, caption);
}

function addCaption(section, caption) {
  if (caption) section.append("p").attr("class", "caption").text(caption);
}

/** Commands stand between backticks. */
function addText(section, text) {
  const paragraph = section.append("p").attr("class", "text");
  text.split(/`(infgmc [^`]+)`/).forEach((part, k) => paragraph.append(k % 2 ? "code" : "span").text(part));
  return paragraph;
}

function addNote(section, text) {
  addText(section, text).attr("class", "note");
}

function drawFigures(isStale = () => false) {
  const widths = placed.map(figure => figure.holder.node().clientWidth);
  placed.forEach((figure, k) => {
    if ((widths[k] === figure.width && !isStale(figure)) || widths[k] === 0) return;
    figure.width = widths[k];
    try {
      figure.draw(figure.holder.text(""), figure.width);
    } catch (error) {
      // The other figures are still worth seeing.
      figure.holder.text("This figure could not be drawn.");
      reportError(error);
    }
    figure.holder.selectAll("svg").attr("role", "img").attr("aria-label", figure.title);
  });
}

function showPage() {
  drawFigures();
  let pending;
  addEventListener("resize", () => {
    clearTimeout(pending);
    pending = setTimeout(() => drawFigures(), 80);
  });
}

/** Shows what describe(px, py) returns for the pointer's place: { lines, at: [px, py] to mark }, or nothing. */
function addHover(svg, describe) {
  const marker = svg.append("circle").attr("class", "marker").attr("r", 0);
  const hide = () => {
    tip.attr("hidden", "");
    marker.attr("r", 0);
  };
  svg.on("pointerleave", hide).on("pointermove pointerdown", event => {
    const found = describe(...d3.pointer(event));
    if (!found) return hide();
    marker.attr("r", found.at ? 5 : 0).attr("cx", found.at?.[0]).attr("cy", found.at?.[1]);
    const { offsetWidth, offsetHeight } = tip.attr("hidden", null).text(found.lines.filter(Boolean).join("\n")).node();
    const above = event.clientY - offsetHeight - 12;
    tip.style("left", `${Math.max(0, Math.min(event.clientX + 14, document.body.parentNode.clientWidth - offsetWidth))}px`)
      .style("top", `${above < 0 ? event.clientY + 18 : above}px`);
  });
}
