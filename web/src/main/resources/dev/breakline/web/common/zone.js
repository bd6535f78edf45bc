// The zone in which times are shown: the command's --display-zone until the reader chooses another.
import { el, fill } from "./dom.js";
import { remembered } from "./remembered.js";

let zone = "UTC";
let offsetAt = () => 0;

/** "GMT-04:56:02" or "+05:30" in milliseconds. */
function parseOffset(text) {
  const [, sign, hours = 0, minutes = 0, seconds = 0] = /([+\-−])(\d+):(\d+):?(\d+)?/.exec(text) ?? [];
  return (sign === "+" ? 1000 : -1000) * (hours * 3600 + minutes * 60 + Number(seconds));
}

/** Null for a zone that this browser does not know. */
function offsetsOf(name) {
  if (/^(UTC$|[+-])/.test(name)) return () => parseOffset(name);
  try {
    const format = new Intl.DateTimeFormat("en-US", { timeZone: name, timeZoneName: "longOffset" });
    return (time) => parseOffset(format.format(time));
  } catch {
    return null;
  }
}

/** Shifts a time, in milliseconds, so that its UTC fields show the chosen zone's clock. */
export function wallTime(time) {
  return time + offsetAt(time);
}

/** "UTC", "UTC+05:30" or "New York time". */
export function zoneName(name = zone) {
  if (/^[+-]/.test(name)) return `UTC${name}`;
  return name.includes("/") ? `${name.split("/").at(-1).replaceAll("_", " ")} time` : name;
}

/** Fills the menu. A new choice is announced by a `zonechange` on the window. */
export function setUpZone(menu) {
  const given = document.documentElement.dataset.zone;
  // A choice made under another --display-zone does not overrule this one.
  const key = `zone.${given}`;
  const use = (name) => ([zone, offsetAt] = [name, offsetsOf(name)]);
  const own = Intl.DateTimeFormat().resolvedOptions().timeZone;
  const usual = [...new Set([remembered(key), given, "UTC", own])].filter((name) => name && offsetsOf(name));
  const option = (value, text) => el("option", { value }, text);
  const everywhere = Intl.supportedValuesOf("timeZone").map((name) => option(name, name.replaceAll("_", " ")));
  fill(
    menu,
    usual.map((name) => option(name, zoneName(name))),
    el("optgroup", { label: "All zones" }, everywhere),
  );
  use(usual[0]);
  menu.addEventListener("change", () => {
    use(remembered(key, menu.value));
    dispatchEvent(new Event("zonechange"));
  });
}
