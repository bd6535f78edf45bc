// The replay's report.
import { ChartPanel } from "../chart/panel.js";
import { addressOf, currentPlace, onMove } from "../common/address.js";
import { breakFilter } from "../common/breakFilter.js";
import { byId } from "../common/dom.js";
import { count, date } from "../common/format.js";
import { setUpTheme } from "../common/theme.js";
import { Watchlist } from "../common/watchlist.js";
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

function chartOpener({ symbols, breaks }, panel) {
  let loaded = { index: -1 };
  return async (place) => {
    const index = symbols.findIndex((row) => row.symbol === place.symbol);
    if (index < 0) {
      return panel.showMessage(place.symbol, symbols.length ? "This report has no chart of this symbol." : "No bars.");
    }
    if (loaded.index !== index) loaded = { index, data: readBlock(`chart-${index}`) };
    const data = await loaded.data;
    if (currentPlace().symbol !== data.symbol) return;
    panel.open({ ...data, breaks: breaks.filter((found) => found.symbol === data.symbol) }, place);
  };
}

async function start() {
  setUpTheme(byId("theme"));
  const contents = await readBlock("contents");
  const { symbols, breaks } = contents;
  const first = breaks[0] ?? symbols[0];
  if (first && currentPlace().symbol === null) history.replaceState(null, "", addressOf({ symbol: first.symbol }));
  showOverview(contents);
  byId("symbols").hidden = byId("table-search").hidden = symbols.length < 2;
  const watchlist = new Watchlist(byId("symbols"), "Charts", symbolSource(symbols), (found) => date(found.time));
  const table = setUpTable(breaks);
  const panel = new ChartPanel(byId("chart"));
  const openChart = chartOpener(contents, panel);
  onMove((place) => {
    openChart(place);
    panel.scrollIntoView();
    table.markCurrent();
    watchlist.refresh();
  });
  await openChart(currentPlace());
}

start();
