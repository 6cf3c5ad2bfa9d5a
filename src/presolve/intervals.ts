// Interval arithmetic for presolve and the exact search. Ends may be infinite. An end beyond 2⁵³ is rounded, but
// still compares rightly with every safe integer.

export type Interval = readonly [low: number, high: number];

export function magnitude([low, high]: Interval): number {
  return Math.max(-low, high);
}

function hull(a: number, b: number, c: number, d: number): Interval {
  return [Math.min(a, b, c, d) + 0, Math.max(a, b, c, d) + 0];
}

/** Of x·y. `|| 0` makes 0·∞ zero. */
export function productRange([a, b]: Interval, [c, d]: Interval): Interval {
  return hull(a * c || 0, a * d || 0, b * c || 0, b * d || 0);
}

/** Of the real x / y, for y ≠ 0. */
function ratioRange(x: Interval, y: Interval): Interval {
  if (y[0] < 0 && y[1] > 0) return [-magnitude(x), magnitude(x)];
  const [a, b] = x;
  const [c, d] = [y[0] || 1, y[1] || -1];
  return hull(a / c || 0, a / d || 0, b / c || 0, b / d || 0);
}

/** Of x, where x·y = product and y ≠ 0. */
export function factorRange(product: Interval, y: Interval): Interval {
  const [low, high] = ratioRange(product, y);
  return [Math.ceil(low) + 0, Math.floor(high) + 0];
}

/** Of x div y, which rounds towards zero, for y ≠ 0. */
export function quotientRange(x: Interval, y: Interval): Interval {
  const [low, high] = ratioRange(x, y);
  return [Math.trunc(low) + 0, Math.trunc(high) + 0];
}

/** Of x, where x div y = quotient. The remainder is smaller than y, and never points towards zero. */
export function dividendRange(quotient: Interval, y: Interval): Interval {
  const [low, high] = productRange(quotient, y);
  const remainder = magnitude(y) - 1;
  return [low > 0 ? low : low - remainder, high < 0 ? high : high + remainder];
}

/** Of x mod y, which has the sign of x, for y ≠ 0. */
export function remainderRange([low, high]: Interval, y: Interval): Interval {
  const largest = magnitude(y) - 1;
  if (y[0] === y[1] && Math.trunc(low / y[0]) === Math.trunc(high / y[0]) && Number.isFinite(high - low)) {
    return [(low % y[0]) + 0, (high % y[0]) + 0];
  }
  return [Math.min(0, Math.max(low, -largest)) + 0, Math.max(0, Math.min(high, largest))];
}

/** Of |x|. */
export function absoluteRange(x: Interval): Interval {
  return [Math.max(0, x[0], -x[1]), magnitude(x) + 0];
}
