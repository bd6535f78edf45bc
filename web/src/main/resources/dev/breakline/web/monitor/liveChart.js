// Keeps the chart up to date, asking only for the bars that it lacks.
import { ChartPanel } from "../chart/panel.js";
import { get } from "./server.js";

const OPENING_BARS = 240;
const MOST_BARS = 50_000;
const MOST_MOVES = 2_000;

/** Promises a symbol's data, given what was last held of it, if anything; null if there is no answer. */
async function fetchChart(symbol, held) {
  const since = held?.symbol === symbol ? held.bars.at(-1)?.[0] : undefined;
  if (since === undefined) return get("internal/chart", { symbol });
  // A market's moves and its bars come from two topics, so either may be ahead.
  const movesSince = held.moves.at(-1)?.time ?? Number.MIN_SAFE_INTEGER;
  const data = await get("internal/chart", { symbol, since, movesSince });
  if (!data) return null;
  // Our last bar is gone: the job started over, or we were away for long.
  if (data.bars[0]?.[0] !== since) return fetchChart(symbol, null);
  const [bars, moves] = [held.bars.slice(-MOST_BARS, -1), held.moves.slice(-MOST_MOVES, -1)];
  return { ...data, bars: bars.concat(data.bars), moves: moves.concat(data.moves) };
}

export class LiveChart {
  #panel;
  #flashes;
  #place = { symbol: null };
  #held = null;
  #isOpen = false;

  /** `flashes()` gives those of all symbols. */
  constructor(root, flashes) {
    this.#panel = new ChartPanel(root, OPENING_BARS);
    this.#panel.showMessage(null, "Waiting for the first bars.");
    this.#flashes = flashes;
  }

  moveTo(place) {
    [this.#place, this.#isOpen] = [place, false];
    return this.refresh();
  }

  scrollIntoView() {
    this.#panel.scrollIntoView();
  }

  forgetBars() {
    this.#held = null;
  }

  async refresh() {
    const [place, held] = [this.#place, this.#held];
    if (place.symbol === null) return;
    const data = await fetchChart(place.symbol, held);
    const marketData = data?.market ? await fetchChart(data.market, held?.marketData) : null;
    if (!data || place !== this.#place || held !== this.#held) return;
    this.#held = { ...data, marketData, flashes: this.#flashes().filter(({ symbol }) => symbol === data.symbol) };
    if (this.#isOpen) this.#panel.update(this.#held);
    else this.#panel.open(this.#held, place);
    this.#isOpen = true;
  }
}
