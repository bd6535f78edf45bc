// Numbers and times as text. Every time is in UTC.

export const SECOND = 1000;
export const MINUTE = 60 * SECOND;
export const HOUR = 60 * MINUTE;
export const DAY = 24 * HOUR;

const PRICE_DIGITS = 6;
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

/** A format with the decimals that the instrument is quoted in, judged by some of its prices. */
export function priceFormat(prices) {
  const sorted = [...prices].sort((a, b) => a - b);
  const size = Math.abs(sorted[sorted.length >> 1]) || Math.abs(sorted.at(-1) ?? 0);
  const range = sorted.at(-1) - sorted[0];
  const most = Math.max(PRICE_DIGITS - 1 - exponent(size), range > size * 1e-12 ? 1 - exponent(range) : 0);
  const decimals = decimalsOf(sorted, size < 1e6 ? Math.max(most, 2) : most);
  return (price) => fixed(price, decimals === 1 ? 2 : decimals);
}

/** Two significant digits, with a sign. */
export function change(value) {
  const rounded = Number(value.toPrecision(2));
  return (value > 0 ? "+" : "") + fixed(rounded, decimalsOf([rounded], 1 - exponent(rounded)));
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
  return millis < 2 * DAY ? `${Math.round(millis / HOUR)} h` : `${count(Math.round(millis / DAY))} d`;
}

export function date(time) {
  return new Date(time).toISOString().split("T")[0];
}

export function clock(time, seconds = true) {
  return new Date(time)
    .toISOString()
    .split("T")[1]
    .slice(0, seconds ? 8 : 5);
}

/** Two formatted times, with the date only once if they share it. */
export function timeSpan(from, to) {
  const [day, time] = to.split(" ");
  return `${from} to ${time && from.startsWith(day) ? time : to}`;
}

/** A format as fine as the given times, in milliseconds, need: daily bars show no clock. */
export function timeFormat(times) {
  if (times.every((time) => time % DAY === 0)) return date;
  const seconds = times.some((time) => time % MINUTE !== 0);
  return (time) => `${date(time)} ${clock(time, seconds)}`;
}
