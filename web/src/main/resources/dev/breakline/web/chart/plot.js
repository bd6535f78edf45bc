// Paints frames with uPlot, which owns the canvas, the axes, the line of closes and the crosshair.
import { palette } from "../common/theme.js";
import { LANES_HEIGHT, drawEvents, drawFlashes, drawMoves, placeMarks } from "./drawEvents.js";
import { drawForecast, drawMarket, drawTrend } from "./drawModels.js";
import { drawCandles, drawLastPrice, drawRanges } from "./drawPrices.js";
import { FONT, Pen } from "./pen.js";

const LEFT_MARGIN = 14;
const TIME_AXIS_HEIGHT = 26;

// The gestures are our own, the same for mouse and touch.
const MOUSE_EVENTS = ["mousedown", "mouseup", "click", "dblclick", "mousemove", "mouseleave", "mouseenter"];
const IGNORE_MOUSE = Object.fromEntries(MOUSE_EVENTS.map((name) => [name, () => null]));

export class Plot {
  /** Where the last picture's marks are, from the parent's top left corner. */
  marks = [];
  bolts = [];
  #parent;
  #uplot = null;
  #frame = { axisWidth: 60 };
  #selectedId;
  #colours;

  constructor(parent) {
    this.#parent = parent;
  }

  /** The size of the area inside the axes. */
  get width() {
    return Math.max(1, this.#parent.clientWidth - LEFT_MARGIN - this.#frame.axisWidth);
  }

  get height() {
    return this.#parent.clientHeight - LANES_HEIGHT - TIME_AXIS_HEIGHT;
  }

  /** Converts between positions, prices and pixels as last painted; null before that. */
  get pen() {
    return this.#uplot && new Pen(this.#uplot, this.#frame.priceAxis, this.#colours);
  }

  paint(frame, selectedId) {
    [this.#frame, this.#selectedId, this.#colours] = [frame, selectedId, palette()];
    const size = { width: this.#parent.clientWidth, height: this.#parent.clientHeight };
    const plot = (this.#uplot ??= new uPlot({ ...size, ...this.#options() }, frame.line, this.#parent));
    plot.batch(() => {
      if (size.width !== plot.width || size.height !== plot.height) plot.setSize(size);
      plot.setData(frame.line);
      // The prices on the axis change though its scale, from 0 to 1, does not.
      plot.redraw(false, true);
    });
  }

  /** Null hides it. */
  moveCrosshair(position) {
    this.#uplot.setCursor({ left: position === null ? -10 : this.#uplot.valToPos(position, "x"), top: 0 });
  }

  #options() {
    const grid = { stroke: () => this.#colours.grid, width: 1 };
    const axis = { font: FONT, stroke: () => this.#colours.muted, ticks: { show: false }, gap: 6, space: 1, grid };
    const timeAxis = {
      size: TIME_AXIS_HEIGHT,
      splits: () => this.#frame.timeLabels.map((label) => label.position),
      values: () => this.#frame.timeLabels.map((label) => label.text),
    };
    const priceAxis = {
      side: 1,
      size: () => this.#frame.axisWidth,
      splits: () => this.#frame.priceAxis.ticks,
      values: () => this.#frame.priceAxis.labels,
    };
    const stroke = () => (this.#frame.candles ? this.#colours.trail : this.#colours.price);
    return {
      padding: [LANES_HEIGHT, 0, 0, LEFT_MARGIN],
      legend: { show: false },
      cursor: { y: false, points: { show: false }, drag: { x: false }, bind: IGNORE_MOUSE },
      scales: { x: { time: false, range: () => [this.#frame.from, this.#frame.to] }, y: { range: () => [0, 1] } },
      axes: [timeAxis, priceAxis].map((own) => ({ ...axis, ...own })),
      series: [{}, { stroke, width: 1.2, points: { show: false } }],
      hooks: { drawAxes: [() => this.#drawBehind(this.pen)], draw: [() => this.#drawInFront(this.pen)] },
    };
  }

  #drawBehind(pen) {
    pen.within({}, () => {
      drawMarket(pen, this.#frame.market);
      if (!this.#frame.candles) drawRanges(pen, this.#frame.columns);
    });
  }

  #drawInFront(pen) {
    const { scene, candles, columns, segments, events, flashes, tag, priceAxis, axisWidth } = this.#frame;
    pen.within({}, () => {
      if (candles) drawCandles(pen, columns);
      drawTrend(pen, segments, priceAxis.isLog);
      if (scene.forecast) drawForecast(pen, scene.forecast);
    });
    this.marks = placeMarks(pen, events, this.#selectedId);
    pen.within({}, () => drawMoves(pen, this.marks, this.#selectedId));
    drawEvents(pen, this.marks, scene.series, this.#selectedId);
    this.bolts = flashes.map((found) => ({ found, x: pen.x(found.at), y: pen.y(found.price) }));
    pen.within({ right: pen.right + 8 }, () => drawFlashes(pen, flashes));
    if (tag) drawLastPrice(pen, tag, axisWidth);
  }
}
