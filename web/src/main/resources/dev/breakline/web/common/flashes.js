// A flash and its verdict come as two records, and are shown as one.
import { duration } from "./format.js";

/** Each flash as it was raised, of the kind FLASH, with its verdict's `status` and `breakId`. A withdrawal's words replace its own. */
export function flashesOf(records) {
  const verdicts = new Map(records.filter(({ status }) => status !== "RAISED").map((it) => [it.id, it]));
  return records
    .filter(({ status }) => status === "RAISED")
    .map((raised) => {
      const { status, breakId, words } = verdicts.get(raised.id) ?? raised;
      return { ...raised, kind: "FLASH", status, breakId, words: status === "WITHDRAWN" ? words : raised.words };
    });
}

/** The breaks, each with `lead`: by how many milliseconds its first flash came sooner, or null if it had none. */
export function withLeads(breaks, flashes) {
  const firsts = new Map();
  for (const { breakId, detectedAt } of flashes) {
    firsts.set(breakId, Math.min(Date.parse(detectedAt), firsts.get(breakId) ?? Infinity));
  }
  const leadOf = ({ id, detectedAt }) => (firsts.has(id) ? Date.parse(detectedAt) - firsts.get(id) : null);
  return breaks.map((found) => ({ ...found, lead: leadOf(found) }));
}

export function leadWords({ lead }) {
  if (lead == null) return "";
  return lead > 0 ? `${duration(lead)} sooner` : "with it";
}
