// Light or dark: the system's choice until the reader makes their own.

const KEY = "breakline.theme";
const system = matchMedia("(prefers-color-scheme: dark)");

function remembered(choice) {
  try {
    if (choice) localStorage.setItem(KEY, choice);
    return localStorage.getItem(KEY);
  } catch {
    return choice; // a page opened from disk may have no storage
  }
}

function apply(choice) {
  document.documentElement.dataset.theme = remembered(choice) ?? (system.matches ? "dark" : "light");
  dispatchEvent(new Event("themechange"));
}

export function setUpTheme(button) {
  button.addEventListener("click", () => apply(document.documentElement.dataset.theme === "dark" ? "light" : "dark"));
  system.addEventListener("change", () => apply());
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
  ];
  return Object.fromEntries(names.map((name) => [name, style.getPropertyValue(`--${name}`)]));
}
