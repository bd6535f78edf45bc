// The chart with its heading, buttons, key and the selected event: the part that both pages share.
import { addressOf, goTo, inAddress, isAt, setInAddress } from "../common/address.js";
import { el, fill } from "../common/dom.js";
import { lookingBack } from "../common/eventFilter.js";
import { withLeads } from "../common/flashes.js";
import { count, timeSpan } from "../common/format.js";
import { symbolName } from "../common/marks.js";
import { weightOf } from "../common/moves.js";
import { spansTenfold } from "../common/scale.js";
import { Chart } from "./chart.js";
import { eventCard, keyHints, marketCard } from "./eventCard.js";
import { zoomIn, zoomOut } from "./gestures.js";
import { HeatMap } from "./heatMap.js";
import { legend } from "./legend.js";
import { sceneOf } from "./scene.js";

const KEYS =
  "Arrow keys read bars, with Shift they pan; plus and minus zoom; P and N step through events; 0 shows all.";

/** Browsers limit how often the address may change. */
const ZOOM_SETTLES_MILLIS = 300;

export class ChartPanel {
  #root;
  #chart;
  #liveBars;
  #place = null;
  #arrived = false;
  #data = null;
  /** The reader's choice of axis for the open symbol, if they made one. */
  #logChosen = null;
  #heatMap = new HeatMap();
  #symbol = el("span.symbol");
  #series = null;
  #zoomTimer;
  /** Called when the reader has zoomed out as far as the bars go. */
  onShowsAll = () => {};
  #marketLink = el("a.badge", { title: "Open the market", hidden: "" });
  #log = el("button", { title: "Logarithmic axis", click: () => this.#chooseLog() }, "Log");
  #compare = el(
    "button",
    { title: "Draw the market beside it", "aria-pressed": true, hidden: "", click: () => this.#toggleMarket() },
    "Market",
  );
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
    const chart = new Chart(area, {
      picked: goTo,
      moved: () => this.#noteZoom(),
      painted: (...picture) => this.#describe(...picture),
    });
    const button = (text, title, click) => el("button", { title, "aria-label": title, click }, text);
    const buttons = [
      this.#compare,
      this.#log,
      el(
        "span.group",
        {},
        button("‹ Event", "Previous event", () => chart.stepEvent(-1)),
        button("›", "Next event", () => chart.stepEvent(1)),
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
    const heading = el("div.heading", {}, el("h2", {}, this.#symbol, this.#price, this.#marketLink), this.#caption);
    const header = el("header", {}, heading, el("div.buttons", {}, buttons));
    this.#root = fill(root, header, area, this.#heatMap.node, legend(), this.#card);
    this.#chart = chart;
    this.#liveBars = liveBars;
    addEventListener("zonechange", () => this.#data && this.update(this.#data));
  }

  /** Shows a symbol's data at a place from the address. */
  open(data, place) {
    if (place.symbol !== this.#place?.symbol) this.#logChosen = null;
    clearTimeout(this.#zoomTimer);
    [this.#place, this.#arrived] = [place, false];
    this.#chart.selected = null;
    this.#chart.showLatest(this.#liveBars);
    this.update(data);
  }

  /** Shows newer data for the open symbol, leaving the view where the reader put it. */
  update(data) {
    if (data.bars.length === 0) return this.showMessage(data.symbol, "No bars yet.");
    const scene = sceneOf({ ...data, events: withLeads(data.events, data.flashes) });
    const log = this.#logChosen ?? spansTenfold(scene.series.close);
    [this.#data, this.#series] = [data, scene.series];
    this.#log.setAttribute("aria-pressed", log);
    this.#chart.restyle({ log });
    this.#showMarket(data);
    fill(this.#symbol, symbolName(data.symbol));
    this.#price.textContent = scene.series.priceFormatAt()(scene.series.close.at(-1));
    this.#chart.show(scene);
    this.#select(scene);
  }

  showMessage(symbol, text) {
    fill(this.#symbol, symbol && symbolName(symbol));
    this.#message.textContent = text;
    [this.#price, this.#caption, this.#card].forEach((node) => fill(node));
    [this.#data, this.#arrived] = [null, false];
    this.#showMarket({ market: null, memberMoves: [] });
    this.#chart.show(null);
  }

  scrollIntoView() {
    this.#root.scrollIntoView({ block: "nearest" });
  }

  #chooseLog() {
    this.#logChosen = this.#log.ariaPressed !== "true";
    if (this.#data) this.update(this.#data);
  }

  #toggleMarket() {
    const compare = this.#compare.ariaPressed !== "true";
    this.#compare.setAttribute("aria-pressed", compare);
    this.#chart.restyle({ compare });
  }

  #showMarket({ market, memberMoves }) {
    this.#heatMap.node.hidden = memberMoves.length === 0;
    this.#marketLink.hidden = this.#compare.hidden = market === null;
    this.#root.classList.toggle("member", market !== null);
    if (market === null) return;
    this.#marketLink.href = addressOf({ symbol: market });
    this.#marketLink.textContent = `in ${market}`;
  }

  // The bars or the event of a shared address may come in after it was opened.
  #select({ series, events, flashes, marketEvents }) {
    const { at } = this.#place;
    const found = [...events, ...flashes].find((candidate) => isAt(candidate, this.#place)) ?? null;
    const position = found?.at ?? (at !== null && series.covers(at) ? series.positionOf(at) : null);
    const reachable = at === null || position !== null;
    this.#chart.selected = found;
    if (!this.#arrived && reachable) this.#arrive(series, position);
    this.#arrived = reachable;
    const isHere = (event) => (at === null ? events.length === 0 : event.at <= position && position <= event.detected);
    const [broad] = reachable ? marketEvents.filter(isHere).sort((a, b) => weightOf(b) - weightOf(a)) : [];
    const outside = () => el("p.muted", {}, `${series.formatTime(at)} is outside the bars held for this symbol.`);
    const chosen = found ? eventCard(found, series) : broad && marketCard(broad);
    const card = el("div", {}, chosen ?? (reachable ? keyHints() : outside()));
    // Left alone unless it changed, so that it can be selected and is not read aloud again.
    if (card.textContent !== this.#card.textContent) fill(this.#card, card);
  }

  // Sets the first view: from the zoom in the address, or else around its moment, or else over the filter's dates.
  #arrive(series, position) {
    const [span, until] = [Number(inAddress("bars")), Date.parse(inAddress("until"))];
    const { earliest, latest } = lookingBack();
    if (span > 0 && Number.isNaN(until)) {
      this.#chart.showLatest(span);
    } else if (span > 0 && span < Infinity) {
      this.#chart.showSpan(span, series.positionOf(until));
    } else if (position !== null) {
      this.#chart.closeUp(position);
    } else if (earliest || latest) {
      const last = latest ? series.positionOf(Date.parse(latest)) : series.end;
      this.#chart.showSpan(Math.max(20, last - (earliest ? series.positionOf(Date.parse(earliest)) : 0)), last);
    }
  }

  #noteZoom() {
    clearTimeout(this.#zoomTimer);
    if (!this.#data) return;
    this.#zoomTimer = setTimeout(() => {
      const [{ span, to }, series] = [this.#chart.view, this.#series];
      const until = to === null ? null : new Date(series.time[series.pointAt(to)]).toISOString();
      setInAddress({ bars: span, until });
      if (span === Infinity) this.onShowsAll();
    }, ZOOM_SETTLES_MILLIS);
  }

  #describe(frame, crowdedOut, pen) {
    const { scene, from, to } = frame;
    const { series } = scene;
    const [first, last] = [from, to].map((position) => series.pointAt(position));
    const parts = [
      timeSpan(series.formatTime(series.time[first]), series.formatTime(series.time[last])) + series.zoneSuffix,
      count(series.lastOf(last) - series.first[first] + 1, "bar"),
      crowdedOut > 0 && `zoom in for ${count(crowdedOut, "more event")}`,
      scene.stale && `stale: no bar since ${series.formatTime(series.time.at(-1))}`,
      this.#log.ariaPressed === "true" && !frame.priceAxis.isLog && "linear, as prices reach zero",
    ];
    this.#caption.textContent = parts.filter(Boolean).join(" · ");
    if (scene.memberMoves.length > 0) this.#heatMap.paint(frame, pen);
  }
}
