// Light or dark: the system's choice until the reader makes their own.
import { remembered } from "./remembered.js";

const system = matchMedia("(prefers-color-scheme: dark)");

function apply(choice) {
  document.documentElement.dataset.theme = remembered("theme", choice) ?? (system.matches ? "dark" : "light");
  dispatchEvent(new Event("themechange"));
}

export function setUpTheme(button) {
  button.addEventListener("click", () => apply(document.documentElement.dataset.theme === "dark" ? "light" : "dark"));
  system.addEventListener("change", () => apply());
  // Paper is white.
  addEventListener("beforeprint", () => (document.documentElement.dataset.theme = "light"));
  addEventListener("afterprint", () => apply());
  apply();
}

/** The style sheet's colours, for drawing on a canvas. */
export function palette() {
  const style = getComputedStyle(document.documentElement);
  const names = [
    "panel",
    "text",
    "muted",
    "grid",
    "price",
    "range",
    "trail",
    "trend",
    "forecast",
    "notice",
    "warning",
    "critical",
    "market",
    "up",
    "down",
  ];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
}
