// A move that grows comes as several records, and is shown as one.

export const latest = (a, b) => b.update - a.update;
export const rarest = (a, b) => b.onceInDays - a.onceInDays;

/** For each move, the record that comes first in this order, of the kind MOVE and with all its `records`. */
export function movesOf(records, order) {
  const byId = new Map();
  for (const record of records) byId.set(record.id, [...(byId.get(record.id) ?? []), record]);
  return [...byId.values()].map((all) => ({
    ...[...all].sort(order)[0],
    kind: "MOVE",
    records: all.sort(latest).reverse(),
  }));
}

/** How an event ranks: moves by their rarity, then breaks by their score, then the rest. */
export function weightOf({ onceInDays, score }) {
  return onceInDays === undefined ? (score ?? 0) : 1000 + onceInDays;
}
