// What is on the chart lives in the address, so that it can be shared: #symbol=AIG&at=2013-10-07T14:30:00Z&kind=JUMP

/** The address of a symbol's chart or, given a break, of that moment on it. */
export function addressOf({ symbol, time, kind }) {
  const fields = Object.entries({ symbol, at: time, kind }).filter(([, value]) => value != null);
  return "#" + fields.map(([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%3A", ":")}`).join("&");
}

/** Where the address points: `at` is in milliseconds, and whatever is missing is null. */
export function currentPlace() {
  const fields = new URLSearchParams(location.hash.slice(1));
  const at = Date.parse(fields.get("at"));
  return { symbol: fields.get("symbol"), at: Number.isNaN(at) ? null : at, kind: fields.get("kind") };
}

export function isAt(found, { symbol, at, kind }) {
  return found.symbol === symbol && Date.parse(found.time) === at && (kind === null || found.kind === kind);
}

export function goTo(target) {
  const before = location.href;
  location.hash = addressOf(target);
  if (location.href === before) dispatchEvent(new Event("hashchange"));
}

/** Calls back on every move, and on a click on a link to where we already are, since the chart may have been panned. */
export function onMove(listener) {
  addEventListener("hashchange", () => listener(currentPlace()));
  addEventListener("click", (event) => event.target.closest("a")?.href === location.href && listener(currentPlace()));
}
