// How an event looks, on the chart and in lists: its shape tells the kind, its fill and colour the severity.
import { el } from "./dom.js";
import { label } from "./format.js";

export const SEVERITIES = ["NOTICE", "WARNING", "CRITICAL"];

const SHAPES = {
  MOVE: "M0-6.5 6 0H2.4V6H-2.4V0H-6Z",
  FLASH: "M2-7.5-4.5 1.2H-.6L-2 7.5 4.5-1.2H.6Z",
  TREND: "M-6.5-2 0 5 6.5-2 4-4.5 0 0-4-4.5Z",
  REVERSION: "M-6-4.5H6V-1.5H-6ZM-6 1.5H6V4.5H-6Z",
  JUMP: "M0-5.5 5.5 4.5H-5.5Z",
  SPIKE: "M0-6.5 4.8 0 0 6.5-4.8 0Z",
  LEVEL: "M-4.5-4.5h9v9h-9Z",
  DRIFT: "M-5 0a5 5 0 1 0 10 0a5 5 0 1 0-10 0Z",
  VOLATILITY: "M-5.5-5 5.5 5V-5L-5.5 5Z",
};
const DOWNWARD = {
  JUMP: "M0 5.5 5.5-4.5H-5.5Z",
  MOVE: "M0 6.5 6 0H2.4V-6H-2.4V0H-6Z",
  TREND: "M-6.5 2 0-5 6.5 2 4 4.5 0 0-4 4.5Z",
};
const VERDICTS = { RAISED: "Unconfirmed", CONFIRMED: "Confirmed", WITHDRAWN: "Withdrawn" };

export const KINDS = Object.keys(SHAPES);

/** The frame round a critical break. */
export const FRAME = "M-6-9H6a3 3 0 0 1 3 3V6a3 3 0 0 1-3 3H-6a3 3 0 0 1-3-3V-6a3 3 0 0 1 3-3Z";

/** An SVG path, centred on the origin. */
export function shapeOf({ kind, direction }) {
  return (direction === "DOWN" && DOWNWARD[kind]) || (SHAPES[kind] ?? SHAPES.LEVEL);
}

export function kindName(kind) {
  return kind === "TREND" ? "Turn" : label(kind);
}

/** Cut short in the middle, since long names often differ only at their end. */
export function symbolName(symbol, style = "") {
  const letters = [...symbol];
  const tail = letters.splice(Math.max(12, letters.length - 8)).join("");
  return el(`bdi.name${style}`, { title: symbol }, el("span", {}, letters.join("")), tail && el("span", {}, tail));
}

export function mark(found) {
  const frame = found.severity === "CRITICAL" && el("path.frame", { d: FRAME });
  const attributes = { viewBox: "-10 -10 20 20", "aria-hidden": true, "data-severity": found.severity };
  return el("svg.mark", attributes, frame, el("path.shape", { d: shapeOf(found) }));
}

export function severityBadge({ severity }) {
  return el("span.badge", { "data-severity": severity }, label(severity));
}

/** Nothing for a break. */
export function verdictBadge({ status }) {
  return status && el("span.badge", { "data-status": status }, VERDICTS[status]);
}

export function sentence(found) {
  return el("span.sentence", {}, el("bdi", {}, found.symbol), " ", found.words);
}
