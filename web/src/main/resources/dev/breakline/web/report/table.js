// The sortable table of events. Rows are built as they are scrolled to.
import { addressOf, currentPlace, goTo, isAt } from "../common/address.js";
import { el, fill } from "../common/dom.js";
import { leadWords } from "../common/flashes.js";
import { DAY, count, duration, timeFormat } from "../common/format.js";
import { SEVERITIES, kindName, mark, severityBadge, symbolName, verdictBadge } from "../common/marks.js";
import { weightOf } from "../common/moves.js";
import { zoneName } from "../common/zone.js";

const BATCH = 100;
const timeOf = (found) => Date.parse(found.time);
// Daily bars count from date to date: from Friday's bar to Monday's is three days, though it is four to its end.
const delayOf = ({ date, detectedDate, time, detectedAt }) =>
  date && detectedDate ? Date.parse(detectedDate) - Date.parse(date) : Date.parse(detectedAt) - Date.parse(time);
const delayWords = (found) => (found.date && delayOf(found) < DAY ? "same day" : duration(delayOf(found)));

function strength({ onceInDays, score }) {
  if (onceInDays === undefined) return score?.toFixed(1);
  return onceInDays < 1000 ? `1 in ${count(Number(onceInDays.toPrecision(2)))} d` : "1 in 1,000+ d";
}

function columnsFor(events) {
  const formatTime = timeFormat(events.map(timeOf));
  const link = (found) => el("a", { href: addressOf(found) }, found.date ?? formatTime(timeOf(found)));
  return [
    { title: "Began", key: timeOf, cell: link },
    { title: "Symbol", style: "symbol", key: (found) => found.symbol, cell: (found) => symbolName(found.symbol) },
    { title: "Kind", key: (found) => found.kind, cell: (found) => [mark(found), kindName(found.kind)] },
    { title: "What happened", style: "words", key: (found) => found.words, cell: (found) => found.words },
    {
      title: "Severity",
      style: "severity",
      key: (found) => SEVERITIES.indexOf(found.severity),
      cell: (found) => verdictBadge(found) ?? severityBadge(found),
      largestFirst: true,
    },
    { title: "Detected after", style: "number delay", key: delayOf, cell: delayWords },
    events.some((found) => found.lead != null) && {
      title: "Flash",
      hint: "How much sooner a flash told of it",
      style: "number delay",
      key: (found) => found.lead ?? -1,
      cell: leadWords,
      largestFirst: true,
    },
    {
      title: "Strength",
      hint: "For a move, once in how many days its symbol makes one so great; for a break, its score",
      style: "number",
      key: weightOf,
      cell: strength,
      largestFirst: true,
    },
  ].filter(Boolean);
}

export class EventTable {
  /** The events that pass the filter, in the table's order. */
  rows = [];
  #events;
  #passes;
  #columns;
  #sortedBy;
  #sign = -1;
  #scroller;
  #head = el("tr");
  #body = el("tbody");
  #nothing = el("p.empty");

  constructor(scroller, events) {
    this.#events = events;
    this.#columns = columnsFor(events);
    this.#sortedBy = this.#columns.at(-1);
    this.#nothing.textContent = events.length > 0 ? "No event matches the filter." : "No events were found.";
    const heading = (column) =>
      el(
        "th",
        { class: column.style },
        el("button", { title: column.hint, click: () => this.#sort(column) }, column.title),
      );
    fill(this.#head, this.#columns.map(heading));
    this.#scroller = fill(scroller, el("table", {}, el("thead", {}, this.#head), this.#body), this.#nothing);
    addEventListener("zonechange", () => this.#rebuild());
    addEventListener("beforeprint", () => this.#addRows(Infinity));
    scroller.addEventListener("scroll", () => {
      if (scroller.scrollTop + 2 * scroller.clientHeight >= scroller.scrollHeight) this.#addRows();
    });
  }

  filter(passes) {
    const isSame = this.#passes && this.#events.every((event) => passes(event) === this.#passes(event));
    this.#passes = passes;
    // If the rows are the same, the table is not rebuilt, so that opening an event keeps the scroll position.
    if (isSame) this.#markCurrent();
    else this.#rebuild();
  }

  #markCurrent() {
    const place = currentPlace();
    [...this.#body.rows].forEach((row, i) => row.setAttribute("aria-current", isAt(this.rows[i], place)));
  }

  #sort(column) {
    this.#sign = column === this.#sortedBy ? -this.#sign : column.largestFirst ? -1 : 1;
    this.#sortedBy = column;
    this.#rebuild();
  }

  // Ties stay in the order given, which is the strongest first.
  #rebuild() {
    this.rows = this.#events.filter(this.#passes);
    const keys = new Map(this.rows.map((found) => [found, this.#sortedBy.key(found)]));
    this.rows.sort((a, b) => this.#sign * ((keys.get(a) > keys.get(b)) - (keys.get(a) < keys.get(b))));
    const order = this.#sign > 0 ? "ascending" : "descending";
    this.#columns.forEach((column, i) => (this.#head.cells[i].ariaSort = column === this.#sortedBy ? order : null));
    const areDaily = this.#events.every((found) => found.date);
    this.#head.querySelector("button").textContent = areDaily ? "Began" : `Began (${zoneName()})`;
    this.#nothing.hidden = this.rows.length > 0;
    this.#scroller.scrollTop = 0;
    fill(this.#body);
    this.#addRows();
  }

  #addRows(most = BATCH) {
    const built = this.#body.rows.length;
    for (const found of this.rows.slice(built, built + most)) {
      const cells = this.#columns.map((column) => el("td", { class: column.style }, column.cell(found)));
      this.#body.append(el("tr", { click: (event) => event.target.closest("a") || goTo(found) }, cells));
    }
    this.#markCurrent();
  }
}
