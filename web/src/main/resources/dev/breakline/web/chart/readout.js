// The box beside the crosshair: the bar, trend, forecast or break under it.
import { el, fact, fill } from "../common/dom.js";
import { change, count } from "../common/format.js";
import { mark, sentence, verdictBadge } from "../common/marks.js";
import { trendWords } from "./trendWords.js";

const GAP = 14;

function barFacts(series, point) {
  const format = series.priceFormatAt(point, [series.open[point], series.high[point], series.low[point]]);
  const price = (name, values) => fact(name, format(values[point]));
  if (series.high[point] === series.low[point]) return [price("Price", series.close)];
  return [
    price("Open", series.open),
    price("High", series.high),
    price("Low", series.low),
    price("Close", series.close),
  ];
}

function trendFacts(segment, series) {
  if (!segment) return [];
  const format = series.priceFormatAt(series.pointAt(segment.to));
  const end = (time, price) => `${series.formatTime(Date.parse(time))} · ${format(price)}`;
  return [
    fact(segment.settled ? "Trend" : "Unsettled", trendWords(segment)),
    fact("From", end(segment.start, segment.startPrice)),
    fact("To", end(segment.end, segment.endPrice)),
    fact("Slope", `${change(segment.slope)} a bar`),
  ];
}

function forecastFacts({ forecast, series }, position) {
  const step = forecast && position > forecast.from && forecast.steps[position - forecast.from];
  if (!step) return [];
  const format = series.priceFormatAt();
  return [
    fact(`Forecast (${forecast.model})`, format(step.value)),
    fact("95% band", `${format(step.low)} – ${format(step.high)}`),
    fact("Made after", series.formatTime(series.time[series.pointAt(forecast.from)])),
  ];
}

function describe(scene, position) {
  const { series } = scene;
  const forecast = forecastFacts(scene, position);
  if (position > series.end)
    return [el("b", {}, `${count(position - series.end, "bar")} ahead`), el("dl", {}, forecast)];
  const point = series.pointAt(position);
  const merged = series.bars[point] > 1 ? `, ${count(series.bars[point])} bars merged` : "";
  const segment = scene.segments.findLast(({ from, to }) => from <= position && position <= to);
  return [
    el("b", {}, series.formatTime(series.time[point]) + merged),
    el("dl", {}, barFacts(series, point), trendFacts(segment, series), forecast),
  ];
}

export class Readout {
  node = el("div.readout", { role: "status", hidden: "" });

  /** `events` are those to name; `pen` tells where the bar is, so that the box keeps clear of it. */
  show(scene, position, events, pen) {
    const x = pen.x(position);
    const y = pen.y(scene.series.close[scene.series.pointAt(position)]);
    fill(
      this.node,
      describe(scene, position),
      events.map((event) => el("p", {}, mark(event), el("span", {}, sentence(event), " ", verdictBadge(event)))),
    );
    this.node.hidden = false;
    this.node.classList.toggle("low", y < (pen.top + pen.bottom) / 2);
    const [width, room] = [this.node.offsetWidth, this.node.parentElement.clientWidth];
    this.node.style.left = `${x + GAP + width < room - 60 ? x + GAP : Math.max(0, x - GAP - width)}px`;
  }

  hide() {
    this.node.hidden = true;
  }
}
