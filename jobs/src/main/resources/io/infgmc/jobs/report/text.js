// The page's data, and numbers as text. Text from the data reaches the page through textContent alone.

const data = JSON.parse(document.getElementById("data").textContent, (key, value) => {
  if (value?.float64 !== undefined) return Array.from(new Float64Array(unpacked(value.float64)));
  if (value?.float32 !== undefined) return Array.from(new Float32Array(unpacked(value.float32)));
  return value?.uint16 === undefined ? value : new Uint16Array(unpacked(value.uint16));
});

function unpacked(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)).buffer;
}

const whole = d3.format(",d");

function number(value) {
  if (!Number.isFinite(value)) return value === Infinity ? "infinite" : "undefined";
  return Math.abs(value) >= 1e4 && Math.abs(value) < 1e9 ? whole(value) : d3.format(".5~g")(value);
}

/** Only none is 0%, and only all 100%. */
function percent(share) {
  if (!Number.isFinite(share)) return "–";
  if (share > 0 && share < 0.005) return "under 1%";
  return share >= 0.995 && share < 1 - 1e-12 ? "over 99%" : d3.format(".0%")(share);
}

function counted(count, thing) {
  return `${whole(count)} ${thing}${count === 1 ? "" : "s"}`;
}

/** What the field is called in a sentence, and on an axis. */
const FIELD = data.label.name || "u";
const FIELD_AXIS = clipped(FIELD, 30) + (data.label.units && ` (${clipped(data.label.units, 16)})`);

function quantityName(quantity) {
  if (quantity === "field") return data.label.name || quantity;
  return quantity === "travel-time" ? "travel time" : quantity || "value";
}

function quantityAxis(quantity) {
  return quantity === "field" && (data.label.name || data.label.units) ? FIELD_AXIS : clipped(quantityName(quantity), 40);
}

/** Joins the sentences that apply. */
function sentences(...parts) {
  return parts.filter(Boolean).join(" ");
}

/** Says that something was thinned for display, if it was. */
function thinned(shown, count, things) {
  return shown < count && `Shown: ${whole(shown)} of ${whole(count)} ${things}.`;
}

function clipped(text, length) {
  const letters = Array.from(text);
  return letters.length > length ? `${letters.slice(0, length - 1).join("")}…` : text;
}
