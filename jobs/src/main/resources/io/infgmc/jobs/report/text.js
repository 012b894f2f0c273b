// The page's data, and numbers as text. Text from the data reaches the page through textContent alone.

const data = JSON.parse(document.getElementById("data").textContent, (key, value) => {
  if (value?.float64 !== undefined) return Array.from(new Float64Array(unpacked(value.float64)));
  return value?.uint16 === undefined ? value : new Uint16Array(unpacked(value.uint16));
});

function unpacked(base64) {
  const text = atob(base64);
  return new Uint8Array(text.length).map((_, i) => text.charCodeAt(i)).buffer;
}

const whole = d3.format(",d");

function number(value) {
  if (!Number.isFinite(value)) return "undefined";
  return Math.abs(value) >= 1e4 && Math.abs(value) < 1e9 ? whole(value) : d3.format(".5~g")(value);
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
