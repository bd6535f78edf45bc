// A trend segment in a word or two.

export function trendWords({ slope, strength }) {
  if (slope === 0) return "→ Flat";
  const direction = slope > 0 ? "↗ Up" : "↘ Down";
  if (strength >= 0.95) return `${direction}, strong`;
  return strength < 0.5 ? `${direction}, weak` : direction;
}
