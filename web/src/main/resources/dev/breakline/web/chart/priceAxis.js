// The price axis. uPlot sees only heights from 0 to 1, because its own axes fail on tiny and huge prices.
import { decimalsOf, fixed } from "../common/format.js";

const TICK_ROOM = 34;
const TAG_ROOM = 15;
const DIGIT_WIDTH = 7;
/** The round numbers within a power of ten, from the most to the fewest. */
const LEADS = [[1, 1.5, 2, 3, 5, 7], [1, 2, 5], [1, 3], [1]];

const run = (first, last) => Array.from({ length: last - first + 1 }, (_, i) => first + i);
const written = (value, decimals) => fixed(value, decimals === 1 ? 2 : decimals);

function evenTicks(low, high, most) {
  const least = high / most - low / most;
  const power = Math.floor(Math.log10(least));
  const step = [1, 2, 5, 10].map((n) => n * 10 ** power).find((candidate) => candidate >= least);
  const values = run(Math.ceil(low / step), Math.floor(high / step)).map((n) => n * step);
  const decimals = decimalsOf(values, -power);
  return values.map((value) => ({ value, text: written(value, decimals) }));
}

/** From 10^low to 10^high. */
function logTicks(low, high, most) {
  if (high - low < 0.7) return evenTicks(10 ** low, Math.min(10 ** high, Number.MAX_VALUE), most * 0.75);
  const leads = LEADS.find(({ length }) => length * (high - low) <= most) ?? [1];
  const stride = Math.ceil((high - low) / most);
  return run(Math.floor(low), Math.floor(high))
    .filter((power) => power % stride === 0)
    .flatMap((power) => leads.map((lead) => ({ value: Number(`${lead}e${power}`), power })))
    .filter(({ value }) => Math.log10(value) >= low && Math.log10(value) <= high)
    .map(({ value, power }) => ({ value, text: written(value, decimalsOf([value], 1 - power)) }));
}

export class PriceAxis {
  #low;
  #high;

  /** Spans the prices on `pixels` of height, with round ticks and room for the tag of the last price. */
  constructor(prices, pixels, tag, isLog) {
    this.isLog = isLog;
    const levels = prices.filter((price) => !isLog || price > 0).map((price) => this.#levelOf(price));
    const [low, high] = [Math.min(...levels), Math.max(...levels)];
    const size = isLog ? 1 : Math.max(Math.abs(low), Math.abs(high));
    // A range lost in rounding error counts as a constant price.
    const margin = high - low > size * 1e-11 ? high * 0.06 - low * 0.06 : size * 0.001 || 1;
    this.#low = Math.max(low - margin, -Number.MAX_VALUE);
    this.#high = Math.min(high + margin, Number.MAX_VALUE);

    const ticks = (isLog ? logTicks : evenTicks)(this.#low, this.#high, Math.max(2, pixels / TICK_ROOM));
    const isCovered = (value) => tag && Math.abs(this.heightOf(value) - this.heightOf(tag.price)) * pixels < TAG_ROOM;
    this.ticks = ticks.map(({ value }) => this.heightOf(value));
    this.labels = ticks.map(({ value, text }) => (isCovered(value) ? "" : text));
    this.digits = Math.max(...ticks.map(({ text }) => text.length));
  }

  // Halved, so that the widest range does not overflow.
  heightOf(price) {
    if (this.isLog && price <= 0) return -1;
    return (this.#levelOf(price) / 2 - this.#low / 2) / (this.#high / 2 - this.#low / 2);
  }

  widthWith(text) {
    return 16 + DIGIT_WIDTH * Math.max(this.digits, text.length);
  }

  #levelOf(price) {
    return this.isLog ? Math.log10(price) : price;
  }
}
