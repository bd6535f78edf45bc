// The live monitor.
import { currentPlace, goTo, onMove, setInAddress } from "../common/address.js";
import { byId } from "../common/dom.js";
import { duration } from "../common/format.js";
import { setUpTheme } from "../common/theme.js";
import { Watchlist } from "../common/watchlist.js";
import { setUpZone } from "../common/zone.js";
import { Bell } from "./bell.js";
import { Feed } from "./feed.js";
import { HealthBar } from "./health.js";
import { LiveChart } from "./liveChart.js";
import { Mutes } from "./mutes.js";
import { get, listen } from "./server.js";

// Refreshes even without news, since no record announces that a symbol has gone stale.
const IDLE_REFRESH_MILLIS = 5000;

let streamTime = 0;
let shown = { revision: null, at: 0 };
let refreshing = false;
let wasRefilling = false;

const age = (found) =>
  streamTime
    ? `${duration(Math.max(0, streamTime - Date.parse(found.kind === "MOVE" ? found.detectedAt : found.time)))} ago`
    : "";

// First, since it carries the filter over to the new address.
onMove((place) => {
  show(place);
  chart.scrollIntoView();
});
setUpTheme(byId("theme"));
setUpZone(byId("zone"));
const bell = new Bell(byId("bell"), ({ symbol }) => goTo({ symbol }));
const healthBar = new HealthBar();
const mutes = new Mutes();
const feed = new Feed(() => goTo({ symbol: currentPlace().symbol }));
const chart = new LiveChart(byId("chart"), () => feed.flashes);
const watchlist = new Watchlist(byId("symbols"), "Watchlist", symbolsInSight, age);

async function symbolsInSight(query) {
  const page = await get("api/symbols", query);
  const open = new Map(feed.flashes.filter(({ status }) => status === "RAISED").map((flash) => [flash.symbol, flash]));
  return page && { ...page, rows: page.rows.map((row) => ({ ...row, openFlash: open.get(row.symbol) })) };
}

function show(place) {
  document.title = place.symbol === null ? "Breakline" : `${place.symbol} · Breakline`;
  chart.moveTo(place);
  feed.render();
  watchlist.refresh();
}

async function chooseFirstSymbol() {
  const symbol = feed.latest?.symbol ?? (await get("api/symbols", { limit: 1 }))?.rows[0]?.symbol;
  if (symbol === undefined || currentPlace().symbol !== null) return;
  setInAddress({ symbol });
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

function update(news, isFirst) {
  const { health, fresh } = news;
  streamTime = Date.parse(health.streamTime) || 0;
  healthBar.show(health);
  if (isFirst) {
    feed.replace(news);
    chart.forgetBars();
    shown.revision = null;
  } else {
    bell.ring(feed.add(news).filter(({ id }) => fresh.includes(id)));
  }
  if (wasRefilling && !health.refilling) feed.reword();
  wasRefilling = health.refilling;
  if (document.hidden) return;
  refresh(health);
  mutes.refresh();
}

byId("skip").addEventListener("click", () => (byId("feed").firstElementChild ?? byId("bell")).focus());
show(currentPlace());
listen({ update, lost: () => healthBar.showLost(), listensUnseen: () => bell.isOn });
