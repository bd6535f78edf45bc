// The interactive chart: a scene, the part of it in sight, a cursor and a selected break.
import { frameOf } from "./frame.js";
import { bindKeys, bindPointers } from "./gestures.js";
import { Plot } from "./plot.js";
import { Readout } from "./readout.js";
import { Viewport } from "./viewport.js";

const CLOSE_UP_BARS = 120;
const SNAP_PIXELS = 3;
const MARK_REACH = 11;

export class Chart {
  selected = null;
  #look = { log: false, compare: true };
  #area;
  #listener;
  #scene = null;
  #plot;
  #view = new Viewport();
  #readout = new Readout();
  #pointer = null;
  #keyCursor = null;
  #paintDue = false;

  /** The listener hears `picked(found)` when the reader chooses a break, and `painted(frame, crowdedOut, pen)`. */
  constructor(area, listener) {
    this.#area = area;
    this.#listener = listener;
    this.#plot = new Plot(area);
    area.append(this.#readout.node);
    bindPointers(area, this);
    bindKeys(area, this);
    new ResizeObserver(() => this.#repaint()).observe(area);
    addEventListener("themechange", () => this.#repaint());
  }

  get showsAll() {
    return this.#view.showsAll;
  }

  /** Changes whether the axis is `log`, or whether to `compare` a member with its market. */
  restyle(changes) {
    Object.assign(this.#look, changes);
    this.#repaint();
  }

  /** Shows a scene, or nothing. A newer scene of the same symbol keeps the same bars in sight. */
  show(scene) {
    const dropped = scene && this.#scene ? scene.series.barsDroppedSince(this.#scene.series) : 0;
    this.#scene = scene;
    if (scene) this.#view.resize(scene.end, dropped);
    this.#repaint();
  }

  showAll() {
    this.showLatest(Infinity);
  }

  showLatest(bars) {
    this.#view.showLatest(bars);
    this.#repaint();
  }

  /** Closes in on a position, widely enough for the selected break's interval and detection. */
  closeUp(position) {
    const { from = position, to = position, detected = position } = this.selected ?? {};
    this.#view.centreOn(
      position,
      Math.max(CLOSE_UP_BARS, 4 * Math.max(position - from, to - position, detected - position)),
    );
    this.#keyCursor = null;
    this.#repaint();
  }

  /** About the pixel `x`; else about the cursor, the right edge if it follows the bars, or the middle. */
  zoom(factor, x) {
    const { from, to, following } = this.#view;
    const selected = this.selected?.at >= from && this.selected?.at <= to ? this.selected.at : null;
    const usual = this.#keyCursor ?? selected ?? (following ? to : (from + to) / 2);
    this.#view.zoom(factor, x === undefined || !this.#plot.pen ? usual : this.#positionAt(x));
    this.#repaint();
  }

  pan(widths) {
    this.#view.pan(widths * this.#view.span);
    this.#keyCursor = null;
    this.#repaint();
  }

  drag(pixels) {
    this.#pointer = null;
    this.pan(-pixels / this.#plot.width);
  }

  hover(pointer) {
    [this.#pointer, this.#keyCursor] = [pointer, null];
    this.#showCursor();
  }

  click(pointer) {
    const found = this.#markAt(pointer);
    this.hover(found ? null : pointer);
    if (found) this.#listener.picked(found);
  }

  stepCursor(sign) {
    if (!this.#scene) return;
    const { from, to, span } = this.#view;
    const step = sign * Math.ceil((4 * span) / this.#plot.width);
    const next = this.#keyCursor === null ? Math.min(Math.floor(to), this.#scene.series.end) : this.#keyCursor + step;
    [this.#pointer, this.#keyCursor] = [null, Math.min(Math.max(next, 0), this.#scene.end)];
    if (next < from || next > to) this.#view.pan((sign * span) / 4);
    this.#repaint();
  }

  /** Picks the break beside the selected one or, with none selected, the first or last in sight. */
  stepBreak(sign) {
    const breaks = this.#scene?.breaks ?? [];
    const index = breaks.findIndex((found) => found.id === this.selected?.id);
    const { from, to } = this.#view;
    const nearest = sign > 0 ? breaks.find(({ at }) => at >= from) : breaks.findLast(({ at }) => at <= to);
    const found = index < 0 ? nearest : breaks[index + sign];
    if (found) this.#listener.picked(found);
  }

  #positionAt(x) {
    return this.#view.from + ((x - this.#plot.pen.left) / this.#plot.width) * this.#view.span;
  }

  #markAt({ x, y }) {
    return this.#plot.marks.find((mark) => Math.hypot(mark.x - x, mark.y - y) <= MARK_REACH)?.found;
  }

  // Of the many bars under one pixel, the one nearest the pointer: so a spike can be read off.
  #barNear({ x, y }) {
    const { series, end } = this.#scene;
    const position = Math.round(this.#positionAt(x));
    if (position > series.end) return Math.min(position, end);
    const { pen } = this.#plot;
    const distance = (i) =>
      Math.abs(pen.x(series.lastOf(i)) - x) + Math.max(0, pen.y(series.high[i]) - y, y - pen.y(series.low[i]));
    let best = series.pointAt(position);
    const [first, last] = [x - SNAP_PIXELS, x + SNAP_PIXELS].map((edge) => series.pointAt(this.#positionAt(edge)));
    for (let i = first; pen.barWidth < 1 && i <= last; i++) {
      if (distance(i) < distance(best)) best = i;
    }
    return series.lastOf(best);
  }

  #showCursor() {
    if (!this.#plot.pen || !this.#scene) return this.#readout.hide();
    const marked = this.#pointer && this.#markAt(this.#pointer);
    const position = marked?.at ?? (this.#pointer ? this.#barNear(this.#pointer) : this.#keyCursor);
    this.#area.classList.toggle("on-mark", Boolean(marked));
    this.#plot.moveCrosshair(position);
    if (position === null) return this.#readout.hide();
    const events = [...this.#scene.flashes, ...this.#scene.breaks].filter(({ at }) => at === position);
    this.#readout.show(this.#scene, position, events, this.#plot.pen);
  }

  #repaint() {
    if (this.#paintDue) return;
    this.#paintDue = true;
    requestAnimationFrame(() => {
      this.#paintDue = false;
      this.#area.classList.toggle("blank", !this.#scene);
      if (this.#scene && this.#area.clientWidth > 0) this.#paint();
      this.#showCursor();
    });
  }

  #paint() {
    const frame = frameOf(this.#scene, this.#view, this.#plot, this.#look);
    this.#plot.paint(frame, this.selected?.id);
    this.#listener.painted(frame, frame.breaks.length - this.#plot.marks.length, this.#plot.pen);
  }
}
