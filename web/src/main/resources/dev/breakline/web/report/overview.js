// What was read, with which settings, and what the report leaves out.
import { byId, el, fact, fill } from "../common/dom.js";
import { count, timeFormat, timeSpan } from "../common/format.js";
import { rejectsView } from "../common/rejects.js";
import { zoneName } from "../common/zone.js";

const NAMES_SHOWN = 8;

function someOf(names) {
  const rest = names.length - NAMES_SHOWN;
  return names.slice(0, NAMES_SHOWN).join(", ") + (rest > 0 ? ` and ${count(rest)} more` : "");
}

function caveats(contents) {
  const { summary, symbols, totals, flashes, flashCounts } = contents;
  const { thinnedCharts, mergedHeatMaps, closeUps, segmentsDropped } = contents;
  const cold = summary.neverWarmedUp;
  const closeUp = summary.breaks > closeUps ? `the ${count(closeUps)} strongest breaks` : "the breaks";
  const drawn = flashes.filter(({ status }) => status === "RAISED").length;
  return [
    summary.symbols > symbols.length &&
      `Only ${count(symbols.length)} of ${count(summary.symbols)} symbols have a chart, those with the greatest events first.`,
    ...["moves", "breaks", "turns"].map(
      (kind) =>
        totals[kind] > contents[kind].length &&
        `Only the ${count(contents[kind].length)} greatest of ${count(totals[kind])} records of ${kind} are listed, drawn and exported; ${kind}.jsonl has all.`,
    ),
    flashCounts.RAISED > drawn &&
      `Only ${count(drawn)} of ${count(flashCounts.RAISED)} flashes are drawn; flashes.jsonl has all.`,
    thinnedCharts > 0 &&
      `Bars are merged on ${count(thinnedCharts, "chart")}, except around ${closeUp}. Every high and low is kept; bars.jsonl has all.`,
    mergedHeatMaps > 0 &&
      `Bars are merged on ${count(mergedHeatMaps, "heat map")}. The largest moves are kept; markets.jsonl has all.`,
    segmentsDropped > 0 &&
      `The oldest ${count(segmentsDropped, "trend segment")} are not drawn; segments.jsonl has all.`,
    summary.outsideSession > 0 && `Left out, being outside the session: ${count(summary.outsideSession, "tick")}.`,
    cold.length > 0 && `Too little history to look for breaks in ${someOf(cold)}.`,
  ].filter(Boolean);
}

function period({ summary: { first, last, settings }, dates }) {
  if (first === null) return "No ticks";
  const times = [first, last].map(Date.parse);
  const width = /\d+[a-z]+$/.exec(settings.bar);
  const bars = width ? ` · ${width} bars` : "";
  return (dates.length > 0 ? timeSpan(...dates) : `${timeSpan(...times.map(timeFormat(times)))} ${zoneName()}`) + bars;
}

function input({ source, notes }) {
  return [
    el("h3", {}, source),
    el(
      "ul",
      {},
      notes.map((note) => el("li", {}, note.replace(`${source}: `, ""))),
    ),
  ];
}

export function showOverview(contents) {
  const { summary, rejects, flashCounts } = contents;
  const { RAISED: raised, CONFIRMED: confirmed = 0 } = flashCounts;
  const subject = someOf(summary.inputs.map(({ source }) => source.split(/[\\/]/).at(-1)));
  const totals = {
    Ticks: summary.ticks,
    Bars: summary.bars,
    Symbols: summary.symbols,
    Moves: new Set(contents.moves.map(({ id }) => id)).size,
    Breaks: summary.breaks,
    Turns: contents.totals.turns,
  };
  const notes = caveats(contents);
  const moreRejects = summary.rejects > rejects.length && `The first ${rejects.length}; rejects.jsonl has all.`;
  document.title = `${subject} · Breakline`;
  fill(byId("subject"), el("b", {}, subject), period(contents));
  fill(
    byId("totals"),
    Object.entries(totals).map(([name, number]) => fact(name, count(number))),
    raised > 0 && fact("Flashes", `${count(raised)} (${count(confirmed)} confirmed)`),
    fact("Rejected", count(summary.rejects)),
  );
  fill(
    byId("caveats"),
    notes.map((note) => el("li", {}, note)),
  ).hidden = notes.length === 0;
  fill(byId("inputs"), summary.inputs.flatMap(input));
  fill(
    byId("settings"),
    Object.entries(summary.settings).map(([name, value]) => fact(name, value)),
  );
  fill(byId("rejects"), rejectsView(summary.rejectsByReason, rejects), moreRejects && el("p.muted", {}, moreRejects));
}
