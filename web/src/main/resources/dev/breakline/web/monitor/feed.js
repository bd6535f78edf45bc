// The latest events in plain words, newest first. A move is one entry that grows, and a break takes the place of the
// flash that it confirms. With a symbol or dates in the filter, it shows what the topics hold of those.
import { addressOf, currentPlace, isAt } from "../common/address.js";
import { arrange, byId, el, fill } from "../common/dom.js";
import { EventFilter, lookingBack } from "../common/eventFilter.js";
import { flashesOf, leadWords, withLeads } from "../common/flashes.js";
import { count, eventTimes } from "../common/format.js";
import { kindName, mark, sentence, severityBadge, verdictBadge } from "../common/marks.js";
import { latest, movesOf } from "../common/moves.js";
import { get } from "./server.js";

const LISTS = ["moves", "flashes", "breaks", "turns"];
const HELD = 1000;
const SHOWN = 200;
const AIMING_MILLIS = 1500;

const newestFirst = (a, b) => Date.parse(b.detectedAt) - Date.parse(a.detectedAt);
const eachList = (make) => Object.fromEntries(LISTS.map((name) => [name, make(name)]));
// A verdict has its flash's id, and an update its move's.
const keyOf = ({ id, status, update }) => `${id} ${status ?? update}`;

function merged(held, news, most) {
  if (news.length === 0) return held;
  return [...new Map([...held, ...news].map((record) => [keyOf(record), record])).values()]
    .sort(newestFirst)
    .slice(0, most);
}

// An entry is rewritten in place, so that it keeps the focus.
function write(entry, event) {
  const { began, detected } = eventTimes(event);
  const flashed = event.lead != null && el("span", { title: `Flashed ${leadWords(event)}` }, "· flashed");
  const when = `${kindName(event.kind)} · ${event.kind === "MOVE" ? detected : began}`;
  const cells = [
    mark(event),
    sentence(event),
    el("span.details", {}, when, flashed, verdictBadge(event) ?? severityBadge(event)),
  ];
  if (entry.textContent === cells.map((cell) => cell.textContent).join("")) return;
  Object.assign(entry, { href: addressOf(event), title: `Detected ${detected}` });
  Object.assign(entry.dataset, { severity: event.severity, status: event.status ?? "" });
  fill(entry, cells);
}

export class Feed {
  /** Each with its verdict so far. */
  flashes = [];
  #records = eachList(() => []);
  /** What was found in the topics for the filter's symbol and dates, if it has any. */
  #found = null;
  #entries = new Map();
  #unseen = new Set();
  #missed = 0;
  #pointerMovedAt = 0;
  #scroller = byId("feed").parentElement;
  #filter;

