// The header: whether the page is up to date, and how the stream is doing.
import { byId, fact, fill } from "../common/dom.js";
import { SECOND, clock, count, date, duration, fixed } from "../common/format.js";
import { rejectsView } from "../common/rejects.js";
import { zoneName } from "../common/zone.js";
import { get } from "./server.js";

const BEHIND_SECONDS = 60;
const UNKNOWN = "–";

// Text is only set when it changes, or a screen reader would repeat it.
function say(id, text) {
  if (byId(id).textContent !== text) byId(id).textContent = text;
}

function showState(state, status, alarm = "") {
  document.body.dataset.state = state;
  say("status", status);
  say("alarm", alarm);
  byId("alarm").hidden = alarm === "";
}

function outage([{ symbol, since, cause }, ...others]) {
  const symbols = others.length === 0 ? symbol : `${symbol} and ${count(others.length, "other")}`;
  return `No trades of ${symbols} since ${date(since)} ${clock(since)} ${zoneName()}: ${cause}. Open bars wait for them.`;
}

function stateOf({ problem, problems, downFeeds, refilling, lagSeconds, streamTime, stale, unreadableResults }) {
  if (problem) return ["lost", "Out of date", `${problem}. Still trying.`];
  const words = problems.map((each) => each.words);
  if (downFeeds.length > 0) return ["behind", "A feed is down", [outage(downFeeds), ...words].join(" ")];
  if (words.length > 0) return ["behind", "Needs attention", words.join(" ")];
  if (refilling) return ["waiting", "Reading history"];
  if (lagSeconds > BEHIND_SECONDS) return ["behind", "The job is behind"];
  if (streamTime === null && unreadableResults > 0) {
    return ["behind", "No readable bars", "The topics hold messages in another format. Is --output-format the job's?"];
  }
  if (streamTime === null) return ["waiting", "Waiting for bars"];
  return stale ? ["behind", "No new bars"] : ["live", "Live"];
}

function figures({ streamTime, ticksPerSecond, lagSeconds, lagTicks, unreadableResults }) {
  const rate =
    ticksPerSecond === null ? UNKNOWN : fixed(ticksPerSecond, ticksPerSecond > 0 && ticksPerSecond < 10 ? 1 : 0);
  return [
    fact("Stream time", streamTime === null ? UNKNOWN : `${date(streamTime)} ${clock(streamTime)}`),
    fact("Ticks a second", rate),
    fact("Lag", lagSeconds === null ? UNKNOWN : `${duration(lagSeconds * SECOND)} · ${count(lagTicks, "tick")}`),
    unreadableResults > 0 && fact("Unreadable results", count(unreadableResults)),
  ];
}

export class HealthBar {
  #rejects = {};
  #heardAt = null;

  constructor() {
    byId("show-rejects").addEventListener("click", async () => {
      fill(byId("rejects"), rejectsView(this.#rejects, (await get("api/rejects"))?.rejects ?? []));
      byId("rejects-dialog").showModal();
    });
  }

  show(health) {
    const rejected = Object.values(health.rejectsByReason).reduce((sum, number) => sum + number, 0);
    [this.#rejects, this.#heardAt] = [health.rejectsByReason, Date.now()];
    showState(...stateOf(health));
    fill(byId("health"), figures(health));
    say("show-rejects", rejected > 0 ? count(rejected, "reject") : "No rejects");
    byId("show-rejects").classList.toggle("some", rejected > 0);
  }

  showLost() {
    const since = this.#heardAt === null ? "" : ` since ${clock(this.#heardAt)} ${zoneName()}`;
    showState("lost", "Out of date", `No word from the monitor${since}. Reconnecting…`);
  }
}
