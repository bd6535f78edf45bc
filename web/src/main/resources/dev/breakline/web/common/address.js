// What is on the page lives in the address, so that it can be shared and Back restores it:
// #symbol=AIG&at=2013-10-07T14:30:00Z&kind=JUMP, and then the chart's zoom and the filter of the events.

/** The filter's fields, which are kept when the reader goes to another symbol or event. */
const FILTER = ["show", "severity", "only", "from", "to"];

const fields = () => new URLSearchParams(location.hash.slice(1));

function spelled(entries) {
  const given = entries.filter(([, value]) => value != null && value !== "");
  return "#" + given.map(([name, value]) => `${name}=${encodeURIComponent(value).replaceAll("%3A", ":")}`).join("&");
}

/** The address of a symbol's chart or, given an event, of that moment on it. */
export function addressOf({ symbol, time, kind, id }) {
  // A move's start shifts as it grows, so only its id finds it again.
  return spelled(Object.entries({ symbol, at: time, kind, id: kind === "MOVE" ? id : null }));
}

export function inAddress(name) {
  return fields().get(name);
}

/** Changes some fields without a step in the history. Null removes one. */
export function setInAddress(changes) {
  history.replaceState("seen", "", spelled(Object.entries({ ...Object.fromEntries(fields()), ...changes })));
}

/** Where the address points: `at` is in milliseconds, and whatever is missing is null. */
export function currentPlace() {
  const at = Date.parse(inAddress("at"));
  return {
    symbol: inAddress("symbol"),
    at: Number.isNaN(at) ? null : at,
    kind: inAddress("kind"),
    id: inAddress("id"),
  };
}

export function isAt(found, { symbol, at, kind, id }) {
  if (id) return found.id === id;
  return found.symbol === symbol && Date.parse(found.time) === at && (kind === null || found.kind === kind);
}

export function goTo(target) {
  const before = location.href;
  location.hash = addressOf(target);
  if (location.href === before) dispatchEvent(new Event("hashchange"));
}

/**
 * Calls back whenever the address changes, and on a click on a link to the current one, as the chart may have been
 * panned.
 */
export function onMove(listener) {
  addEventListener("hashchange", ({ oldURL = location.href }) => {
    // A new history entry inherits the filter. One that Back returns to has a state, and keeps its own filter.
    if (history.state === null && !FILTER.some(inAddress)) {
      const old = new URLSearchParams(new URL(oldURL).hash.slice(1));
      setInAddress(Object.fromEntries(FILTER.map((name) => [name, old.get(name)])));
    }
    listener(currentPlace());
  });
  addEventListener("click", (event) => event.target.closest("a")?.href === location.href && listener(currentPlace()));
  setInAddress({});
}
