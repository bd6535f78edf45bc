// The live monitor.
import { addressOf, currentPlace, onMove } from "../common/address.js";
import { byId } from "../common/dom.js";
import { duration } from "../common/format.js";
import { setUpTheme } from "../common/theme.js";
import { Watchlist } from "../common/watchlist.js";
import { Feed } from "./feed.js";
import { HealthBar } from "./health.js";
import { LiveChart } from "./liveChart.js";
import { get, listen } from "./server.js";

// A symbol turns stale with no new result to say so.
const IDLE_REFRESH_MILLIS = 5000;

let streamTime = 0;
let shown = { revision: null, at: 0 };
let refreshing = false;

const age = (found) => (streamTime ? `${duration(Math.max(0, streamTime - Date.parse(found.time)))} ago` : "");

setUpTheme(byId("theme"));
const healthBar = new HealthBar();
const feed = new Feed();
const chart = new LiveChart(byId("chart"));
const watchlist = new Watchlist(byId("symbols"), "Watchlist", (query) => get("api/symbols", query), age);

function show(place) {
  document.title = place.symbol === null ? "Breakline" : `${place.symbol} · Breakline`;
  chart.moveTo(place);
  feed.render();
  watchlist.refresh();
}

async function chooseFirstSymbol() {
  const symbol = feed.latest?.symbol ?? (await get("api/symbols", { limit: 1 }))?.rows[0]?.symbol;
  if (symbol === undefined || currentPlace().symbol !== null) return;
  history.replaceState(null, "", addressOf({ symbol }));
  show(currentPlace());
}

// One refresh at a time: a slow browser skips updates and never queues them.
async function refresh({ revision }) {
  if (refreshing || (revision === shown.revision && Date.now() - shown.at < IDLE_REFRESH_MILLIS)) return;
  [refreshing, shown] = [true, { revision, at: Date.now() }];
  try {
    await Promise.all([watchlist.refresh(), currentPlace().symbol === null ? chooseFirstSymbol() : chart.refresh()]);
  } finally {
    refreshing = false;
  }
}

function update({ health, breaks }, isFirst) {
  streamTime = Date.parse(health.streamTime) || 0;
  healthBar.show(health);
  if (isFirst) {
    feed.replace(breaks);
    chart.forgetBars();
    shown.revision = null;
  } else {
    feed.add(breaks);
  }
  refresh(health);
}

onMove((place) => {
  show(place);
  chart.scrollIntoView();
});
show(currentPlace());
listen({ update, lost: () => healthBar.showLost() });
