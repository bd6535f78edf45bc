// Events as a CSV download.
import { el } from "../common/dom.js";
import { eventTimes } from "../common/format.js";
import { zoneName } from "../common/zone.js";

const FIELDS = [
  "symbol time kind direction severity score before after price earliest latest detectedAt words id",
  "began detected zone flashLeadSeconds priceBefore marketChange onceInDays volumeRatio status",
].flatMap((names) => names.split(" "));

// A member's break has as `before` the price that its market's move would have led to; `priceBefore` is as traded.
function rowOf(event) {
  const flashLeadSeconds = event.lead == null ? null : event.lead / 1000;
  const priceBefore =
    event.priceBefore ?? (["JUMP", "SPIKE", "MOVE", "FLASH"].includes(event.kind) ? event.before : null);
  const all = { ...event, ...eventTimes(event), zone: event.date ? null : zoneName(), flashLeadSeconds, priceBefore };
  return FIELDS.map((field) => all[field] ?? "");
}

// A spreadsheet runs text that starts like a formula, unless an apostrophe comes first.
function cell(value) {
  if (typeof value === "number") return String(value);
  const text = /^(\s*[=+\-@＝＋－＠]|[\t\r\n])/.test(value) ? `'${value}` : value;
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export function downloadCsv(events) {
  const rows = [FIELDS, ...events.map(rowOf)];
  const lines = rows.map((row) => `${row.map(cell).join(",")}\r\n`);
  // Without a byte order mark Excel does not read UTF-8.
  const href = URL.createObjectURL(new Blob(["\ufeff", ...lines], { type: "text/csv" }));
  el("a", { href, download: "breaks.csv" }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
