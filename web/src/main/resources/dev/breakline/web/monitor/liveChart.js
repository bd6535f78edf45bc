// Keeps the chart up to date, asking only for the bars that it lacks.
import { ChartPanel } from "../chart/panel.js";
import { inAddress, setInAddress } from "../common/address.js";
import { lookingBack } from "../common/eventFilter.js";
import { latest, movesOf } from "../common/moves.js";
import { get } from "./server.js";

const OPENING_BARS = 240;
const MOST_BARS = 50_000;
const MOST_MOVES = 2_000;

/** Promises a symbol's data, given what was last held of it, if anything; null if there is no answer. */
async function fetchChart(symbol, held) {
  const since = held?.symbol === symbol ? held.bars.at(-1)?.[0] : undefined;
  if (since === undefined) return get("internal/chart", { symbol });
  // A market's moves and its bars come from two topics, so either may be ahead.
  const movesSince = held.memberMoves.at(-1)?.time ?? Number.MIN_SAFE_INTEGER;
  const data = await get("internal/chart", { symbol, since, movesSince });
  if (!data) return null;
  // Our last bar is gone: the job started over, or we were away for long.
  if (data.bars[0]?.[0] !== since) return fetchChart(symbol, null);
  const [bars, moves] = [held.bars.slice(-MOST_BARS, -1), held.memberMoves.slice(-MOST_MOVES, -1)];
  return { ...data, bars: bars.concat(data.bars), memberMoves: moves.concat(data.memberMoves) };
}

/** With the `older` bars before its own, and each move as one event. */
function joined(data, older) {
  if (!data) return null;
  const records = [...(older?.events ?? []), ...data.events];
  const events = [...new Map(records.map((record) => [`${record.id} ${record.update}`, record])).values()];
  const isMove = ({ update }) => update !== undefined;
  return {
    ...data,
    bars: [...(older?.bars ?? []).filter(([time]) => time < data.bars[0][0]), ...data.bars],
    events: [...movesOf(events.filter(isMove), latest), ...events.filter((event) => !isMove(event))],
  };
}

export class LiveChart {
  #panel;
  #flashes;
  #place = { symbol: null };
  #held = null;
  #isOpen = false;
  /** What the topics hold from before the bars that the monitor remembers. */
  #older = null;

  /** `flashes()` gives those of all symbols. */
  constructor(root, flashes) {
    this.#panel = new ChartPanel(root, OPENING_BARS);
    this.#panel.showMessage(null, "Waiting for the first bars.");
    this.#panel.onShowsAll = () => this.refresh();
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
    const older = data?.bars.length > 0 ? await this.#lookBack(data, place) : null;
    if (place !== this.#place || held !== this.#held) return;
    if (!data)
      return this.#isOpen || this.#panel.showMessage(place.symbol, "The monitor does not answer. Still trying.");
    if (data.symbol !== place.symbol) setInAddress({ symbol: (place.symbol = data.symbol) });
    this.#held = { ...data, marketData };
    if (data.bars.length === 0) {
      return this.#panel.showMessage(data.symbol, "The monitor has no bars of a symbol with this name.");
    }
    const flashes = this.#flashes().filter(({ symbol }) => symbol === data.symbol);
    const shown = { ...joined(data, older), marketData: joined(marketData), flashes };
    if (this.#isOpen) this.#panel.update(shown);
    else this.#panel.open(shown, place);
    this.#isOpen = true;
  }

  // Fetches older bars only when the reader asks for a time before those held, and again only for a different time.
  async #lookBack({ symbol, bars }, { at }) {
    const until = bars[0][0];
    const { earliest, latest: last } = lookingBack();
    const moment = [at, Date.parse(inAddress("until")), Date.parse(earliest || last)].find(
      (time) => time !== null && time < until,
    );
    const kept = this.#older?.symbol === symbol ? this.#older : null;
    const isKept = kept && (moment === undefined || moment === kept.moment);
    if (isKept || (moment === undefined && inAddress("bars") !== "Infinity")) return kept?.data;
    this.#older = { symbol, moment, data: get("internal/older", { symbol, until, at: moment ?? until }) };
    return this.#older.data;
  }
}
