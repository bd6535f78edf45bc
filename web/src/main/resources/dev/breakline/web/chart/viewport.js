// Which positions are in sight. At the right edge it stays there as bars arrive.

const NARROWEST = 12;

export class Viewport {
  #span = Infinity;
  #right = Infinity;
  #edge = NARROWEST;

  get to() {
    return Math.min(Math.max(this.#right, this.span - 1), this.#edge);
  }

  get from() {
    return this.to - this.span;
  }

  get span() {
    return Math.min(this.#span, this.#edge + 1);
  }

  get following() {
    return this.#right === Infinity;
  }

  get showsAll() {
    return this.span > this.#edge;
  }

  /** The last position is now `end`, and `dropped` bars have left at the start. */
  resize(end, dropped = 0) {
    this.#edge = Math.max(end + 1, NARROWEST);
    this.#right -= dropped;
  }

  showLatest(span = this.#span) {
    [this.#span, this.#right] = [span, Infinity];
  }

  /** Stays on this position even if it is near the edge. */
  centreOn(position, span) {
    [this.#span, this.#right] = [span, position + span / 2];
  }

  pan(bars) {
    const right = Math.max(this.to + bars, this.span - 1);
    this.#right = right >= this.#edge ? Infinity : right;
  }

  /** A factor below 1 zooms in; `anchor` stays where it is on the screen. */
  zoom(factor, anchor) {
    const span = Math.max(this.span * factor, NARROWEST);
    const right = anchor + ((this.to - anchor) * span) / this.span;
    [this.#span, this.#right] = [span, right];
    this.pan(0);
  }
}
