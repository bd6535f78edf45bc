// The bars' ranges behind the line of closes, candles where there is room, and the last price on the axis.
import { circle, rectangle, vertical } from "./pen.js";

export const CANDLE_WIDTH = 5;

export function drawRanges(pen, columns) {
  const [single, merged] = [new Path2D(), new Path2D()];
  for (const { from, to, low, high } of columns) {
    const [left, right] = [pen.x(from - 0.5), pen.x(to + 0.5)];
    if (to > from && right - left > 3) rectangle(left, pen.y(high), right, pen.y(low), merged);
    else vertical((left + right) / 2, pen.y(high), pen.y(low), single);
  }
  pen.fill(merged, pen.colours.range, 0.45);
  pen.stroke(single, pen.colours.range);
  if (columns.length === 1) pen.fill(circle(pen.x(columns[0].to), pen.y(columns[0].close), 3), pen.colours.price);
}

/** Rising candles are hollow and falling ones solid. */
export function drawCandles(pen, columns) {
  const [wicks, rising, falling] = [new Path2D(), new Path2D(), new Path2D()];
  const crisp = (pixel) => Math.floor(pixel) + 0.5;
  for (const { from, to, open, high, low, close } of columns) {
    const middle = crisp(pen.x((from + to) / 2));
    const half = Math.floor((to - from + 0.6) * pen.barWidth * 0.5);
    vertical(middle, pen.y(high), pen.y(low), wicks);
    rectangle(middle - half, crisp(pen.y(open)), middle + half, crisp(pen.y(close)), close >= open ? rising : falling);
  }
  const { price, panel } = pen.colours;
  pen.stroke(wicks, price);
  pen.fill(rising, panel);
  pen.fill(falling, price);
  pen.stroke(rising, price);
  pen.stroke(falling, price);
}

export function drawLastPrice(pen, { price, text }, axisWidth) {
  const y = pen.y(price);
  pen.within({ right: pen.right + axisWidth }, () => {
    pen.fill(rectangle(pen.right + 1, y - 9, pen.right + axisWidth - 4, y + 9), pen.colours.text);
    pen.text(text, pen.right + 6, y + 0.5, pen.colours.panel);
  });
}
