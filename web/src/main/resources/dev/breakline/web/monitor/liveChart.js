// Keeps the chart up to date, asking only for the bars that it lacks.
import { ChartPanel } from "../chart/panel.js";
import { get } from "./server.js";

const OPENING_BARS = 240;
const MOST_BARS = 50_000;

export class LiveChart {
  #panel;
  #place = { symbol: null };
  #bars = [];
  #isOpen = false;

  constructor(root) {
    this.#panel = new ChartPanel(root, OPENING_BARS);
    this.#panel.showMessage(null, "Waiting for the first bars.");
  }

  moveTo(place) {
    if (place.symbol !== this.#place.symbol) this.forgetBars();
    [this.#place, this.#isOpen] = [place, false];
    return this.refresh();
  }

  scrollIntoView() {
    this.#panel.scrollIntoView();
  }

  forgetBars() {
    this.#bars = [];
  }

  async refresh() {
    const [place, held] = [this.#place, this.#bars];
    if (place.symbol === null) return;
    const since = held.at(-1)?.[0];
    const data = await get("internal/chart", { symbol: place.symbol, ...(held.length > 0 && { since }) });
    if (!data || place !== this.#place || held !== this.#bars) return;
    if (held.length > 0 && data.bars[0]?.[0] !== since) {
      // Our last bar is gone: the job started over, or we were away for long.
      this.forgetBars();
      return this.refresh();
    }
    this.#bars = data.bars = held.slice(-MOST_BARS, -1).concat(data.bars);
    if (this.#isOpen) this.#panel.update(data);
    else this.#panel.open(data, place);
    this.#isOpen = true;
  }
}
