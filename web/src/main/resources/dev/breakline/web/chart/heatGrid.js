// Reduces a market's moves to one row per member and one column per pixel. A cell keeps its largest move.

/** Moves come in millionths. */
const UNIT = 1e-6;
const SAMPLE = 5000;

function typicalMove(rows) {
  const stride = Math.ceil((rows.length * (rows[0]?.change.length ?? 0)) / SAMPLE);
  const sizes = rows.flatMap((row) => [...row.change.filter((move, x) => x % stride === 0 && move)].map(Math.abs));
  return sizes.sort((a, b) => a - b)[sizes.length >> 1] ?? UNIT;
}

/**
 * Returns `rows` by name, each `{symbol, change, own, column, largest, total}` with a cell a pixel and NaN where there
 * is no move; `total` is the change over all in sight, or NaN where bars are merged. It also gives the `typical` move and
 * the `greatest`. Of more than `mostRows` members, those with the largest own moves are kept.
 */
export function heatGrid({ scene: { series, memberMoves }, from, to }, width, mostRows, measure) {
  const cells = () => new Float32Array(width).fill(NaN);
  const pixel = (position) => Math.round(((position - from) / (to - from)) * width);
  const placed = [];
  const largest = new Map();
  const growth = new Map();
  let greatest = UNIT;
  memberMoves.forEach((column, index) => {
    const first = series.positionOf(column.time);
    if (first < 0 || first > to + 0.5 || first + column.bars < from) return;
    const left = Math.max(0, pixel(first - 0.5));
    placed.push({ column, index, left, right: Math.min(width, Math.max(left + 1, pixel(first + column.bars - 0.5))) });
    column.symbols.forEach((symbol, i) => {
      largest.set(symbol, Math.max(Math.abs(column.own[i]), largest.get(symbol) ?? 0));
      growth.set(symbol, column.bars > 1 ? NaN : (growth.get(symbol) ?? 1) * (1 + column[measure][i] * UNIT));
      greatest = Math.max(greatest, Math.abs(column[measure][i] * UNIT));
    });
  });
  const kept = [...largest.keys()].sort((a, b) => largest.get(b) - largest.get(a)).slice(0, mostRows);
  const newRow = (symbol) => ({
    symbol,
    change: cells(),
    own: cells(),
    column: cells(),
    largest: largest.get(symbol),
    total: growth.get(symbol) - 1,
  });
  const bySymbol = new Map(kept.sort().map((symbol) => [symbol, newRow(symbol)]));
  for (const { column, index, left, right } of placed) {
    column.symbols.forEach((symbol, i) => {
      const row = bySymbol.get(symbol);
      for (let x = left; row && x < right; x++) {
        if (Math.abs(row[measure][x]) >= Math.abs(column[measure][i] * UNIT)) continue;
        [row.change[x], row.own[x], row.column[x]] = [column.change[i] * UNIT, column.own[i] * UNIT, index];
      }
    });
  }
  const rows = [...bySymbol.values()];
  return { rows, members: largest.size, typical: typicalMove(rows), greatest };
}
