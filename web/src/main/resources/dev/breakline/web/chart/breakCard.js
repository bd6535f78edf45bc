// The selected break or flash in full, under the chart.
import { el, fact } from "../common/dom.js";
import { leadWords } from "../common/flashes.js";
import { count, eventTimes, timeSpan } from "../common/format.js";
import { mark, sentence, severityBadge, verdictBadge } from "../common/marks.js";

function rarity(score) {
  return score >= 9 ? "under 1 in a billion bars" : `1 in ${count(Number((10 ** score).toPrecision(2)))} bars`;
}

export function breakCard(found, series) {
  const full = (time) => series.formatTime(Date.parse(time));
  const detected = found.detectedDate ?? full(found.detectedAt).replace(`${full(found.time).split(" ")[0]} `, "");
  const interval = found.earliest === found.latest ? "this bar" : timeSpan(full(found.earliest), full(found.latest));
  return [
    el("p", {}, mark(found), sentence(found), severityBadge(found)),
    el(
      "dl",
      {},
      fact("Began", full(found.time)),
      fact("90% interval", interval),
      fact("Detected", `${detected}, after ${count(found.detected - found.at + 1, "bar")}`),
      found.lead !== null && fact("Flash", leadWords(found)),
      fact("By chance", rarity(found.score)),
    ),
  ];
}

export function flashCard(flash) {
  const { began, detected } = eventTimes(flash);
  return [
    el("p", {}, mark(flash), sentence(flash), verdictBadge(flash)),
    el("dl", {}, fact("Began", began), fact("Flashed", detected)),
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
    el("span", {}, "Click a break for its details. Scroll to zoom, drag to pan."),
    hint(["←", "→"], "read bars"),
    hint(["+", "−"], "zoom"),
    hint(["P", "N"], "breaks"),
    hint(["0"], "all"),
  );
}
