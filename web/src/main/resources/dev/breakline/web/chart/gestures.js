// Turns the mouse, fingers and keys into calls on a chart.

const ZOOM_STEP = 1.6;
const DRAG_THRESHOLD = 4;

export function zoomIn(chart) {
  chart.zoom(1 / ZOOM_STEP);
}

export function zoomOut(chart) {
  chart.zoom(ZOOM_STEP);
}

export function bindPointers(area, chart) {
  const pressed = new Map();
  let travelled = 0;
  const local = (event) => {
    const box = area.getBoundingClientRect();
    return { x: event.clientX - box.left, y: event.clientY - box.top };
  };
  area.addEventListener("pointerdown", (event) => {
    if (event.button !== 0) return;
    area.setPointerCapture(event.pointerId);
    pressed.set(event.pointerId, local(event).x);
    travelled = 0;
  });
  area.addEventListener("pointermove", (event) => {
    if (!pressed.has(event.pointerId)) return chart.hover(local(event));
    const [before, now] = [pressed.get(event.pointerId), local(event).x];
    const other = [...pressed].find(([id]) => id !== event.pointerId)?.[1];
    pressed.set(event.pointerId, now);
    travelled += Math.abs(now - before);
    if (other === undefined) chart.drag(now - before);
    else chart.zoom((Math.abs(before - other) + 1) / (Math.abs(now - other) + 1), other);
  });
  area.addEventListener("pointerup", (event) => {
    if (pressed.delete(event.pointerId) && travelled < DRAG_THRESHOLD) chart.click(local(event));
  });
  area.addEventListener("pointercancel", (event) => pressed.delete(event.pointerId));
  area.addEventListener("pointerleave", (event) => event.pointerType === "touch" || chart.hover(null));
  area.addEventListener("dblclick", () => chart.showAll());
  const wheel = (event) => {
    const sideways = Math.abs(event.deltaX) > Math.abs(event.deltaY);
    if (!sideways && event.deltaY > 0 && chart.showsAll) return; // let the page scroll on
    event.preventDefault();
    const pixels = event.deltaMode === WheelEvent.DOM_DELTA_PIXEL ? 1 : 30;
    if (sideways) chart.drag(-event.deltaX * pixels);
    else chart.zoom(Math.exp((event.deltaY * pixels) / 400), local(event).x);
  };
  area.addEventListener("wheel", wheel, { passive: false });
}

export function bindKeys(area, chart) {
  const sideways = (sign) => (event) => (event.shiftKey ? chart.pan(sign / 4) : chart.stepCursor(sign));
  const actions = {
    ArrowLeft: sideways(-1),
    ArrowRight: sideways(1),
    "+": () => zoomIn(chart),
    "=": () => zoomIn(chart),
    "-": () => zoomOut(chart),
    0: () => chart.showAll(),
    Home: () => chart.pan(-Infinity),
    End: () => chart.pan(Infinity),
    p: () => chart.stepEvent(-1),
    n: () => chart.stepEvent(1),
    Escape: () => chart.hover(null),
  };
  area.addEventListener("keydown", (event) => {
    const action = actions[event.key] ?? actions[event.key.toLowerCase()];
    if (!action || event.ctrlKey || event.metaKey || event.altKey) return;
    event.preventDefault();
    action(event);
  });
  area.addEventListener("blur", () => chart.hover(null));
}
