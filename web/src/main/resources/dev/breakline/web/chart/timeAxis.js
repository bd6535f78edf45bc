// Labels for an axis that skips closed hours: the bars that begin a period of the finest unit that fits.
import { HOUR, MINUTE, SECOND } from "../common/format.js";

const MONTHS = "Jan Feb Mar Apr May Jun Jul Aug Sep Oct Nov Dec".split(" ");
const LABEL_ROOM = 62;

// A unit maps a date to the number of its period. The dates are shifted so that their UTC fields show the reader's
// zone.
const years = (n) => (date) => Math.floor(date.getUTCFullYear() / n);
const months = (n) => (date) => Math.floor((date.getUTCFullYear() * 12 + date.getUTCMonth()) / n);
const days = (n) => (date) => months(1)(date) * 31 + Math.floor((Math.min(date.getUTCDate(), 28) - 1) / n);
const every = (millis) => (date) => Math.floor(date / millis);

const UNITS = [
  ...[100, 50, 20, 10, 5, 2, 1].map(years),
  ...[6, 3, 2, 1].map(months),
  ...[14, 7, 4, 2].map(days),
  ...[24, 12, 6, 3, 2, 1].map((n) => every(n * HOUR)),
  ...[30, 15, 10, 5, 2, 1].map((n) => every(n * MINUTE)),
  ...[30, 15, 10, 5, 2, 1].map((n) => every(n * SECOND)),
];

// A bar is labelled by the largest of these periods that it is the first bar of: "2024" for a year, "Mar" for a month.
const NAMES = [
  [years(1), (date) => String(date.getUTCFullYear())],
  [months(1), (date) => MONTHS[date.getUTCMonth()]],
  [every(24 * HOUR), (date) => `${date.getUTCDate()} ${MONTHS[date.getUTCMonth()]}`],
  [every(MINUTE), (date) => date.toISOString().slice(-13, -8)],
  [every(1), (date) => date.toISOString().slice(-13, -5)],
];

/** The points after `start`, up to `stop`, that begin a period of the unit: found by halving, and `most` at most. */
function beginnings(series, unit, start, stop, most) {
  const found = [];
  const periodAt = (point) => unit(series.wallDate(point));
  function search(low, high) {
    if (found.length === most || periodAt(low) === periodAt(high)) return;
    if (high - low === 1) return found.push(high);
    search(low, (low + high) >>> 1);
    search((low + high) >>> 1, high);
  }
  search(start, stop);
  return found;
}

function labelOf(series, point) {
  const [before, date] = [point - 1, point].map((i) => series.wallDate(i));
  const rank = NAMES.findIndex(([unit]) => unit(before) !== unit(date));
  return { position: series.first[point], rank, text: NAMES[rank][1](date) };
}

/** Returns `{position, text}` from left to right. */
export function timeLabels(series, from, to, pixels) {
  // With some slack, since bars are missing here and there.
  const fitting = Math.ceil(pixels / (1.3 * LABEL_ROOM));
  let points = [];
  for (const unit of UNITS) {
    const finer = beginnings(series, unit, series.pointAt(from), series.pointAt(to), 4 * fitting);
    if (finer.length > fitting && points.length >= 2) break;
    points = finer;
  }
  const room = (LABEL_ROOM * (to - from)) / pixels;
  const labels = [];
  for (const label of points.map((point) => labelOf(series, point)).sort((a, b) => a.rank - b.rank)) {
    if (labels.every(({ position }) => Math.abs(position - label.position) >= room)) labels.push(label);
  }
  return labels.sort((a, b) => a.position - b.position);
}