  /** `onDates()` is called when the reader changes the filter's dates. */
  constructor(onDates) {
    const changed = (fields) => {
      this.render();
      if ("from" in fields || "to" in fields) onDates();
    };
    this.#filter = new EventFilter(byId("filter"), changed, () => this.#records.moves.length > 0, "feed");
    byId("feed").addEventListener("pointermove", () => (this.#pointerMovedAt = Date.now()));
    this.#scroller.addEventListener("scroll", () => this.#scroller.scrollTop === 0 && this.#tellMissed(0));
    byId("missed").addEventListener("click", () => {
      this.render();
      this.#scroller.scrollTop = 0;
      byId("breaks").scrollIntoView({ block: "nearest" });
      this.#tellMissed(0);
    });
    addEventListener("zonechange", () => this.render());
  }

  get latest() {
    return this.#records.moves[0] ?? this.#records.breaks[0];
  }

  /** Replaces all the records, without marking any as new. */
  replace(records) {
    this.#hold(eachList((name) => records[name]));
    this.render();
  }

  /** Fetches the events again. One that was read before its symbol's bars was worded without knowing their width. */
  async reword() {
    const records = await fetchLists({});
    if (records) this.replace(eachList((name) => merged(this.#records[name], records[name], HELD)));
  }

  /** Returns the flashes and moves that it had not heard of, and that pass the filter. */
  add(news) {
    if (LISTS.every((name) => news[name].length === 0) && this.#unseen.size === 0) return [];
    const known = new Set([...this.flashes, ...this.#records.moves].map(({ id }) => id));
    this.#hold(eachList((name) => merged(this.#records[name], news[name], HELD)));
    const arrived = this.#events(news).filter(this.#filter.passes);
    LISTS.forEach((name) => news[name].forEach(({ id }) => this.#unseen.add(id)));
    // The list holds still while the reader aims at an entry.
    const isAiming = Date.now() - this.#pointerMovedAt < AIMING_MILLIS;
    const isInSight = this.#scroller.scrollTop === 0 && this.#scroller.getBoundingClientRect().top > 0;
    if (!isAiming) this.render();
    this.#tellMissed(isAiming || !isInSight ? this.#missed + arrived.length : 0);
    return arrived.filter(({ id, kind }) => ["FLASH", "MOVE"].includes(kind) && !known.has(id));
  }

  render() {
    this.#lookBack();
    const older = this.#found?.records;
    const all = this.#events(
      older ? eachList((name) => merged(older[name], this.#records[name], Infinity)) : this.#records,
    );
    const passing = all.filter(this.#filter.passes);
    const ids = new Set(passing.map(({ id }) => id));
    const matching = passing.filter(({ breakId }) => !ids.has(breakId)).sort(newestFirst);
    const shown = matching.slice(0, SHOWN);
    const focused = shown.length > 0 && passing.find(({ id }) => this.#entries.get(id) === document.activeElement);
    const entryOf = ({ id }) => this.#entries.get(id) ?? el(this.#unseen.has(id) ? "a.entry.fresh" : "a.entry");
    this.#entries = new Map(shown.map((event) => [event.id, entryOf(event)]));
    const place = currentPlace();
    for (const event of shown) {
      write(this.#entries.get(event.id), event);
      this.#entries.get(event.id).setAttribute("aria-current", isAt(event, place));
    }
    this.#unseen.clear();
    arrange(byId("feed"), [...this.#entries.values()]);
    if (focused) (this.#entries.get(focused.id) ?? this.#entries.get(focused.breakId))?.focus({ preventScroll: true });
    const cut = this.#found?.complete === false ? ", of those found in time" : "";
    byId("shown").textContent =
      (matching.length > SHOWN ? `latest ${SHOWN} of ${count(matching.length)}` : count(matching.length)) + cut;
    byId("no-breaks").hidden = shown.length > 0;
    const none = all.length > 0 || this.#found ? "Nothing matches the filter." : "No events yet.";
    byId("no-breaks").textContent = this.#found && !older ? this.#found.state : none;
  }

  #events({ moves, flashes, breaks, turns }) {
    const raised = flashesOf(flashes);
    return [...movesOf(moves, latest), ...raised, ...withLeads(breaks, raised), ...turns];
  }

  #hold(records) {
    [this.#records, this.flashes] = [records, flashesOf(records.flashes)];
  }

  #tellMissed(number) {
    this.#missed = number;
    Object.assign(byId("missed"), { hidden: number === 0, textContent: `↑ ${count(number, "new event")}` });
  }

  async #lookBack() {
    const { only, earliest, latest: last } = lookingBack();
    const given = Object.entries({ symbol: only, from: earliest, to: last }).filter(([, value]) => value);
    const query = Object.fromEntries(given);
    if (JSON.stringify(query) === (this.#found?.key ?? "{}")) return;
    const found = (this.#found =
      given.length > 0 ? { key: JSON.stringify(query), state: "Reading the topics…" } : null);
    if (!found) return;
    const records = await fetchLists(query);
    Object.assign(found, { records, complete: records?.complete, state: "The monitor did not answer." });
    this.render();
  }
}

async function fetchLists(query) {
  const answers = await Promise.all(LISTS.map((name) => get(`api/${name}`, query)));
  if (answers.includes(null)) return null;
  return Object.assign({}, ...answers, { complete: answers.every(({ complete }) => complete !== false) });
}
