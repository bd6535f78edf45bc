// The live monitor.
import { addressOf, currentPlace, goTo, onMove } from "../common/address.js";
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

// A symbol turns stale with no new result to say so.
const IDLE_REFRESH_MILLIS = 5000;

let streamTime = 0;
let shown = { revision: null, at: 0 };
let refreshing = false;
let wasRefilling = false;

const age = (found) => (streamTime ? `${duration(Math.max(0, streamTime - Date.parse(found.time)))} ago` : "");

setUpTheme(byId("theme"));
setUpZone(byId("zone"));
const bell = new Bell(byId("bell"), ({ symbol }) => goTo({ symbol }));
const healthBar = new HealthBar();
const mutes = new Mutes();
const feed = new Feed();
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

// An event that was read before its symbol's bars was worded without knowing how wide they are.
async function rereadFeed() {
  const [breaks, flashes] = await Promise.all([get("api/breaks"), get("api/flashes")]);
  if (breaks && flashes) feed.reword({ ...breaks, ...flashes });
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
    bell.ring(feed.add(news).filter((flash) => fresh.includes(flash.id) && feed.passes(flash)));
  }
  if (wasRefilling && !health.refilling) rereadFeed();
  wasRefilling = health.refilling;
  if (document.hidden) return;
  refresh(health);
  mutes.refresh();
}

onMove((place) => {
  show(place);
  chart.scrollIntoView();
});
show(currentPlace());
listen({ update, lost: () => healthBar.showLost(), listensUnseen: () => bell.isOn });
