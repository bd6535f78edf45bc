// A searchable list of symbols. Only the rows in sight are asked for and built, so its length does not matter.
import { addressOf, currentPlace, goTo } from "./address.js";
import { arrange, el, fill } from "./dom.js";
import { count } from "./format.js";
import { remembered } from "./remembered.js";
import { symbolRow } from "./symbolRow.js";

const ROW_HEIGHT = 52;
const SPARE_ROWS = 8;

export class Watchlist {
  #source;
  #when;
  #links = new Map();
  #asked = 0;
  #answered = 0;
  #total = el("span.muted");
  #rows = el("div.rows");
  #nothing = el("p.empty", { hidden: "" });
  #scroller = el("div.scroller", { scroll: () => this.refresh(), keydown: (event) => this.#step(event) });
  #search = el("input", {
    type: "search",
    name: "search",
    placeholder: "Search ( / )",
    "aria-label": "Search symbols",
    autocomplete: "off",
    input: () => this.#restart(),
    keydown: (event) => this.#leaveSearch(event),
  });
  #sort = el(
    "select",
    { name: "sort", "aria-label": "Order of symbols", change: () => this.#restart() },
    el("option", { value: "name" }, "By name"),
    el("option", { value: "unusual" }, "Most unusual day"),
    el("option", { value: "break" }, "Latest break"),
    el("option", { value: "trend" }, "Largest move"),
  );

  /** `source({search, sort, offset, limit})` promises `{total, rows}`, or null; `when` words a break's time. */
  constructor(parent, title, source, when) {
    this.#source = source;
    this.#when = when;
    this.#sort.value = remembered("order") ?? "name";
    fill(
      parent,
      el("header", {}, el("h2", {}, title), this.#total),
      el("div.controls", {}, this.#search, this.#sort),
      fill(this.#scroller, this.#rows, this.#nothing),
    );
    new ResizeObserver(() => this.refresh()).observe(this.#scroller);
    addEventListener("zonechange", () => this.refresh());
    addEventListener("keydown", (event) => {
      if (event.key !== "/" || event.target.matches("input")) return;
      event.preventDefault();
      this.#search.focus();
    });
  }

  async refresh() {
    const asked = ++this.#asked;
    const offset = Math.max(0, Math.floor(this.#scroller.scrollTop / ROW_HEIGHT) - SPARE_ROWS);
    const limit = Math.ceil(this.#scroller.clientHeight / ROW_HEIGHT) + 2 * SPARE_ROWS;
    const page = await this.#ask(offset, limit);
    if (!page || asked < this.#answered) return;
    this.#answered = asked;
    this.#total.textContent = count(page.total, "symbol");
    this.#nothing.hidden = page.total > 0;
    this.#nothing.textContent = this.#search.value ? "No symbol matches." : "No symbols yet.";
    this.#rows.style.height = `${page.total * ROW_HEIGHT}px`;
    this.#links = new Map(page.rows.map((row, i) => [row.symbol, this.#link(row, offset + i)]));
    arrange(this.#rows, [...this.#links.values()]);
  }

  #ask(offset, limit) {
    return this.#source({ search: this.#search.value.trim(), sort: this.#sort.value, offset, limit });
  }

  #link(row, index) {
    const link = this.#links.get(row.symbol) ?? el("a.row", { href: addressOf(row) });
    link.style.top = `${index * ROW_HEIGHT}px`;
    link.style.height = `${ROW_HEIGHT}px`;
    link.setAttribute("aria-current", row.symbol === currentPlace().symbol);
    link.title = `${row.symbol} ${(row.latestMove ?? row.latestBreak)?.words ?? ""}`.trim();
    link.classList.toggle("dimmed", row.stale);
    return fill(link, symbolRow(row, this.#when, this.#sort.value));
  }

  #restart() {
    remembered("order", this.#sort.value);
    this.#scroller.scrollTop = 0;
    this.refresh();
  }

  async #leaveSearch(event) {
    if (event.key === "ArrowDown") {
      event.preventDefault();
      this.#rows.firstElementChild?.focus();
    } else if (event.key === "Enter") {
      const best = (await this.#ask(0, 1))?.rows[0];
      if (best) goTo(best);
    }
  }

  #step(event) {
    const next = { ArrowDown: event.target.nextElementSibling, ArrowUp: event.target.previousElementSibling }[
      event.key
    ];
    if (!next?.matches(".row")) return;
    event.preventDefault();
    next.focus();
  }
}
