// Works out one picture: what of a scene is in sight, thinned to the plot's size, and its axes.
import { CANDLE_WIDTH } from "./drawPrices.js";
import { PriceAxis } from "./priceAxis.js";
import { thin } from "./thin.js";
import { timeLabels } from "./timeAxis.js";

/** A name of the width that the axis leaves free for the names beside a heat map. */
const MEMBER_NAME = "12345678";

/** The market's index at the same bars, scaled to start from the member's price at the left edge. */
function marketLine({ series, market }, positions, closes) {
  const points = positions.flatMap((position, i) => {
    const time = series.time[series.pointAt(position)];
    if (!market.covers(time)) return [];
    const at = market.positionOf(time) + position - series.first[series.pointAt(position)];
    return { position, close: closes[i], index: market.close[market.pointAt(at)] };
  });
  if (!(points[0]?.close > 0)) return [];
  return points.map(({ position, index }) => ({ position, price: (index / points[0].index) * points[0].close }));
}

export function frameOf(scene, { from, to }, { width, height }, { log, compare }) {
  const { series, forecast } = scene;
  const { positions, closes, columns, low, high } = thin(series, from, to, width);
  const last = { price: series.close.at(-1), text: series.priceFormatAt()(series.close.at(-1)) };
  const tag = to >= series.end ? last : null;
  const steps = forecast?.steps.filter((_, i) => forecast.from + i >= from && forecast.from + i <= to) ?? [];
  const inSight = ({ at }) => at >= from && at <= to;
  // With less than a pixel per bar, only flashes that still await a verdict are drawn. The rest would hide the price.
  const flashes = scene.flashes.filter((flash) => inSight(flash) && (width > to - from || flash.status === "RAISED"));
  const market = compare && scene.market ? marketLine(scene, positions, closes) : [];
  const traded = low <= high ? [low, high] : [last.price];
  const others = [...steps.flatMap((step) => [step.low, step.high]), ...[...flashes, ...market].map((it) => it.price)];
  const priceAxis = new PriceAxis([...traded, ...others], height, tag, log && traded[0] > 0);
  return {
    scene,
    from,
    to,
    tag,
    columns,
    priceAxis,
    flashes,
    market,
    axisWidth: Math.max(
      priceAxis.widthWith(last.text),
      priceAxis.widthWith(scene.memberMoves.length ? MEMBER_NAME : ""),
    ),
    line: [positions, closes.map((close) => priceAxis.heightOf(close))],
    timeLabels: timeLabels(series, from, to, width),
    candles: series.hasRanges && width / (to - from) >= CANDLE_WIDTH,
    segments: scene.segments.filter((segment) => segment.to >= from && segment.from <= to),
    events: scene.events.filter(
      (event) => inSight(event) || (event.kind === "MOVE" && event.at < from && event.detected >= from),
    ),
  };
}
