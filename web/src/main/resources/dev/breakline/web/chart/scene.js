// Places a symbol's segments, events and forecast on the positions of its bars.
import { Series } from "./series.js";

// A segment may reach beyond the bars that are held; its length in bars then places the other end.
function placeSegment(segment, series) {
  const [start, end] = [Date.parse(segment.start), Date.parse(segment.end)];
  if (!series.covers(start) && !series.covers(end)) {
    if (start > series.time[0] || end < series.time[0]) return [];
    const from = ((start - series.time[0]) / (end - start)) * segment.bars;
    return { ...segment, from, to: from + segment.bars };
  }
  const from = series.covers(start) ? series.positionOf(start) : series.positionOf(end) - segment.bars;
  return { ...segment, from, to: series.covers(end) ? series.positionOf(end) : from + segment.bars };
}

// Only a break has an interval for its start. A long move may have begun before the first bar that is held.
function placeEvent(found, series) {
  const { time, earliest = time, latest = time, detectedAt } = found;
  if (!series.covers(Date.parse(time)) && !(found.kind === "MOVE" && series.covers(Date.parse(detectedAt) - 1)))
    return [];
  const [at, from, to] = [time, earliest, latest].map((moment) => Math.max(0, series.positionOf(Date.parse(moment))));
  return { ...found, at, from, to, detected: series.positionEnding(Date.parse(found.detectedAt)) };
}

// A flash is placed at the tick or close that raised it. If that bar has not closed yet, it goes after the last bar.
function placeFlash(flash, series) {
  const time = Math.max(Date.parse(flash.time), Date.parse(flash.detectedAt) - 0.5);
  if (time < series.time[0]) return [];
  return { ...flash, at: series.covers(time) ? series.positionOf(time) : series.end + 1 };
}

function placeForecast(forecast, series) {
  const from = forecast ? series.positionEnding(Date.parse(forecast.madeAt)) : -1;
  if (from < 0) return null;
  const close = series.close[series.pointAt(from)];
  const steps = [{ value: close, low: close, high: close }, ...forecast.forecast];
  return { model: forecast.model, from, to: from + steps.length - 1, steps };
}

/** Besides a chart's data it takes the symbol's `flashes` and, for a member, its market's data as `marketData`. */
export function sceneOf(data) {
  const { segments, events, forecast, memberMoves, marketData, stale } = data;
  const series = new Series(data);
  const flashes = data.flashes.flatMap((flash) => placeFlash(flash, series));
  const placed = placeForecast(forecast, series);
  return {
    series,
    segments: segments.flatMap((segment) => placeSegment(segment, series)),
    events: events.flatMap((found) => placeEvent(found, series)).sort((a, b) => a.at - b.at),
    flashes,
    forecast: placed,
    memberMoves,
    stale,
    marketEvents: (marketData?.events ?? [])
      .filter(({ kind }) => ["MOVE", "JUMP", "SPIKE"].includes(kind))
      .flatMap((found) => placeEvent(found, series)),
    market: marketData?.bars.length > 0 ? new Series(marketData) : null,
    end: Math.max(series.end, placed?.to ?? 0, ...flashes.map(({ at }) => at)),
  };
}
