// The selected event in full, under the chart.
import { addressOf } from "../common/address.js";
import { el, fact } from "../common/dom.js";
import { leadWords } from "../common/flashes.js";
import { count, eventTimes, timeSpan } from "../common/format.js";
import { mark, sentence, severityBadge, verdictBadge } from "../common/marks.js";

function breakFacts(found, full) {
  const interval = found.earliest === found.latest ? "this bar" : timeSpan(full(found.earliest), full(found.latest));
  return [fact("90% interval", interval), fact("Score", found.score.toFixed(1))];
}

function growth({ records }, format) {
  const steps = records.map((record) => `${format(record.price)} (${eventTimes(record).detected})`);
  return records.length > 1 && fact("Told at", steps.join(", "));
}

export function eventCard(found, series) {
  if (found.kind === "FLASH") return flashCard(found);
  const full = (time) => series.formatTime(Date.parse(time));
  const format = series.priceFormatAt(series.pointAt(found.at));
  const detected = found.detectedDate ?? full(found.detectedAt).replace(`${full(found.time).split(" ")[0]} `, "");
  return [
    el("p", {}, mark(found), sentence(found), severityBadge(found)),
    el(
      "dl",
      {},
      fact("Began", found.kind === "MOVE" ? `${full(found.time)}, at ${format(found.before)}` : full(found.time)),
      fact("Detected", `${detected}, after ${count(found.bars ?? found.detected - found.at + 1, "bar")}`),
      found.lead != null && fact("Flash", leadWords(found)),
      found.score !== undefined && breakFacts(found, full),
      found.kind === "MOVE" && growth(found, format),
    ),
  ];
}

function flashCard(flash) {
  const { began, detected } = eventTimes(flash);
  return [
    el("p", {}, mark(flash), sentence(flash), verdictBadge(flash)),
    el("dl", {}, fact("Began", began), fact("Flashed", detected)),
  ];
}

/** For a member that has no event of its own where its market has one. */
export function marketCard(found) {
  return [
    el("p", {}, "It had no event of its own here. It moved with its market:"),
    el("p", {}, mark(found), el("a", { href: addressOf(found) }, sentence(found)), eventTimes(found).began),
  ];
}

export function keyHints() {
  const hint = (keys, action) =>
    el(
      "span",
      {},
      keys.map((key) => el("kbd", {}, key)),
      action,
    );
  return el(
    "div.hints",
    {},
    el("span", {}, "Click an event for its details. Scroll to zoom, drag to pan."),
    hint(["←", "→"], "read bars"),
    hint(["+", "−"], "zoom"),
    hint(["P", "N"], "events"),
    hint(["0"], "all"),
  );
}
