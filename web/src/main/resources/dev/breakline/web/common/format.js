// Numbers and times as text. Times are in the reader's zone.
import { wallTime } from "./zone.js";

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const PRICE_DIGITS = 6;
/** A price with more digits than this was computed, not quoted. */
const QUOTED_DIGITS = 9;
/** The error of a price that was once stored in single precision, as a share of it. */
const FLOAT_ERROR = 2e-7;
const exponent = (value) => (value === 0 ? 0 : Math.floor(Math.log10(Math.abs(value))));
const isPlain = (value) => value === 0 || (Math.abs(value) >= 1e-9 && Math.abs(value) < 1e13);
const formats = [];

export function fixed(value, decimals) {
  if (!isPlain(value)) return Number(value.toPrecision(PRICE_DIGITS)).toExponential();
  formats[decimals] ??= new Intl.NumberFormat("en-US", {
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
  return formats[decimals].format(value || 0);
}

/** The fewest decimals, up to `most`, that show all the values exactly. */
export function decimalsOf(values, most) {
  const limit = Math.min(Math.max(most, 0), 20);
  const showsAll = (decimals) => values.every((value) => +value.toFixed(decimals) === +value.toFixed(limit));
  let decimals = 0;
  while (!showsAll(decimals)) decimals++;
  return decimals;
}

function quotedDecimals(prices) {
  const sorted = [...prices].sort((a, b) => a - b);
  const size = Math.abs(sorted[sorted.length >> 1]) || Math.abs(sorted.at(-1) ?? 0);
  const range = sorted.at(-1) - sorted[0];
  const most = Math.max(PRICE_DIGITS - 1 - exponent(size), range > size * 1e-12 ? 1 - exponent(range) : 0);
  const rounded = decimalsOf(sorted, size < 1e6 ? Math.max(most, 2) : most);
  const exact = decimalsOf(sorted, QUOTED_DIGITS + 2 - exponent(size));
  const losesDigits = sorted.some((price) => Math.abs(price - price.toFixed(rounded)) > Math.abs(price) * FLOAT_ERROR);
  return losesDigits && exact + exponent(size) < QUOTED_DIGITS ? Math.max(exact, rounded) : rounded;
}

/** A format with the decimals that the `shown` prices were quoted in, judged by the closes up to them. */
export function priceFormat(closes, shown = []) {
  const [usual, latest] = [closes, closes.slice(-2)].map((some) => quotedDecimals([...some, ...shown]));
  // Prices before a dividend may be adjusted, and so have decimals that these lack.
  const decimals = latest >= 2 && usual - latest >= 2 ? latest : usual;
  return (price) => fixed(price, decimals === 1 ? 2 : decimals);
}

/** Two significant digits, with a sign. */
export function change(value) {
  const rounded = Number(value.toPrecision(2));
  return (value > 0 ? "+" : "") + fixed(rounded, decimalsOf([rounded], 1 - exponent(rounded)));
}

/** A share as "+4.1%". */
export function percent(share) {
  return `${change(100 * share)}%`;
}

export function count(number, noun) {
  const digits = fixed(number, 0);
  return noun ? `${digits} ${noun}${number === 1 ? "" : "s"}` : digits;
}

/** "BAD_PRICE" becomes "Bad price". */
export function label(constant) {
  return constant[0] + constant.slice(1).toLowerCase().replaceAll("_", " ");
}

export function duration(millis) {
  if (millis < SECOND) return "< 1 s";
  if (millis < 2 * MINUTE) return `${Math.round(millis / SECOND)} s`;
  if (millis < 2 * HOUR) return `${Math.round(millis / MINUTE)} min`;
  return millis < 2 * DAY && millis !== DAY ? `${Math.round(millis / HOUR)} h` : `${count(Math.round(millis / DAY))} d`;
}

const iso = (time) => new Date(time).toISOString().split("T");

export function date(time) {
  return iso(wallTime(Number(new Date(time))))[0];
}

export function clock(time, seconds = true) {
  return iso(wallTime(Number(new Date(time))))[1].slice(0, seconds ? 8 : 5);
}

/** Two formatted times, with the date only once if they share it. */
export function timeSpan(from, to) {
  const [day, time] = to.split(" ");
  return `${from} to ${time && from.startsWith(day) ? time : to}`;
}

/** A format as fine as the given times need. With a chart's `dateShift` it gives dates alone, the same in any zone. */
export function timeFormat(times, dateShift = null) {
  if (dateShift !== null) return (time) => iso(time + dateShift)[0];
  const seconds = times.some((time) => time % MINUTE !== 0);
  return (time) => `${date(time)} ${clock(time, seconds)}`;
}

/** When a break or a flash began, and when it was detected. Those of daily bars come with their dates. */
export function eventTimes(event) {
  const [time, detectedAt] = [event.time, event.detectedAt].map(Date.parse);
  const format = timeFormat([time, detectedAt]);
  return { began: event.date ?? format(time), detected: event.detectedDate ?? format(detectedAt) };
}
