// The replay's report.
import { ChartPanel } from "../chart/panel.js";
import { currentPlace, goTo, onMove, setInAddress } from "../common/address.js";
import { byId } from "../common/dom.js";
import { EventFilter } from "../common/eventFilter.js";
import { flashesOf, withLeads } from "../common/flashes.js";
import { count, date } from "../common/format.js";
import { movesOf, rarest } from "../common/moves.js";
import { setUpTheme } from "../common/theme.js";
import { Watchlist } from "../common/watchlist.js";
import { setUpZone } from "../common/zone.js";
import { readBlock } from "./blocks.js";
import { downloadCsv } from "./csv.js";
import { showOverview } from "./overview.js";
import { symbolSource } from "./symbols.js";
import { EventTable } from "./table.js";

/** Returns what brings the table in line with the address. */
function setUpTable(events) {
  const table = new EventTable(byId("table"), events);
  const changed = (fields) => {
    refilter();
    if ("from" in fields || "to" in fields) goTo({ symbol: currentPlace().symbol });
  };
  const filter = new EventFilter(byId("filter"), changed, () => events.some(({ kind }) => kind === "MOVE"));
  function refilter() {
    table.filter(filter.passes);
    const all = table.rows.length === events.length;
    byId("shown").textContent = all ? count(events.length) : `${count(table.rows.length)} of ${count(events.length)}`;
  }
  byId("export").addEventListener("click", () => downloadCsv(table.rows));
  byId("skip").addEventListener("click", () => byId("table").querySelector("tbody a")?.focus());
  refilter();
  return refilter;
}

function chartOpener(symbols, events, flashes, panel) {
  async function blockOf(symbol) {
    const index = symbols.findIndex((row) => row.symbol === symbol);
    const own = (some) => some.filter((event) => event.symbol === symbol);
    return index < 0 ? null : { ...(await readBlock(`chart-${index}`)), events: own(events), flashes: own(flashes) };
  }
  async function load(symbol) {
    const data = await blockOf(symbol);
    return data && { ...data, marketData: await blockOf(data.market) };
  }
  let loaded = {};
  return async (asked) => {
    const named = (same) => symbols.find((row) => same(row.symbol))?.symbol;
    const symbol =
      named((name) => name === asked.symbol) ?? named((name) => name.toLowerCase() === asked.symbol?.toLowerCase());
    if (symbol && symbol !== asked.symbol) setInAddress({ symbol });
    const place = currentPlace();
    if (loaded.symbol !== place.symbol) loaded = { symbol: place.symbol, data: load(place.symbol) };
    const data = await loaded.data;
    if (currentPlace().symbol !== place.symbol) return;
    if (data) panel.open(data, place);
    else panel.showMessage(place.symbol, symbols.length ? "This report has no chart of this symbol." : "No bars.");
  };
}

async function start() {
  setUpTheme(byId("theme"));
  setUpZone(byId("zone"));
  const contents = await readBlock("contents");
  const { symbols, moves, breaks, turns } = contents;
  const flashes = flashesOf(contents.flashes);
  const events = [...movesOf(moves, rarest), ...withLeads(breaks, flashes), ...turns];
  const first = symbols.find((row) => row.members > 0) ?? events[0] ?? symbols[0];
  if (first && currentPlace().symbol === null) setInAddress({ symbol: first.symbol });
  showOverview(contents);
  addEventListener("zonechange", () => showOverview(contents));
  byId("symbols").hidden = symbols.length < 2;
  const day = (found) => found.date ?? date(found.time);
  const watchlist = new Watchlist(byId("symbols"), "Charts", symbolSource(symbols), day);
  const panel = new ChartPanel(byId("chart"));
  const openChart = chartOpener(symbols, events, flashes, panel);
  // First, since it carries the filter over to the new address.
  onMove((place) => {
    openChart(place);
    panel.scrollIntoView();
    refilter();
    watchlist.refresh();
  });
  const refilter = setUpTable([...events, ...flashes]);
  await openChart(currentPlace());
}

start();
