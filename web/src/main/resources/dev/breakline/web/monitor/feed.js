// The latest flashes and breaks in plain words, newest first. A break takes the place of the flash that it confirms.
import { addressOf, currentPlace, isAt } from "../common/address.js";
import { breakFilter } from "../common/breakFilter.js";
import { arrange, byId, el } from "../common/dom.js";
import { flashesOf, leadWords, withLeads } from "../common/flashes.js";
import { count, eventTimes, label } from "../common/format.js";
import { KINDS, mark, sentence, severityBadge, verdictBadge } from "../common/marks.js";

const HELD = 1000;
const SHOWN = 200;
const AIMING_MILLIS = 1500;

const newestFirst = (a, b) => Date.parse(b.detectedAt) - Date.parse(a.detectedAt);
// A verdict has its flash's id.
const keyOf = ({ id, status, lead }) => `${id} ${status ?? lead}`;

function merged(held, news) {
  return [...new Map([...held, ...news].map((record) => [keyOf(record), record])).values()]
    .sort(newestFirst)
    .slice(0, HELD);
}

function entry(event, isNews) {
  const { began, detected } = eventTimes(event);
  const flashed = event.lead != null && el("span", { title: `Flashed ${leadWords(event)}` }, "· flashed");
  return el(
    isNews ? "a.entry.fresh" : "a.entry",
    {
      // An open flash is at the chart's right edge.
      href: addressOf(event.status === "RAISED" ? { symbol: event.symbol } : event),
      title: `Detected ${detected}`,
      "data-severity": event.severity,
      "data-status": event.status,
    },
    mark(event),
    sentence(event),
    el("span.details", {}, `${label(event.kind)} · ${began}`, flashed, verdictBadge(event) ?? severityBadge(event)),
  );
}

export class Feed {
  /** Each with its verdict so far. */
  flashes = [];
  passes = breakFilter(byId("filter"), () => this.render(), ["FLASH", ...KINDS]);
  #breaks = [];
  #flashRecords = [];
  #entries = new Map();
  #unseen = new Set();
  #pointerMovedAt = 0;

  constructor() {
    byId("feed").addEventListener("pointermove", () => (this.#pointerMovedAt = Date.now()));
    addEventListener("zonechange", () => this.#redraw());
  }

  get latest() {
    return this.#breaks[0];
  }

  /** Takes in records that are no news, in place of those that it holds. */
  replace({ breaks, flashes }) {
    [this.#breaks, this.#flashRecords, this.flashes] = [breaks, flashes, flashesOf(flashes)];
    this.#redraw();
  }

  /** The same, but keeps those that came in meanwhile. */
  reword({ breaks, flashes }) {
    this.replace({ breaks: merged(this.#breaks, breaks), flashes: merged(this.#flashRecords, flashes) });
  }

  /** Returns the flashes that it had not heard of. */
  add({ breaks, flashes }) {
    const known = new Set(this.flashes.map(({ id }) => id));
    if (breaks.length > 0) this.#breaks = merged(this.#breaks, breaks);
    if (flashes.length > 0) this.flashes = flashesOf((this.#flashRecords = merged(this.#flashRecords, flashes)));
    [...breaks, ...flashes].forEach(({ id }) => this.#unseen.add(id));
    // The list holds still while the reader aims at an entry.
    if (this.#unseen.size > 0 && Date.now() - this.#pointerMovedAt > AIMING_MILLIS) this.render();
    return flashesOf(flashes).filter(({ id }) => !known.has(id));
  }

  render() {
    const breaks = withLeads(this.#breaks, this.flashes).filter(this.passes);
    const breakIds = new Set(breaks.map(({ id }) => id));
    const flashes = this.flashes.filter((flash) => this.passes(flash) && !breakIds.has(flash.breakId));
    const matching = [...flashes, ...breaks].sort(newestFirst);
    const shown = matching.slice(0, SHOWN);
    const place = currentPlace();
    const entryOf = (event) => this.#entries.get(keyOf(event)) ?? entry(event, this.#unseen.has(event.id));
    this.#entries = new Map(shown.map((event) => [keyOf(event), entryOf(event)]));
    shown.forEach((event) => this.#entries.get(keyOf(event)).setAttribute("aria-current", isAt(event, place)));
    this.#unseen.clear();
    arrange(byId("feed"), [...this.#entries.values()]);
    byId("shown").textContent = matching.length > SHOWN ? `latest ${SHOWN}` : count(matching.length);
    byId("no-breaks").hidden = shown.length > 0;
    const any = this.#breaks.length + this.flashes.length > 0;
    byId("no-breaks").textContent = any ? "Nothing matches the filter." : "No breaks yet.";
  }

  #redraw() {
    this.#entries.clear();
    this.render();
  }
}
