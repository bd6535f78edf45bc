// The chart with its heading, buttons, key and the selected break: the part that both pages share.
import { goTo, isAt } from "../common/address.js";
import { el, fill } from "../common/dom.js";
import { count, timeSpan } from "../common/format.js";
import { breakCard, keyHints } from "./breakCard.js";
import { Chart } from "./chart.js";
import { zoomIn, zoomOut } from "./gestures.js";
import { legend } from "./legend.js";
import { sceneOf } from "./scene.js";

const KEYS =
  "Arrow keys read bars, with Shift they pan; plus and minus zoom; P and N step through breaks; 0 shows all.";

export class ChartPanel {
  #root;
  #chart;
  #liveBars;
  #place = null;
  #arrived = false;
  #symbol = el("bdi");
  #price = el("span.last-price");
  #caption = el("span.caption");
  #message = el("p.empty");
  #card = el("div.break-card", { "aria-live": "polite" });

  /** A live chart opens on its last `liveBars` bars and has a button to return there; any other shows them all. */
  constructor(root, liveBars = Infinity) {
    const area = el(
      "div.plot",
      { tabindex: 0, role: "application", "aria-label": `Price chart. ${KEYS}` },
      this.#message,
    );
    const chart = new Chart(area, { picked: goTo, painted: (frame, crowdedOut) => this.#describe(frame, crowdedOut) });
    const button = (text, title, click) => el("button", { title, "aria-label": title, click }, text);
    const buttons = [
      el(
        "span.group",
        {},
        button("‹ Break", "Previous break", () => chart.stepBreak(-1)),
        button("›", "Next break", () => chart.stepBreak(1)),
      ),
      el(
        "span.group",
        {},
        button("−", "Zoom out", () => zoomOut(chart)),
        button("+", "Zoom in", () => zoomIn(chart)),
        button("All", "Show all bars", () => chart.showAll()),
        liveBars < Infinity && button("Now", "Follow the latest bars", () => goTo({ symbol: this.#place?.symbol })),
      ),
    ];
    const heading = el("div.heading", {}, el("h2", {}, this.#symbol, this.#price), this.#caption);
    this.#root = fill(root, el("header", {}, heading, el("div.buttons", {}, buttons)), area, legend(), this.#card);
    this.#chart = chart;
    this.#liveBars = liveBars;
  }

  /** Shows a symbol's data at a place from the address. */
  open(data, place) {
    [this.#place, this.#arrived] = [place, false];
    this.#chart.selected = null;
    this.#chart.showLatest(this.#liveBars);
    this.update(data);
  }

  /** Shows newer data for the open symbol, leaving the view where the reader put it. */
  update(data) {
    if (data.bars.length === 0) return this.showMessage(data.symbol, "No bars yet.");
    const scene = sceneOf(data);
    this.#symbol.textContent = data.symbol;
    this.#price.textContent = scene.series.formatPrice(scene.series.close.at(-1));
    this.#chart.show(scene);
    this.#select(scene);
  }

  showMessage(symbol, text) {
    this.#symbol.textContent = symbol ?? "";
    this.#message.textContent = text;
    [this.#price, this.#caption, this.#card].forEach((node) => fill(node));
    this.#arrived = false;
    this.#chart.show(null);
  }

  scrollIntoView() {
    this.#root.scrollIntoView({ block: "nearest" });
  }

  // The bars or the break of a shared address may come in after it was opened.
  #select({ series, breaks }) {
    const { at } = this.#place;
    const found = breaks.find((candidate) => isAt(candidate, this.#place)) ?? null;
    const reachable = at === null || series.covers(at);
    this.#chart.selected = found;
    if (!this.#arrived && at !== null && reachable) this.#chart.closeUp(series.positionOf(at));
    this.#arrived = reachable;
    const outside = () => el("p.muted", {}, `${series.formatTime(at)} is outside the bars held for this symbol.`);
    const card = el("div", {}, found ? breakCard(found, series) : reachable ? keyHints() : outside());
    // Left alone unless it changed, so that it can be selected and is not read aloud again.
    if (card.textContent !== this.#card.textContent) fill(this.#card, card);
  }

  #describe({ scene: { series }, from, to }, crowdedOut) {
    const [first, last] = [from, to].map((position) => series.pointAt(position));
    const parts = [
      `${timeSpan(series.formatTime(series.time[first]), series.formatTime(series.time[last]))} UTC`,
      count(series.lastOf(last) - series.first[first] + 1, "bar"),
      crowdedOut > 0 && `zoom in for ${count(crowdedOut, "more break")}`,
    ];
    this.#caption.textContent = parts.filter(Boolean).join(" · ");
  }
}
