// The latest breaks in plain words, newest first.
import { addressOf, currentPlace, isAt } from "../common/address.js";
import { breakFilter } from "../common/breakFilter.js";
import { arrange, byId, el } from "../common/dom.js";
import { count, label, timeFormat } from "../common/format.js";
import { mark, sentence, severityBadge } from "../common/marks.js";

const HELD = 1000;
const SHOWN = 200;
const AIMING_MILLIS = 1500;

function entry(found, isNews) {
  const [time, detectedAt] = [found.time, found.detectedAt].map(Date.parse);
  const format = timeFormat([time, detectedAt]);
  const details = `${label(found.kind)} · ${format(time)}`;
  return el(
    isNews ? "a.entry.fresh" : "a.entry",
    { href: addressOf(found), title: `Detected at ${format(detectedAt)} UTC`, "data-severity": found.severity },
    mark(found),
    sentence(found),
    el("span.details", {}, details, severityBadge(found)),
  );
}

export class Feed {
  #breaks = [];
  #entries = new Map();
  #passes = breakFilter(byId("filter"), () => this.render());
  #unseen = new Set();
  #pointerMovedAt = 0;

  constructor() {
    byId("feed").addEventListener("pointermove", () => (this.#pointerMovedAt = Date.now()));
  }

  get latest() {
    return this.#breaks[0];
  }

  replace(breaks) {
    this.#breaks = breaks;
    this.render();
  }

  add(news) {
    const byBreakId = new Map([...news, ...this.#breaks].map((found) => [found.id, found]));
    const newestFirst = (a, b) => Date.parse(b.detectedAt) - Date.parse(a.detectedAt);
    this.#breaks = [...byBreakId.values()].sort(newestFirst).slice(0, HELD);
    news.forEach((found) => this.#unseen.add(found.id));
    // The list holds still while the reader aims at an entry.
    if (this.#unseen.size > 0 && Date.now() - this.#pointerMovedAt > AIMING_MILLIS) this.render();
  }

  render() {
    const matching = this.#breaks.filter(this.#passes);
    const shown = matching.slice(0, SHOWN);
    const place = currentPlace();
    const entryOf = (found) => this.#entries.get(found.id) ?? entry(found, this.#unseen.has(found.id));
    this.#entries = new Map(shown.map((found) => [found.id, entryOf(found)]));
    shown.forEach((found) => this.#entries.get(found.id).setAttribute("aria-current", isAt(found, place)));
    this.#unseen.clear();
    arrange(byId("feed"), [...this.#entries.values()]);
    byId("shown").textContent = matching.length > SHOWN ? `latest ${SHOWN}` : count(matching.length, "break");
    byId("no-breaks").hidden = shown.length > 0;
    byId("no-breaks").textContent = this.#breaks.length > 0 ? "No break matches the filter." : "No breaks yet.";
  }
}
