// The key to the chart.
import { el } from "../common/dom.js";
import { KINDS, SEVERITIES, kindName, mark } from "../common/marks.js";

const MEANINGS = {
  MOVE: "The price has gone far, for this symbol, in whatever time it took",
  TREND: "The trend has made a top or a bottom",
  REVERSION: "The series has stopped or begun reverting to a mean",
  JUMP: "The price moved abruptly and stayed",
  SPIKE: "The price moved abruptly and came back",
  LEVEL: "A series that reverts to a mean has a new mean",
  DRIFT: "The average change per bar is different",
  VOLATILITY: "The size of the changes is different",
  FLASH: "The first word of an abrupt move, before its bar has closed; hollow on the chart once withdrawn",
  NOTICE: "A move as rare as --moves-every; a break just past the false-alarm threshold",
  WARNING: "A move 5 times rarer; a break clearly past the threshold",
  CRITICAL: "A move 25 times rarer; a break far past the threshold, however small it is",
};

const swatch = (style, text, title) => el("li", { title }, el(`i.swatch.${style}`), text);
const marked = (found, name) => el("li", { title: MEANINGS[name] }, mark(found), kindName(name));

export function legend() {
  return el(
    "div.legend",
    {},
    el(
      "ul",
      {},
      swatch("settled", "Trend"),
      swatch("unsettled", "Unsettled", "The trend's recent past, which may yet be redrawn"),
      swatch("band", "Forecast, 95%"),
      swatch("interval", "Break time, 90%", "The break lies in this interval nine times in ten"),
      swatch("detection", "Detected"),
      swatch("index", "Market", "The market's index, scaled to start from this price at the left edge"),
    ),
    el(
      "ul",
      {},
      KINDS.map((kind) => marked({ kind }, kind)),
    ),
    el(
      "ul",
      {},
      SEVERITIES.map((severity) => marked({ kind: "JUMP", severity }, severity)),
    ),
  );
}
