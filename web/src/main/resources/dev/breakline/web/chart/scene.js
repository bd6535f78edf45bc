// Places a symbol's segments, breaks and forecast on the positions of its bars.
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

function placeBreak(found, series) {
  if (!series.covers(Date.parse(found.time))) return [];
  const [at, from, to] = [found.time, found.earliest, found.latest].map((time) => series.positionOf(Date.parse(time)));
  return { ...found, at, from, to, detected: series.positionEnding(Date.parse(found.detectedAt)) };
}

function placeForecast(forecast, series) {
  const from = forecast ? series.positionEnding(Date.parse(forecast.madeAt)) : -1;
  if (from < 0) return null;
  const close = series.close[series.pointAt(from)];
  const steps = [{ value: close, low: close, high: close }, ...forecast.forecast];
  return { model: forecast.model, from, to: from + steps.length - 1, steps };
}

export function sceneOf({ bars, segments, breaks, forecast }) {
  const series = new Series(bars);
  const placed = placeForecast(forecast, series);
  return {
    series,
    segments: segments.flatMap((segment) => placeSegment(segment, series)),
    breaks: breaks.flatMap((found) => placeBreak(found, series)).sort((a, b) => a.at - b.at),
    forecast: placed,
    end: Math.max(series.end, placed?.to ?? 0),
  };
}
