// What the models make of the prices: the trend's segments and the forecast.
import { circle, polyline } from "./pen.js";

export function drawTrend(pen, segments) {
  const [settled, unsettled, joins] = [new Path2D(), new Path2D(), new Path2D()];
  // Crowded segments are drawn finer, or they would bury the price, and several to a stroke.
  const room = (pen.right - pen.left) / segments.length;
  const width = room > 12 ? 2.2 : room > 3 ? 1.4 : 0.7;
  const together = Math.ceil(2 / room);
  for (let i = 0; i < segments.length; i += together) {
    const [first, last] = [segments[i], segments[Math.min(i + together, segments.length) - 1]];
    const start = [pen.x(first.from), pen.y(first.startPrice)];
    polyline([start, [pen.x(last.to), pen.y(last.endPrice)]], last.settled ? settled : unsettled);
    if (room > 24) circle(...start, 2.6, joins);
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
