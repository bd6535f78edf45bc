// When prices are drawn on a logarithmic scale.

/** Whether they are all above zero, and span more than tenfold. */
export function spansTenfold(prices) {
  const low = prices.reduce((least, price) => Math.min(least, price), Infinity);
  return low > 0 && prices.some((price) => price > 10 * low);
}
