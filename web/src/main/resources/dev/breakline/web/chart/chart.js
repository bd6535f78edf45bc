// The interactive chart: a scene, the part of it in sight, a cursor and a selected event.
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

  /**
   * The listener hears `picked(found)` when the reader chooses an event, `moved()` when they zoom or pan, and
   * `painted(frame, crowdedOut, pen)`.
   */
  constructor(area, listener) {
    this.#area = area;
    this.#listener = listener;
    this.#plot = new Plot(area);
    area.append(this.#readout.node);
    bindPointers(area, this);
    bindKeys(area, this);
    new ResizeObserver(() => this.#repaint()).observe(area);
    addEventListener("themechange", () => this.#repaint());
    addEventListener("beforeprint", () => this.#scene && this.#paint());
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
    this.#listener.moved();
  }

  showLatest(bars) {
    this.#view.showLatest(bars);
    this.#repaint();
  }

  /** The number of positions in sight, and the last of them. `to` is null while the view follows new bars. */
  get view() {
    const { span, to, following } = this.#view;
    return { span: this.showsAll ? Infinity : Math.round(span), to: following ? null : to };
  }

  showSpan(span, to) {
    this.#view.centreOn(to - span / 2, span);
    this.#repaint();
  }

  /** Closes in on a position, widely enough for the selected event's interval and detection. */
  closeUp(position) {
    const { from = position, to = position, detected = position } = this.selected ?? {};
    this.#view.centreOn(
      position,
      Math.max(CLOSE_UP_BARS, 4 * Math.max(position - from, to - position, detected - position)),
    );
    this.#keyCursor = null;
    this.#repaint();
  }

  /**
   * Zooms around the pixel `x`, or else around the cursor, the selected event, the newest bar if following, or the
   * middle.
   */
  zoom(factor, x) {
    const { from, to, following } = this.#view;
    const usual = this.#keyCursor ?? this.#selectedInSight() ?? (following ? to : (from + to) / 2);
    this.#view.zoom(factor, x === undefined || !this.#plot.pen ? usual : this.#positionAt(x));
    this.#repaint();
    this.#listener.moved();
  }

  pan(widths) {
    this.#view.pan(widths * this.#view.span);
    this.#keyCursor = null;
    this.#repaint();
    this.#listener.moved();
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
    const first = this.#selectedInSight() ?? Math.min(Math.floor(to), this.#scene.series.end);
    const next = this.#keyCursor === null ? first : this.#keyCursor + step;
    [this.#pointer, this.#keyCursor] = [null, Math.min(Math.max(next, 0), this.#scene.end)];
    if (next < from || next > to) this.#view.pan((sign * span) / 4);
    this.#repaint();
  }

  /** Picks the event beside the selected one or, with none selected, the first or last in sight. */
  stepEvent(sign) {
    const events = this.#scene?.events ?? [];
    const index = events.findIndex((found) => found.id === this.selected?.id);
    const { from, to } = this.#view;
    const nearest = sign > 0 ? events.find(({ at }) => at >= from) : events.findLast(({ at }) => at <= to);
    const found = index < 0 ? nearest : events[index + sign];
    if (found) this.#listener.picked(found);
  }

  #selectedInSight() {
    return this.selected?.at >= this.#view.from && this.selected?.at <= this.#view.to ? this.selected.at : null;
  }

  #positionAt(x) {
    return this.#view.from + ((x - this.#plot.pen.left) / this.#plot.width) * this.#view.span;
  }

  #markAt({ x, y }) {
    return [...this.#plot.marks, ...this.#plot.bolts].find((mark) => Math.hypot(mark.x - x, mark.y - y) <= MARK_REACH)
      ?.found;
  }

  // Where many bars share a pixel, picks the one nearest the pointer, so that a spike can be read off.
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
    const events = [...this.#scene.flashes, ...this.#scene.events].filter(({ at }) => at === position);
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
    this.#listener.painted(frame, frame.events.length - this.#plot.marks.length, this.#plot.pen);
  }
}
