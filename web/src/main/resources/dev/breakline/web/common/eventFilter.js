// The controls that narrow a list of events by kind, severity, symbol and dates. Their state is in the address.
import { inAddress, setInAddress } from "./address.js";
import { el, fill } from "./dom.js";
import { DAY, date } from "./format.js";
import { KINDS, SEVERITIES, kindName, mark } from "./marks.js";
import { remembered } from "./remembered.js";

const AT_LEAST = ["Any severity", "Warning and above", "Critical only"];
const ALL = "ALL";

const validDate = (name) => (/^\d{4}-\d\d-\d\d$/.test(inAddress(name)) ? inAddress(name) : "");

/** The chosen symbol and dates, each empty if there is none, and the times in any zone that the dates may span. */
export function lookingBack() {
  const [only, from, to] = [inAddress("only") ?? "", validDate("from"), validDate("to")];
  const time = (day, days) => day && new Date(Date.parse(day) + days * DAY).toISOString();
  return { only, from, to, earliest: time(from, -1), latest: time(to, 3) };
}

export class EventFilter {
  #onChange;
  #hasMoves;
  #memory;
  #chips = [ALL, ...KINDS].map((kind) =>
    el(
      "button.chip",
      { "data-kind": kind, click: () => this.#toggle(kind) },
      kind === ALL ? "All" : [mark({ kind }), kindName(kind)],
    ),
  );
  #fields = [
    el(
      "select",
      { name: "severity", "aria-label": "Severity" },
      AT_LEAST.map((text, i) => el("option", { value: i > 0 ? SEVERITIES[i] : "" }, text)),
    ),
    el("input", { name: "only", type: "search", placeholder: "Exact symbol", "aria-label": "Exact symbol" }),
    el("input", { name: "from", type: "date", "aria-label": "From this date", title: "From this date" }),
    el("input", { name: "to", type: "date", "aria-label": "Until this date", title: "Until this date" }),
  ];

  /**
   * By default it shows only moves, if `hasMoves()`. With a `memory` key, the browser remembers the kinds and the
   * severity.
   */
  constructor(parent, onChange, hasMoves, memory = null) {
    [this.#onChange, this.#hasMoves, this.#memory] = [onChange, hasMoves, memory];
    for (const field of this.#fields) {
      field.addEventListener("change", () => this.#set({ [field.name]: field.value.trim() }));
    }
    fill(parent, el("div.chips", {}, this.#chips), el("div.fields", {}, this.#fields));
    if (memory && !inAddress("show") && !inAddress("severity")) setInAddress(JSON.parse(remembered(memory) ?? "{}"));
    addEventListener("hashchange", () => this.#fillFields());
    this.#fillFields();
  }

  /** The test that the address stands for now. An event counts by any day from its start to its detection. */
  get passes() {
    const [kinds, isUsual] = [this.#kinds(), !inAddress("show")];
    const mildest = Math.max(0, SEVERITIES.indexOf(inAddress("severity")));
    const { only, from, to } = lookingBack();
    this.#chips.forEach((chip) => chip.setAttribute("aria-pressed", kinds.has(chip.dataset.kind)));
    // By default a flash that awaits its verdict is shown too, since it may be the start of a move.
    const isShown = ({ kind, status }) => kinds.has(ALL) || kinds.has(kind) || (isUsual && status === "RAISED");
    return (event) =>
      isShown(event) &&
      SEVERITIES.indexOf(event.severity) >= mildest &&
      (!only || event.symbol.toLowerCase() === only.toLowerCase()) &&
      (!from || (event.detectedDate ?? date(event.detectedAt)) >= from) &&
      (!to || (event.date ?? date(event.time)) <= to);
  }

  #kinds() {
    return new Set(inAddress("show")?.split(",") ?? [this.#hasMoves() ? "MOVE" : ALL]);
  }

  // The first click replaces the default with that one kind. Later clicks add and remove kinds.
  #toggle(kind) {
    const kinds = inAddress("show") && kind !== ALL ? this.#kinds() : new Set();
    kinds.delete(ALL);
    if (!kinds.delete(kind)) kinds.add(kind);
    this.#set({ show: [...kinds].join(",") });
  }

  #set(changes) {
    setInAddress(changes);
    if (this.#memory)
      remembered(this.#memory, JSON.stringify({ show: inAddress("show"), severity: inAddress("severity") }));
    this.#onChange(changes);
  }

  #fillFields() {
    this.#fields.forEach((field) => (field.value = inAddress(field.name) ?? ""));
  }
}
