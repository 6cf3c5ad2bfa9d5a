/**
 * How a form may stand for a number while every penalty is zero. In each direction, some setting of the helper bits
 * makes it the true value.
 */
export type Direction = typeof OVER | typeof UNDER | typeof EXACT;

/** Never below the true value. That is enough wherever a greater value can only harm. */
export const OVER = 1;
/** Never above it. */
export const UNDER = 2;
export const EXACT = 3;

/** The direction that a term needs, for its sum to have `direction`. */
export function scaledBy(coefficient: number, direction: Direction): Direction {
  return coefficient > 0 || direction === EXACT ? direction : direction === OVER ? UNDER : OVER;
}
