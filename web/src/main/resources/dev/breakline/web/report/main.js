// The replay's report.
import { ChartPanel } from "../chart/panel.js";
import { addressOf, currentPlace, onMove } from "../common/address.js";
import { breakFilter } from "../common/breakFilter.js";
import { byId } from "../common/dom.js";
import { flashesOf, withLeads } from "../common/flashes.js";
import { count, date } from "../common/format.js";
import { setUpTheme } from "../common/theme.js";
import { Watchlist } from "../common/watchlist.js";
import { setUpZone } from "../common/zone.js";
import { readBlock } from "./blocks.js";
import { downloadCsv } from "./csv.js";
import { showOverview } from "./overview.js";
import { symbolSource } from "./symbols.js";
import { BreakTable } from "./table.js";

function setUpTable(breaks) {
  const table = new BreakTable(byId("table"), breaks);
  const search = byId("table-search");
  const passes = breakFilter(byId("filter"), refilter);
  function refilter() {
    const text = search.value.trim().toLowerCase();
    table.filter((found) => passes(found) && found.symbol.toLowerCase().includes(text));
    const all = table.rows.length === breaks.length;
    byId("shown").textContent = all ? count(breaks.length) : `${count(table.rows.length)} of ${count(breaks.length)}`;
  }
  search.addEventListener("input", refilter);
  byId("export").addEventListener("click", () => downloadCsv(table.rows));
  refilter();
  return table;
}

function chartOpener({ symbols, breaks }, flashes, panel) {
  const blockOf = (symbol) => {
    const index = symbols.findIndex((row) => row.symbol === symbol);
    return index < 0 ? null : readBlock(`chart-${index}`);
  };
  async function load(symbol) {
    const data = await blockOf(symbol);
    const own = (events) => events.filter((event) => event.symbol === symbol);
    return data && { ...data, breaks: own(breaks), flashes: own(flashes), marketData: await blockOf(data.market) };
  }
  let loaded = {};
  return async (place) => {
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
  const { symbols, breaks } = contents;
  const flashes = flashesOf(contents.flashes);
  const first = symbols.find((row) => row.members > 0) ?? breaks[0] ?? symbols[0];
  if (first && currentPlace().symbol === null) history.replaceState(null, "", addressOf({ symbol: first.symbol }));
  showOverview(contents);
  addEventListener("zonechange", () => showOverview(contents));
  byId("symbols").hidden = byId("table-search").hidden = symbols.length < 2;
  const day = (found) => found.date ?? date(found.time);
  const watchlist = new Watchlist(byId("symbols"), "Charts", symbolSource(symbols), day);
  const table = setUpTable(withLeads(breaks, flashes));
  const panel = new ChartPanel(byId("chart"));
  const openChart = chartOpener(contents, flashes, panel);
  onMove((place) => {
    openChart(place);
    panel.scrollIntoView();
    table.markCurrent();
    watchlist.refresh();
  });
  await openChart(currentPlace());
}

start();
