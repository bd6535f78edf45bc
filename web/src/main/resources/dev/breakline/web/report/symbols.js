// Searches and orders the report's symbols, as the monitor's server does its own.

const breakTime = (row) => (row.latestBreak ? Date.parse(row.latestBreak.time) : -Number.MAX_SAFE_INTEGER);

// The rows come in order of name, and sorting is stable.
const ORDERS = {
  name: (a, b) => (b.members > 0) - (a.members > 0),
  break: (a, b) => breakTime(b) - breakTime(a),
  unusual: (a, b) => Math.abs(b.unusual) - Math.abs(a.unusual),
  trend: (a, b) => b.move - a.move,
};

export function symbolSource(rows) {
  return ({ search, sort, offset, limit }) => {
    const text = search.toLowerCase();
    const isExact = (row) => row.symbol.toLowerCase() === text;
    const found = rows.filter((row) => row.symbol.toLowerCase().includes(text));
    found.sort((a, b) => isExact(b) - isExact(a) || ORDERS[sort](a, b));
    return { total: found.length, rows: found.slice(offset, offset + limit) };
  };
}
