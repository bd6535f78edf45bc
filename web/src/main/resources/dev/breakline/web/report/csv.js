// Breaks as a CSV download.
import { el } from "../common/dom.js";

const FIELDS = "symbol time kind direction severity score before after price earliest latest detectedAt words id".split(
  " ",
);

// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
function cell(value) {
  if (typeof value === "number") return String(value);
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function downloadCsv(breaks) {
  const rows = [FIELDS, ...breaks.map((found) => FIELDS.map((field) => found[field]))];
  const lines = rows.map((row) => `${row.map(cell).join(",")}\r\n`);
  // Without a byte order mark Excel does not read UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  el("a", { href, download: "breaks.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
