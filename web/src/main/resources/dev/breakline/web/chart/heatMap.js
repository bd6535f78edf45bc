// A market's members against time, under its chart and on the same x axis.
import { goTo } from "../common/address.js";
import { el, fact, fill } from "../common/dom.js";
import { count, percent } from "../common/format.js";
import { heatGrid } from "./heatGrid.js";
import { FONT } from "./pen.js";

const THINNEST_ROW = 2;
const NAME_ROOM = 12;
const GAP = 14;
const MEASURES = {
  change: ["Whole move", "Each member's move in each bar"],
  own: ["Own move", "What is left once the market's part is taken out"],
};

const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.trim().slice(at, at + 2), 16));

export class HeatMap {
  #measure = "change";
  #last = null;
  #grid = null;
  #caption = el("span.muted");
  #key = el("span.heat-key");
  #readout = el("div.readout", { hidden: "" });
  #canvas = el("canvas", {
    role: "img",
    "aria-label": "Heat map of the members' moves",
    pointermove: (event) => this.#hover(event),
    pointerleave: () => (this.#readout.hidden = true),
    click: (event) => this.#open(event),
  });
  #buttons = Object.entries(MEASURES).map(([measure, [text, title]]) =>
    el("button", { title, value: measure, click: () => this.#choose(measure) }, text),
  );
  #area = el("div.cells", {}, this.#canvas, this.#readout);
  node = el(
    "div.heat-map",
    { hidden: "" },
    el("header", {}, el("h3", {}, "Members ", this.#caption), this.#key, el("span.group", {}, this.#buttons)),
    this.#area,
  );

  /** Draws what the chart's frame has in sight, between the same edges as its `pen`. */
  paint(frame, pen) {
    const { clientWidth, clientHeight } = this.#area;
    const width = Math.round(pen.right - pen.left);
    this.#last = { frame, pen };
    if (clientHeight === 0 || width < 1) return;
    this.#grid = heatGrid(frame, width, clientHeight / THINNEST_ROW, this.#measure);
    const { rows, members, fullColour } = this.#grid;
    this.#caption.textContent = rows.length < members ? `the ${rows.length} that strayed most` : count(members);
    fill(this.#key, percent(-fullColour), el("i"), percent(fullColour));
    this.#buttons.forEach((button) => button.setAttribute("aria-pressed", button.value === this.#measure));
    Object.assign(this.#canvas, { width: clientWidth * devicePixelRatio, height: clientHeight * devicePixelRatio });
    if (rows.length === 0) return;
    const canvas = this.#canvas.getContext("2d");
    canvas.scale(devicePixelRatio, devicePixelRatio);
    canvas.imageSmoothingEnabled = false;
    canvas.drawImage(this.#picture(width, pen.colours), pen.left, 0, width, clientHeight);
    this.#drawNames(canvas, pen, clientHeight / rows.length);
  }

  #picture(width, colours) {
    const { rows, fullColour } = this.#grid;
    const [up, down] = [colours.up, colours.down].map(channels);
    const image = new ImageData(width, rows.length);
    rows.forEach((row, y) =>
      row[this.#measure].forEach((move, x) => {
        const at = 4 * (y * width + x);
        image.data.set(move > 0 ? up : down, at);
        image.data[at + 3] = (255 * Math.abs(move)) / fullColour;
      }),
    );
    const picture = el("canvas", { width, height: rows.length });
    picture.getContext("2d").putImageData(image, 0, 0);
    return picture;
  }

  // Where not all names fit, those of the members that strayed most win.
  #drawNames(canvas, pen, rowHeight) {
    Object.assign(canvas, { font: FONT, fillStyle: pen.colours.muted, textBaseline: "middle" });
    const { rows } = this.#grid;
    const taken = [];
    for (const row of [...rows].sort((a, b) => b.largest - a.largest)) {
      const middle = (rows.indexOf(row) + 0.5) * rowHeight;
      const y = Math.min(Math.max(middle, NAME_ROOM / 2), rows.length * rowHeight - NAME_ROOM / 2);
      if (taken.some((other) => Math.abs(other - y) < NAME_ROOM)) continue;
      taken.push(y);
      canvas.fillRect(pen.right + 1, middle - 0.5, 3, 1);
      // Without its venue, which there is no room for.
      canvas.fillText(row.symbol.replace(/^[a-z]+:/, ""), pen.right + 6, y, this.#area.clientWidth - pen.right - 8);
    }
  }

  #choose(measure) {
    this.#measure = measure;
    this.paint(this.#last.frame, this.#last.pen);
  }

  #cellAt({ offsetX, offsetY }) {
    const rows = this.#grid?.rows ?? [];
    const row = rows[Math.floor((offsetY / this.#area.clientHeight) * rows.length)];
    if (!row) return null;
    const x = Math.floor(offsetX - this.#last.pen.left);
    const column = this.#last.frame.scene.moves[row.column[x]];
    return { symbol: row.symbol, column, change: row.change[x], own: row.own[x] };
  }

  #hover(event) {
    const cell = this.#cellAt(event);
    this.#readout.hidden = !cell;
    if (!cell) return;
    const { symbol, column, change, own } = cell;
    const merged = column?.bars > 1 ? `Largest of ${count(column.bars, "bar")} from` : "Bar";
    const time = column && fact(merged, this.#last.frame.scene.series.formatTime(column.time));
    const moves = column && el("dl", {}, time, fact("Whole move", percent(change)), fact("Own move", percent(own)));
    fill(this.#readout, el("b", {}, el("bdi", {}, symbol)), moves);
    const [x, width] = [event.offsetX, this.#readout.offsetWidth];
    this.#readout.style.left = `${x > width + GAP ? x - GAP - width : x + GAP}px`;
  }

  #open(event) {
    const cell = this.#cellAt(event);
    if (cell) goTo({ symbol: cell.symbol, time: cell.column && new Date(cell.column.time).toISOString() });
    this.#readout.hidden = true;
  }
}
