// What the models make of the prices: the trend's segments, the forecast and the market's index.
import { circle, polyline } from "./pen.js";

// A segment is straight in price, so a logarithmic axis bends it.
function course(pen, first, last, isLog) {
  const pieces = isLog ? Math.min(64, Math.ceil((pen.x(last.to) - pen.x(first.from)) / 6)) || 1 : 1;
  const between = (start, end, i) => start * (1 - i / pieces) + end * (i / pieces);
  return Array.from({ length: pieces + 1 }, (_, i) => [
    pen.x(between(first.from, last.to, i)),
    pen.y(between(first.startPrice, last.endPrice, i)),
  ]);
}

export function drawTrend(pen, segments, isLog) {
  const [settled, unsettled, joins] = [new Path2D(), new Path2D(), new Path2D()];
  // Crowded segments get a thinner line, so that the price shows, and several are merged into one stroke.
  const room = (pen.right - pen.left) / segments.length;
  const width = room > 12 ? 2.2 : room > 3 ? 1.4 : 0.7;
  const together = Math.ceil(2 / room);
  for (let i = 0; i < segments.length; i += together) {
    const [first, last] = [segments[i], segments[Math.min(i + together, segments.length) - 1]];
    const points = course(pen, first, last, isLog);
    polyline(points, last.settled ? settled : unsettled);
    if (room > 24) circle(...points[0], 2.6, joins);
  }
  pen.stroke(settled, pen.colours.trend, { width });
  pen.stroke(unsettled, pen.colours.trend, { width, dash: [7, 5] });
  pen.fill(joins, pen.colours.trend);
}

export function drawForecast(pen, { from, steps }) {
  const edge = (field) => steps.map((step, i) => [pen.x(from + i), pen.y(step[field])]);
  const band = polyline([...edge("high"), ...edge("low").reverse()]);
  pen.fill(band, pen.colours.forecast, 0.16);
  pen.stroke(band, pen.colours.forecast, { alpha: 0.45 });
  pen.stroke(polyline(edge("value")), pen.colours.forecast, { width: 2, dash: [2, 2] });
}

export function drawMarket(pen, points) {
  const line = polyline(points.map(({ position, price }) => [pen.x(position), pen.y(price)]));
  pen.stroke(line, pen.colours.market, { width: 1.5 });
}
