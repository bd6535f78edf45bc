// The price axis. uPlot sees only heights from 0 to 1, because its own axes give out on tiny and huge prices.
import { decimalsOf, fixed } from "../common/format.js";

const TICK_ROOM = 34;
const TAG_ROOM = 15;
const DIGIT_WIDTH = 7;

export class PriceAxis {
  #low;
  #high;

  /** Spans the prices on `pixels` of height, with round ticks and room for the tag of the last price. */
  constructor(prices, pixels, tag) {
    const [low, high] = [Math.min(...prices), Math.max(...prices)];
    const size = Math.max(Math.abs(low), Math.abs(high));
    // A range lost in rounding error counts as a constant price.
    const margin = high - low > size * 1e-11 ? high * 0.06 - low * 0.06 : size * 0.001 || 1;
    this.#low = Math.max(low - margin, -Number.MAX_VALUE);
    this.#high = Math.min(high + margin, Number.MAX_VALUE);

    const { values, format } = this.#roundPrices(Math.max(2, pixels / TICK_ROOM));
    const isCovered = (value) => tag && Math.abs(this.heightOf(value) - this.heightOf(tag.price)) * pixels < TAG_ROOM;
    this.ticks = values.map((value) => this.heightOf(value));
    this.labels = values.map((value) => (isCovered(value) ? "" : format(value)));
    this.digits = Math.max(...values.map((value) => format(value).length));
  }

  // Halved, so that the widest range does not overflow.
  heightOf(price) {
    return (price / 2 - this.#low / 2) / (this.#high / 2 - this.#low / 2);
  }

  widthWith(text) {
    return 16 + DIGIT_WIDTH * Math.max(this.digits, text.length);
  }

  #roundPrices(most) {
    const least = this.#high / most - this.#low / most;
    const power = Math.floor(Math.log10(least));
    const step = [1, 2, 5, 10].map((n) => n * 10 ** power).find((candidate) => candidate >= least);
    const first = Math.ceil(this.#low / step);
    const values = Array.from({ length: Math.floor(this.#high / step) - first + 1 }, (_, i) => (first + i) * step);
    const decimals = decimalsOf(values, -power);
    return { values, format: (value) => fixed(value, decimals === 1 ? 2 : decimals) };
  }
}
