// A market's members against time, under its chart and on the same x axis.
import { goTo } from "../common/address.js";
import { el, fact, fill } from "../common/dom.js";
import { count, percent } from "../common/format.js";
import { heatGrid } from "./heatGrid.js";
import { FONT } from "./pen.js";

const THINNEST_ROW = 2;
const NAME_ROOM = 12;
const GAP = 14;
/** Colour grows in step with a move up to this many typical ones, and with its logarithm beyond. */
const LINEAR_MOVES = 3;
const KEYS = "Arrow keys choose a member and a bar, and Enter opens it.";
const MEASURES = {
  change: ["Whole move", "Each member's move in each bar"],
  own: ["Own move", "What is left once the market's part is taken out"],
};

const channels = (hex) => [1, 3, 5].map((at) => parseInt(hex.trim().slice(at, at + 2), 16));

export class HeatMap {
  #measure = "change";
  #last = null;
  #grid = null;
  #names = [];
  /** The row and the pixel that the readout tells of. */
  #cursor = null;
  #touched = false;
  #caption = el("span.muted");
  #key = el("span.heat-key");
  #readout = el("div.readout", { role: "status", hidden: "" });
  #canvas = el("canvas", {
    role: "application",
    tabindex: 0,
    "aria-label": `Heat map of the members' moves. ${KEYS}`,
    pointerdown: (event) => (this.#touched = event.pointerType === "touch"),
    pointermove: (event) => event.pointerType === "touch" || this.#point(this.#cursorAt(event)),
    pointerleave: (event) => event.pointerType === "touch" || this.#point(null),
    blur: () => this.#point(null),
    click: (event) => this.#click(event),
    keydown: (event) => this.#press(event),
  });
  #rank = el(
    "button",
    {
      title: "Order the members by their change over the bars in sight",
      "aria-pressed": false,
      click: () => this.#toggleRank(),
    },
    "Rank",
  );
  #buttons = Object.entries(MEASURES).map(([measure, [text, title]]) =>
    el("button", { title, value: measure, click: () => this.#choose(measure) }, text),
  );
  #area = el("div.cells", {}, this.#canvas, this.#readout);
  node = el(
    "div.heat-map",
    { hidden: "" },
    el(
      "header",
      {},
      el("h3", {}, "Members ", this.#caption),
      this.#key,
      this.#rank,
      el("span.group", {}, this.#buttons),
    ),
    this.#area,
  );

  /** Draws what the chart's frame has in sight, between the same edges as its `pen`. */
  paint(frame, pen) {
    const { clientWidth, clientHeight } = this.#area;
    const width = Math.round(pen.right - pen.left);
    this.#last = { frame, pen };
    if (clientHeight === 0 || width < 1) return;
    this.#grid = heatGrid(frame, width, clientHeight / THINNEST_ROW, this.#measure);
    const { rows, members, greatest } = this.#grid;
    if (this.#rank.ariaPressed === "true") rows.sort((a, b) => b.total - a.total || b.largest - a.largest);
    this.#caption.textContent = rows.length < members ? `the ${rows.length} that strayed most` : count(members);
    fill(this.#key, percent(-greatest), el("i"), percent(greatest));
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
    const { rows, typical, greatest } = this.#grid;
    const shade = (move) => Math.asinh(Math.abs(move) / (LINEAR_MOVES * typical));
    const [up, down] = [colours.up, colours.down].map(channels);
    const image = new ImageData(width, rows.length);
    rows.forEach((row, y) =>
      row[this.#measure].forEach((move, x) => {
        const at = 4 * (y * width + x);
        image.data.set(move > 0 ? up : down, at);
        image.data[at + 3] = (255 * shade(move)) / shade(greatest);
      }),
    );
    const picture = el("canvas", { width, height: rows.length });
    picture.getContext("2d").putImageData(image, 0, 0);
    return picture;
  }

  // Where not all names fit, the members with the largest own moves get theirs.
  #drawNames(canvas, pen, rowHeight) {
    Object.assign(canvas, { font: FONT, fillStyle: pen.colours.muted, textBaseline: "middle" });
    const { rows } = this.#grid;
    this.#names = [];
    for (const row of [...rows].sort((a, b) => b.largest - a.largest)) {
      const middle = (rows.indexOf(row) + 0.5) * rowHeight;
      const y = Math.min(Math.max(middle, NAME_ROOM / 2), rows.length * rowHeight - NAME_ROOM / 2);
      if (this.#names.some((other) => Math.abs(other.y - y) < NAME_ROOM)) continue;
      this.#names.push({ y, row: rows.indexOf(row) });
      canvas.fillRect(pen.right + 1, middle - 0.5, 3, 1);
      // Without its venue, which there is no room for.
      canvas.fillText(row.symbol.replace(/^[a-z]+:/, ""), pen.right + 6, y, this.#area.clientWidth - pen.right - 8);
    }
  }

  #choose(measure) {
    this.#measure = measure;
    this.paint(this.#last.frame, this.#last.pen);
  }

  #toggleRank() {
    this.#rank.setAttribute("aria-pressed", this.#rank.ariaPressed !== "true");
    this.#choose(this.#measure);
  }

  // A name is taller than its row, so beside the map the nearest name counts.
  #cursorAt({ offsetX, offsetY }) {
    if (!this.#grid?.rows.length) return null;
    const { left, right } = this.#last.pen;
    const [name] = [...this.#names].sort((a, b) => Math.abs(a.y - offsetY) - Math.abs(b.y - offsetY));
    const row = offsetX > right ? name.row : Math.floor((offsetY / this.#area.clientHeight) * this.#grid.rows.length);
    return { row, x: Math.floor(offsetX - left) };
  }

  #point(cursor) {
    const row = cursor && this.#grid.rows[cursor.row];
    this.#readout.hidden = !row;
    this.#cursor = null;
    if (!row) return;
    const { scene } = this.#last.frame;
    const column = scene.memberMoves[row.column[cursor.x]];
    this.#cursor = { ...cursor, symbol: row.symbol, time: column && new Date(column.time).toISOString() };
    const merged = column?.bars > 1 ? `Largest of ${count(column.bars, "bar")} from` : "Bar";
    const facts = column && [
      fact(merged, scene.series.formatTime(column.time)),
      fact("Whole move", percent(row.change[cursor.x])),
      fact("Own move", percent(row.own[cursor.x])),
    ];
    const total = Number.isFinite(row.total) && fact("Over all in sight", percent(row.total));
    fill(this.#readout, el("b", {}, el("bdi", {}, row.symbol)), el("dl", {}, facts, total));
    const [x, width] = [cursor.x + this.#last.pen.left, this.#readout.offsetWidth];
    this.#readout.style.left = `${x > width + GAP ? x - GAP - width : x + GAP}px`;
  }

  // A click opens the cell that the readout shows. Touch has no hover, so a first tap shows the readout and a second
  // opens.
  #click(event) {
    const [shown, tapped] = [this.#cursor, this.#cursorAt(event)];
    const isShown =
      shown &&
      tapped &&
      Math.abs(shown.x - tapped.x) < GAP &&
      (!this.#touched || Math.abs(shown.row - tapped.row) <= this.#rowsUnderFinger());
    if (!isShown) this.#point(tapped);
    if (isShown || !this.#touched) this.#open();
  }

  #rowsUnderFinger() {
    return Math.floor((GAP * this.#grid.rows.length) / this.#area.clientHeight / 2);
  }

  #press(event) {
    const step = { ArrowUp: [-1, 0], ArrowDown: [1, 0], ArrowLeft: [0, -1], ArrowRight: [0, 1] }[event.key];
    if (event.key === "Enter") this.#open();
    if (!step || !this.#grid?.rows.length) return;
    event.preventDefault();
    const { rows } = this.#grid;
    const from = this.#cursor ?? { row: -step[0], x: rows[0].column.findLastIndex(Number.isFinite) };
    const row = Math.min(Math.max(from.row + step[0], 0), rows.length - 1);
    const { column } = rows[row];
    const isNext = (index, x) =>
      Number.isFinite(index) && index !== column[from.x] && Math.sign(x - from.x) === step[1];
    const next = step[1] > 0 ? column.findIndex(isNext) : column.findLastIndex(isNext);
    this.#point({ row, x: next < 0 ? from.x : next });
  }

  #open() {
    if (this.#cursor) goTo(this.#cursor);
    this.#point(null);
  }
}
