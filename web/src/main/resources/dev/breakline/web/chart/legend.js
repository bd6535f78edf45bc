// The key to the chart.
import { el } from "../common/dom.js";
import { label } from "../common/format.js";
import { KINDS, SEVERITIES, mark } from "../common/marks.js";

const MEANINGS = {
  JUMP: "The price moved abruptly and stayed",
  SPIKE: "The price moved abruptly and came back",
  LEVEL: "A series that reverts to a mean has a new mean",
  DRIFT: "The average change per bar is different",
  VOLATILITY: "The size of the changes is different",
  FLASH: "The first word of an abrupt move, before its bar has closed; hollow on the chart once withdrawn",
  NOTICE: "Just past the threshold that the false-alarm setting gives",
  WARNING: "Clearly past that threshold",
  CRITICAL: "Far past that threshold. This says how sure the break is, not how large or rare",
};

const swatch = (style, text, title) => el("li", { title }, el(`i.swatch.${style}`), text);
const marked = (found, name) => el("li", { title: MEANINGS[name] }, mark(found), label(name));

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
      [...KINDS, "FLASH"].map((kind) => marked({ kind }, kind)),
    ),
    el(
      "ul",
      {},
      SEVERITIES.map((severity) => marked({ kind: "JUMP", severity }, severity)),
    ),
  );
}
