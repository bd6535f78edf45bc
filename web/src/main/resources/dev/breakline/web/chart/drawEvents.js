// Events, in lanes above the prices: a mark, a bar for a break's 90% interval, and a dotted line to its detection.
import { FRAME, shapeOf } from "../common/marks.js";
import { weightOf } from "../common/moves.js";
import { sizeOfMove } from "../common/symbolRow.js";
import { change } from "../common/format.js";
import { circle, polyline, rectangle, vertical } from "./pen.js";

const LANES = [34, 13];
const MARK_ROOM = 20;
const MOST_STEMS = 24;
const MOST_SPANS = 8;

export const LANES_HEIGHT = 48;

/** Gives each event a place `{found, x, y}`. Where they crowd, the selected one and then the strongest win. */
export function placeMarks(pen, events, selectedId) {
  const rank = (found) => (found.id === selectedId ? Number.MAX_VALUE : weightOf(found));
  const size = (found) => Math.abs((found.after - found.before) / found.price) || 0;
  const places = [];
  for (const found of [...events].sort((a, b) => rank(b) - rank(a) || size(b) - size(a))) {
    if (places.length * MARK_ROOM > pen.right - pen.left) break;
    const x = Math.max(pen.x(found.at), pen.left);
    const [left, right] = [pen.x(found.from) - MARK_ROOM / 2, pen.x(found.detected) + MARK_ROOM / 2];
    const laneWithout = (clash) => LANES.find((lane) => !places.some((other) => other.y === lane && clash(other)));
    // Prefers a lane that is free from the event's interval to its detection, and otherwise one with room for the mark.
    const y =
      laneWithout((other) => other.left < right && left < other.right) ??
      laneWithout((other) => Math.abs(other.x - x) < MARK_ROOM);
    if (y !== undefined) places.push({ found, x, y, left, right });
  }
  return places;
}

const colourOf = (pen, found) => pen.colours[found.severity.toLowerCase()];
const intervalOf = (pen, found) => [pen.x(found.from - 0.5), pen.x(found.to + 0.5)];

function moved(shape, x, y) {
  const path = new Path2D();
  path.addPath(new Path2D(shape), new DOMMatrix().translate(x, y));
  return path;
}

function drawTiming(pen, { found, x, y }) {
  const colour = colourOf(pen, found);
  const [left, right] = intervalOf(pen, found);
  const detected = pen.x(found.detected + 0.5);
  pen.fill(rectangle(left, y - 3, right, y + 3), colour, 0.35);
  if (detected - x < MARK_ROOM / 2) return;
  pen.stroke(
    polyline([
      [x, y],
      [detected, y],
    ]),
    colour,
    { width: 1.5, dash: [1.5, 2.5] },
  );
  pen.stroke(vertical(detected, y - 5, y + 5), colour, { width: 2 });
}

function drawMark(pen, { found, x, y }) {
  const colour = colourOf(pen, found);
  const shape = moved(shapeOf(found), x, y);
  if (found.severity === "CRITICAL") {
    pen.fill(moved(FRAME, x, y), colour);
    pen.fill(shape, pen.colours.panel);
  } else {
    pen.stroke(shape, pen.colours.panel, { width: 4 });
    pen.fill(shape, found.severity === "NOTICE" ? pen.colours.panel : colour);
    pen.stroke(shape, colour, { width: 1.5 });
  }
}

function drawStem(pen, { found, x, y }, series) {
  const price = pen.y(found.kind === "SPIKE" ? found.after : series.close[series.pointAt(found.at)]);
  pen.stroke(vertical(x, y, price), colourOf(pen, found), { alpha: 0.35 });
  pen.stroke(circle(x, price, 3.5), colourOf(pen, found), { width: 1.5 });
}

function drawSelection(pen, { found, y }) {
  const colour = colourOf(pen, found);
  const [left, right] = intervalOf(pen, found);
  const detected = pen.x(found.detected + 0.5);
  pen.fill(rectangle(left, y, Math.max(right, left + 2), pen.bottom), colour, 0.13);
  pen.stroke(vertical(detected, y, pen.bottom), colour, { dash: [2, 3] });
  const fits = detected + 60 < pen.right;
  pen.text("detected", detected + (fits ? 5 : -5), pen.bottom - 10, colour, fits ? "left" : "right");
}

export function drawEvents(pen, places, series, selectedId) {
  pen.within({ top: 0, left: 0, right: pen.right + MARK_ROOM / 2 }, () => {
    if (places[0] && places[0].found.id === selectedId) drawSelection(pen, places[0]);
    places
      .filter(({ found }) => found.kind !== "MOVE")
      .slice(0, MOST_STEMS)
      .forEach((place) => drawStem(pen, place, series));
    places.forEach((place) => drawTiming(pen, place));
    places.forEach((place) => drawMark(pen, place));
  });
}

/** The greatest moves in sight, each as a box from its first price to its last, with its size. */
export function drawMoves(pen, places, selectedId) {
  const labels = [];
  for (const { found } of places.filter((place) => place.found.kind === "MOVE").slice(0, MOST_SPANS)) {
    const { before, price, measure } = found;
    const colour = price > before ? pen.colours.up : pen.colours.down;
    const [left, right, top, bottom] = [pen.x(found.at - 1), pen.x(found.detected), pen.y(before), pen.y(price)];
    const box = rectangle(left, top, Math.max(right, left + 2), bottom);
    pen.fill(box, colour, found.id === selectedId ? 0.18 : 0.08);
    pen.stroke(box, colour, { alpha: 0.4 });
    const size =
      measure === "RATIO" ? (price > before ? "+" : "-") + sizeOfMove(before, price) : change(price - before);
    const [x, y] = [
      Math.min(right, pen.right),
      Math.min(Math.max(bottom + (price > before ? -9 : 9), pen.top + 7), pen.bottom - 7),
    ];
    if (labels.some((other) => Math.abs(other.x - x) < 40 && Math.abs(other.y - y) < 12)) continue;
    labels.push({ x, y });
    pen.text(size, x, y, colour, "right");
  }
}

/** A bolt at the price that raised each flash; hollow once it is withdrawn. */
export function drawFlashes(pen, flashes) {
  for (const flash of flashes) {
    const bolt = moved(shapeOf(flash), pen.x(flash.at), pen.y(flash.price));
    const withdrawn = flash.status === "WITHDRAWN";
    pen.stroke(bolt, pen.colours.panel, { width: 4 });
    pen.fill(bolt, withdrawn ? pen.colours.panel : pen.colours.warning);
    pen.stroke(bolt, withdrawn ? pen.colours.muted : pen.colours.warning);
  }
}
