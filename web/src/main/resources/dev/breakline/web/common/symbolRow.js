// What the watchlist says about one symbol.
import { el } from "./dom.js";
import { change, priceFormat } from "./format.js";
import { kindName, mark, symbolName } from "./marks.js";
import { spansTenfold } from "./scale.js";

function sparkline(prices) {
  const closes = spansTenfold(prices) ? prices.map(Math.log) : prices;
  const low = Math.min(...closes);
  const range = Math.max(...closes) - low;
  const points = closes.map((close, i) => `${i} ${range > 0 && range < Infinity ? 1 - (close - low) / range : 0.5}`);
  const box = { viewBox: `0 0 ${Math.max(1, closes.length - 1)} 1`, preserveAspectRatio: "none", "aria-hidden": true };
  return el("svg.sparkline", box, closes.length > 1 && el("path", { d: `M${points.join("L")}` }));
}

/** "61%", "12-fold" or, for a series that is not above zero, the difference. */
export function sizeOfMove(first, last) {
  const unsigned = (value) => change(Math.abs(value)).replace("+", "");
  const ratio = last / first;
  if (first <= 0 || last <= 0) return unsigned(last - first);
  if (ratio >= 10 || ratio <= 0.01) return `${unsigned(Math.max(ratio, 1 / ratio))}-fold`;
  return `${unsigned(100 * (ratio - 1))}%`;
}

/** From one end of the sparkline to the other. */
function trend(closes) {
  const [first, last] = [closes[0], closes.at(-1)];
  const words = first === last ? "→ Flat" : `${last > first ? "↗ Up" : "↘ Down"} ${sizeOfMove(first, last)}`;
  return closes.length > 1 && el("span.trend", { "data-sign": Math.sign(last - first) }, words);
}

function day({ unusual }) {
  const words = `${unusual > 0 ? "↗" : "↘"} ${Math.abs(unusual).toFixed(1)} × a usual day`;
  return unusual !== 0 && el("span.trend", { "data-sign": Math.sign(unusual) }, words);
}

function state({ stale, warmingUp, latestBreak, latestMove, openFlash, market }, when) {
  if (openFlash) return el("span.badge", { "data-status": "RAISED" }, `Flash ${openFlash.direction.toLowerCase()}`);
  if (stale) return el("span.badge.stale", {}, "Stale");
  if (warmingUp) return el("span.badge", {}, "Warming up");
  const latest = latestMove ? { ...latestMove, kind: "MOVE" } : latestBreak;
  if (!latest) return el("span", {}, market ? "None of its own" : "No breaks");
  return el("span.latest", {}, mark(latest), `${kindName(latest.kind)} ${when(latest)}`);
}

/** The row's cells. `when` words the time of an event, and `sort` is the order of the list. */
export function symbolRow(row, when, sort) {
  return [
    el(
      "span.line",
      {},
      symbolName(row.symbol, row.members > 0 ? ".symbol.market" : ".symbol"),
      sparkline(row.closes),
      el("span.price", {}, row.price === null ? "" : priceFormat(row.lastCloses)(row.price)),
    ),
    el("span.line.small", {}, state(row, when), sort === "unusual" ? day(row) : trend(row.closes)),
  ];
}
