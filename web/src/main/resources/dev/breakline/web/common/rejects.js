// Rejected records: how many for each reason, and some examples.
import { el, fact } from "./dom.js";
import { count, label } from "./format.js";

function origin({ source, line, partition, offset }) {
  if (line != null) return `${source}, line ${count(line)}`;
  return offset != null ? `${source}, partition ${partition}, offset ${offset}` : source;
}

function example(reject) {
  return el(
    "li",
    {},
    el("b", {}, label(reject.reason)),
    `: ${reject.detail} `,
    el("span.muted", {}, `(${origin(reject)})`),
    el("code", {}, reject.payload),
  );
}

export function rejectsView(byReason, examples) {
  const reasons = Object.entries(byReason).filter(([, number]) => number > 0);
  if (reasons.length === 0) return [el("p.muted", {}, "Nothing was rejected.")];
  return [
    el(
      "dl.figures",
      {},
      reasons.map(([reason, number]) => fact(label(reason), count(number))),
    ),
    el("ul.rejects", { tabindex: 0, "aria-label": "Rejected records" }, examples.map(example)),
  ];
}
