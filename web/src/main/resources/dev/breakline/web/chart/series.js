// A symbol's bars laid along the x axis. A position counts bars, not time, so closed hours take no room.
import { DAY, priceFormat, timeFormat } from "../common/format.js";
import { wallTime, zoneName } from "../common/zone.js";

const SAMPLE = 200;
const NEIGHBOURS = 12;

/** The last index whose value is at most `target`, or -1. */
function floorIndex(values, target) {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >>> 1;
    if (values[middle] <= target) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

function sample(values) {
  const size = Math.min(SAMPLE, values.length);
  return Array.from({ length: size }, (_, i) => values[values.length - 1 - Math.floor((i * values.length) / size)]);
}

export class Series {
  #dateShift;

  /** Each point is [time, open, high, low, close, bars], where `bars` is above 1 if a report merged some. */
  constructor({ bars: points, lastEnd, dateShift }) {
    const column = (field) => {
      const values = new Float64Array(points.length);
      for (let i = 0; i < points.length; i++) values[i] = points[i][field];
      return values;
    };
    [this.time, this.open, this.high, this.low, this.close, this.bars] = [0, 1, 2, 3, 4, 5].map(column);
    this.length = points.length;
    this.first = new Float64Array(this.length);
    for (let i = 1; i < this.length; i++) this.first[i] = this.first[i - 1] + this.bars[i - 1];
    this.end = this.lastOf(this.length - 1);
    this.hasRanges = this.bars.some((bars, i) => bars === 1 && this.high[i] > this.low[i]);
    this.lastEnd = lastEnd;
    this.#dateShift = dateShift;
    this.formatTime = timeFormat([...sample(this.time), ...this.time.slice(0, 2)], dateShift);
  }

  /** What to put after a formatted time: the zone, unless it is a date alone. */
  get zoneSuffix() {
    return this.#dateShift === null ? ` ${zoneName()}` : "";
  }

  /** A date whose UTC fields are the point's time as it is shown. */
  wallDate(point) {
    const time = this.time[point];
    return new Date(this.#dateShift === null ? wallTime(time) : Math.floor((time + this.#dateShift) / DAY) * DAY);
  }

  /**
   * A format with the decimals in use around a point. Tick sizes change over the years, and old prices are adjusted.
   */
  priceFormatAt(point = this.length - 1, shown = []) {
    return priceFormat(this.close.subarray(Math.max(0, point + 1 - NEIGHBOURS), point + 1), shown);
  }

  /** The position of a point's last bar, where its close belongs. */
  lastOf(point) {
    return this.first[point] + this.bars[point] - 1;
  }

  pointAt(position) {
    return Math.max(0, floorIndex(this.first, position + 0.5));
  }

  /** The position of the bar that holds a time; -1 before the first. Within a merged point it is an estimate. */
  positionOf(time) {
    const point = floorIndex(this.time, time);
    if (point < 0) return -1;
    if (this.bars[point] === 1) return this.first[point];
    const share = (time - this.time[point]) / (this.time[point + 1] - this.time[point]);
    return this.first[point] + Math.floor(share * this.bars[point]);
  }

  /** The position of the bar that ends at a time. */
  positionEnding(time) {
    return this.positionOf(time - 0.5);
  }

  /** How much later this series starts than an older one of the same symbol; negative if it starts earlier. */
  barsDroppedSince(older) {
    return this.time[0] >= older.time[0] ? older.positionOf(this.time[0]) : -this.positionOf(older.time[0]);
  }

  covers(time) {
    return time >= this.time[0] && time < this.lastEnd;
  }
}
