// Drawing on the plot's canvas in CSS pixels.

export const FONT = "11px system-ui, sans-serif";

export class Pen {
  #canvas;

  constructor(plot, priceAxis, colours) {
    this.#canvas = plot.ctx;
    this.colours = colours;
    this.left = plot.bbox.left / devicePixelRatio;
    this.top = plot.bbox.top / devicePixelRatio;
    this.right = this.left + plot.bbox.width / devicePixelRatio;
    this.bottom = this.top + plot.bbox.height / devicePixelRatio;
    this.x = (position) => this.left + plot.valToPos(position, "x");
    this.y = (price) => this.top + plot.valToPos(priceAxis.heightOf(price), "y");
    this.barWidth = this.x(1) - this.x(0);
  }

  /** Runs `draw` confined to a rectangle: by default the plot's area. */
  within({ left = this.left, top = this.top, right = this.right, bottom = this.bottom }, draw) {
    this.#canvas.save();
    this.#canvas.scale(devicePixelRatio, devicePixelRatio);
    this.#canvas.clip(rectangle(left, top, right, bottom));
    draw();
    this.#canvas.restore();
  }

  stroke(path, colour, { width = 1, dash = [], alpha = 1 } = {}) {
    Object.assign(this.#canvas, { strokeStyle: colour, lineWidth: width, globalAlpha: alpha, lineJoin: "round" });
    this.#canvas.setLineDash(dash);
    this.#canvas.stroke(path);
  }

  fill(path, colour, alpha = 1) {
    Object.assign(this.#canvas, { fillStyle: colour, globalAlpha: alpha });
    this.#canvas.fill(path);
  }

  text(text, x, y, colour, textAlign = "left") {
    Object.assign(this.#canvas, { fillStyle: colour, globalAlpha: 1, textAlign, textBaseline: "middle", font: FONT });
    this.#canvas.fillText(text, x, y);
  }
}

export function polyline(points, path = new Path2D()) {
  points.forEach(([x, y], i) => (i === 0 ? path.moveTo(x, y) : path.lineTo(x, y)));
  return path;
}

export function rectangle(left, top, right, bottom, path = new Path2D()) {
  path.rect(left, top, right - left, bottom - top);
  return path;
}

export function circle(x, y, radius, path = new Path2D()) {
  path.moveTo(x + radius, y);
  path.arc(x, y, radius, 0, 2 * Math.PI);
  return path;
}

export function vertical(x, top, bottom, path = new Path2D()) {
  const crisp = Math.floor(x) + 0.5;
  path.moveTo(crisp, top);
  path.lineTo(crisp, bottom);
  return path;
}
