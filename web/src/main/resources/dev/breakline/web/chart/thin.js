// Reduces the points in sight to about one column a pixel. A column keeps its extremes, so no spike is hidden.

// Which of two points has the lower low, the higher high, the lower close or the higher close.
const CONTESTS = {
  low: ({ low }, a, b) => (low[b] < low[a] ? b : a),
  high: ({ high }, a, b) => (high[b] > high[a] ? b : a),
  lowClose: ({ close }, a, b) => (close[b] < close[a] ? b : a),
  highClose: ({ close }, a, b) => (close[b] > close[a] ? b : a),
};

const pyramids = new WeakMap();

function winners(series, entrants, contest) {
  const last = entrants.length - 1;
  const next = new Int32Array(Math.ceil(entrants.length / 2));
  for (let i = 0; i < next.length; i++) next[i] = contest(series, entrants[2 * i], entrants[Math.min(2 * i + 1, last)]);
  return next;
}

/**
 * The index of each extreme in each run of 2^level points. They are cached, so a picture costs the same at any zoom.
 */
function extremes(series, level) {
  const eachContest = (make) => Object.fromEntries(Object.keys(CONTESTS).map((name) => [name, make(name)]));
  if (!pyramids.has(series)) {
    const points = new Int32Array(series.length).map((_, i) => i);
    pyramids.set(series, [eachContest(() => points)]);
  }
  const levels = pyramids.get(series);
  while (levels.length <= level)
    levels.push(eachContest((name) => winners(series, levels.at(-1)[name], CONTESTS[name])));
  return levels[level];
}

/** Returns the line through the closes, the columns, and the lowest and highest price among them. */
export function thin(series, from, to, pixels) {
  const start = Math.max(0, series.pointAt(from) - 1);
  const stop = Math.min(series.length - 1, series.pointAt(to) + 1);
  const level = Math.max(0, Math.round(Math.log2((stop - start) / pixels)));
  const best = extremes(series, level);
  const thinned = { positions: [], closes: [], columns: [], low: Infinity, high: -Infinity };
  const addToLine = (point) => {
    thinned.positions.push(series.lastOf(point));
    thinned.closes.push(series.close[point]);
  };
  for (let run = start >> level; run <= stop >> level; run++) {
    const first = run << level;
    const last = Math.min((run + 1) << level, series.length) - 1;
    const [one, other] = [best.lowClose[run], best.highClose[run]];
    addToLine(Math.min(one, other));
    if (one !== other) addToLine(Math.max(one, other));
    if (last === series.length - 1 && last > Math.max(one, other)) addToLine(last);
    const column = {
      from: series.first[first],
      to: series.lastOf(last),
      open: series.open[first],
      high: series.high[best.high[run]],
      low: series.low[best.low[run]],
      close: series.close[last],
    };
    thinned.columns.push(column);
    if (column.to >= from && column.from <= to) {
      thinned.low = Math.min(thinned.low, column.low);
      thinned.high = Math.max(thinned.high, column.high);
    }
  }
  return thinned;
}
