// The controls that narrow a list of breaks by kind and severity.
import { el, fill } from "./dom.js";
import { label } from "./format.js";
import { KINDS, SEVERITIES, mark } from "./marks.js";

const AT_LEAST = ["Any severity", "Warning and above", "Critical only"];

/** Fills `parent` with the controls and returns the test that they stand for. With no kind pressed, all pass. */
export function breakFilter(parent, onChange, offered = KINDS) {
  const kinds = new Set();
  const toggle = (kind, button) => {
    if (!kinds.delete(kind)) kinds.add(kind);
    button.setAttribute("aria-pressed", kinds.has(kind));
    onChange();
  };
  const chips = offered.map((kind) => {
    const click = (event) => toggle(kind, event.currentTarget);
    return el("button.chip", { "aria-pressed": false, "data-kind": kind, click }, mark({ kind }), label(kind));
  });
  const options = AT_LEAST.map((text) => el("option", {}, text));
  const severity = el("select", { name: "severity", "aria-label": "Severity", change: onChange }, options);
  fill(parent, chips, severity);
  return (found) =>
    (kinds.size === 0 || kinds.has(found.kind)) && SEVERITIES.indexOf(found.severity) >= severity.selectedIndex;
}
