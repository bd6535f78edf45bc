// What the watchlist says about one symbol.
import { el } from "./dom.js";
import { label, priceFormat } from "./format.js";
import { mark } from "./marks.js";
import { trendWords } from "./trendWords.js";

function sparkline(closes) {
  const low = Math.min(...closes);
  const range = Math.max(...closes) - low;
  const points = closes.map((close, i) => `${i} ${range > 0 && range < Infinity ? 1 - (close - low) / range : 0.5}`);
  const box = { viewBox: `0 0 ${Math.max(1, closes.length - 1)} 1`, preserveAspectRatio: "none", "aria-hidden": true };
  return el("svg.sparkline", box, closes.length > 1 && el("path", { d: `M${points.join("L")}` }));
}

function state({ stale, warmingUp, latestBreak }, when) {
  if (stale) return el("span.badge.stale", {}, "Stale");
  if (warmingUp) return el("span.badge", {}, "Warming up");
  if (!latestBreak) return el("span", {}, "No breaks");
  return el("span.latest", {}, mark(latestBreak), `${label(latestBreak.kind)} ${when(latestBreak)}`);
}

/** The row's cells. `when` words the time of a break. */
export function symbolRow(row, when) {
  const trend = row.trend && el("span.trend", { "data-sign": Math.sign(row.trend.slope) }, trendWords(row.trend));
  return [
    el(
      "span.line",
      {},
      el("bdi.symbol", {}, row.symbol),
      sparkline(row.closes),
      el("span.price", {}, row.price === null ? "" : priceFormat(row.closes)(row.price)),
    ),
    el("span.line.small", {}, state(row, when), trend),
  ];
}
