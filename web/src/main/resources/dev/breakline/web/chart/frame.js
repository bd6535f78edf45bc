// Works out one picture: what of a scene is in sight, thinned to the plot's size, and its axes.
import { CANDLE_WIDTH } from "./drawPrices.js";
import { PriceAxis } from "./priceAxis.js";
import { thin } from "./thin.js";
import { timeLabels } from "./timeAxis.js";

export function frameOf(scene, { from, to }, width, height) {
  const { series, forecast } = scene;
  const { positions, closes, columns, low, high } = thin(series, from, to, width);
  const last = { price: series.close.at(-1), text: series.formatPrice(series.close.at(-1)) };
  const tag = to >= series.end ? last : null;
  const steps = forecast?.steps.filter((_, i) => forecast.from + i >= from && forecast.from + i <= to) ?? [];
  const prices = [...(low <= high ? [low, high] : [last.price]), ...steps.flatMap((step) => [step.low, step.high])];
  const priceAxis = new PriceAxis(prices, height, tag);
  return {
    scene,
    from,
    to,
    tag,
    columns,
    priceAxis,
    axisWidth: priceAxis.widthWith(last.text),
    line: [positions, closes.map((close) => priceAxis.heightOf(close))],
    timeLabels: timeLabels(series, from, to, width),
    candles: series.hasRanges && width / (to - from) >= CANDLE_WIDTH,
    segments: scene.segments.filter((segment) => segment.to >= from && segment.from <= to),
    breaks: scene.breaks.filter((found) => found.at >= from && found.at <= to),
  };
}
