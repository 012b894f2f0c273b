// Tables. A row is { cells, style? }. A column whose title is false is left out.

const ROWS_AT_FIRST = 15;

/** The first column and those that are named hold words, and all others numbers. */
function addTable(section, titles, rows, wordColumns = []) {
  const columns = d3.range(titles.length).filter(k => titles[k]);
  const kind = k => k === 0 || wordColumns.includes(titles[k]) ? "words" : null;
  const holder = section.append("div").attr("class", "comparison");
  const table = holder.append("table");
  table.append("thead").append("tr").selectAll("th").data(columns).join("th").attr("class", kind).text(k => titles[k]);
  table.append("tbody").selectAll("tr").data(rows).join("tr").attr("class", row => row.style)
    .selectAll("td").data(row => columns.map(k => [k, row.cells[k]])).join("td").attr("class", ([k]) => kind(k)).text(([, text]) => text);
  if (rows.length > 2 * ROWS_AT_FIRST) {
    table.selectAll("tbody tr").classed("surplus", (_, k) => k >= ROWS_AT_FIRST);
    const more = section.append("details").attr("class", "more").on("toggle", () => table.classed("whole", more.property("open")));
    more.append("summary").text(`All ${whole(rows.length)} rows`);
  }
  return holder;
}

/** Formats numbers near a value, to two digits of its spread. */
function formatBeside(value, spread) {
  const decimals = spread > 0 && spread < Infinity ? 1 - Math.floor(Math.log10(spread)) : NaN;
  const isPlain = decimals <= 7 && Math.abs(value) < 1e6;
  const digits = Math.max(2, Math.min(15, decimals + Math.floor(Math.log10(Math.abs(value))) + 1 || 4));
  return other => isPlain && Math.abs(other) < 1e9 ? d3.format(`,.${Math.max(0, decimals)}f`)(other) : rough(other, digits);
}

function rough(value, digits) {
  if (!Number.isFinite(value)) return value === Infinity ? "∞" : "–";
  const size = Math.abs(value);
  return d3.format(size >= 1e6 || (size < 1e-5 && size > 0) ? `.${digits - 1}e` : `,.${digits}~r`)(value);
}
