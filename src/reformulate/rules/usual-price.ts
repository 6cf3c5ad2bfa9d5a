import { sumOf } from "../../support/collections.js";

/** About what a good solution pays when it picks among these: halfway between the least and the mean. */
export function usualPrice(prices: readonly number[]): number {
  if (prices.length === 0) return 0;
  return Math.round((prices.reduce((a, b) => Math.min(a, b)) + sumOf(prices) / prices.length) / 2);
}
