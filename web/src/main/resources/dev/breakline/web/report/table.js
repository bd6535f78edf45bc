// The sortable table of breaks. Rows are built as they are scrolled to.
import { addressOf, currentPlace, goTo, isAt } from "../common/address.js";
import { el, fill } from "../common/dom.js";
import { leadWords } from "../common/flashes.js";
import { duration, label, timeFormat } from "../common/format.js";
import { SEVERITIES, mark, severityBadge } from "../common/marks.js";
import { zoneName } from "../common/zone.js";

const BATCH = 100;
const timeOf = (found) => Date.parse(found.time);
const delayOf = (found) => Date.parse(found.detectedAt) - timeOf(found);

function columnsFor(breaks) {
  const formatTime = timeFormat(breaks.map(timeOf));
  const link = (found) => el("a", { href: addressOf(found) }, found.date ?? formatTime(timeOf(found)));
  return [
    { title: "Began", key: timeOf, cell: link },
    { title: "Symbol", style: "symbol", key: (found) => found.symbol, cell: (found) => el("bdi", {}, found.symbol) },
    { title: "Kind", key: (found) => found.kind, cell: (found) => [mark(found), label(found.kind)] },
    { title: "What happened", style: "words", key: (found) => found.words, cell: (found) => found.words },
    {
      title: "Severity",
      style: "severity",
      key: (found) => SEVERITIES.indexOf(found.severity),
      cell: severityBadge,
      largestFirst: true,
    },
    { title: "Detected after", style: "number delay", key: delayOf, cell: (found) => duration(delayOf(found)) },
    breaks.some((found) => found.lead !== null) && {
      title: "Flash",
      hint: "How much sooner a flash told of it",
      style: "number delay",
      key: (found) => found.lead ?? -1,
      cell: leadWords,
      largestFirst: true,
    },
    {
      title: "Score",
      hint: "Chance alone gives a break this strong once in 10^score bars",
      style: "number",
      key: (found) => found.score,
      cell: (found) => found.score.toFixed(1),
      largestFirst: true,
    },
  ].filter(Boolean);
}

export class BreakTable {
  /** The breaks that pass the filter, in the table's order. */
  rows = [];
  #breaks;
  #passes;
  #columns;
  #sortedBy;
  #sign = -1;
  #scroller;
  #head = el("tr");
  #body = el("tbody");
  #nothing = el("p.empty");

  constructor(scroller, breaks) {
    this.#breaks = breaks;
    this.#columns = columnsFor(breaks);
    this.#sortedBy = this.#columns.at(-1);
    this.#nothing.textContent = breaks.length > 0 ? "No break matches the filter." : "No breaks were found.";
    const heading = (column) =>
      el(
        "th",
        { class: column.style },
        el("button", { title: column.hint, click: () => this.#sort(column) }, column.title),
      );
    fill(this.#head, this.#columns.map(heading));
    this.#scroller = fill(scroller, el("table", {}, el("thead", {}, this.#head), this.#body), this.#nothing);
    addEventListener("zonechange", () => this.#rebuild());
    scroller.addEventListener("scroll", () => {
      if (scroller.scrollTop + 2 * scroller.clientHeight >= scroller.scrollHeight) this.#addRows();
    });
  }

  filter(passes) {
    this.#passes = passes;
    this.#rebuild();
  }

  markCurrent() {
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
    this.rows = this.#breaks.filter(this.#passes);
    const keys = new Map(this.rows.map((found) => [found, this.#sortedBy.key(found)]));
    this.rows.sort((a, b) => this.#sign * ((keys.get(a) > keys.get(b)) - (keys.get(a) < keys.get(b))));
    const order = this.#sign > 0 ? "ascending" : "descending";
    this.#columns.forEach((column, i) => (this.#head.cells[i].ariaSort = column === this.#sortedBy ? order : null));
    const areDaily = this.#breaks.every((found) => found.date);
    this.#head.querySelector("button").textContent = areDaily ? "Began" : `Began (${zoneName()})`;
    this.#nothing.hidden = this.rows.length > 0;
    this.#scroller.scrollTop = 0;
    fill(this.#body);
    this.#addRows();
  }

  #addRows() {
    const built = this.#body.rows.length;
    for (const found of this.rows.slice(built, built + BATCH)) {
      const cells = this.#columns.map((column) => el("td", { class: column.style }, column.cell(found)));
      this.#body.append(el("tr", { click: (event) => event.target.closest("a") || goTo(found) }, cells));
    }
    this.markCurrent();
  }
}
