import { gcd } from "../support/gcd.js";

/**
 * A set of integers as sorted, disjoint, non-adjacent ranges: [low₀, high₀, low₁, high₁, ...].
 * The first low may be −∞ and the last high +∞.
 */
export type Domain = readonly number[];

export const EMPTY: Domain = [];
export const BOOLEAN: Domain = [0, 1];
export const INTEGERS: Domain = [-Infinity, Infinity];

export function range(low: number, high: number): Domain {
  // Adding 0 turns −0 into 0.
  return low <= high ? [low + 0, high + 0] : EMPTY;
}

export function fromValues(values: Iterable<number>): Domain {
  const ranges: number[] = [];
  for (const value of Float64Array.from(values).sort()) append(ranges, value, value);
  return ranges;
}

/** Adds a range that starts no earlier than the last one does. */
function append(ranges: number[], low: number, high: number): void {
  const last = ranges.length - 1;
  if (last > 0 && low <= ranges[last] + 1) ranges[last] = Math.max(ranges[last], high + 0);
  else ranges.push(low + 0, high + 0);
}

export function fromRanges(pairs: readonly (readonly [number, number])[]): Domain {
  if (pairs.length === 1) return range(pairs[0][0], pairs[0][1]);
  const ranges: number[] = [];
  const sorted = pairs.filter(([low, high]) => low <= high).sort(([a], [b]) => (a < b ? -1 : a > b ? 1 : 0));
  for (const [low, high] of sorted) append(ranges, low, high);
  return ranges;
}

export function rangesOf(domain: Domain): [number, number][] {
  const pairs: [number, number][] = [];
  for (let at = 0; at < domain.length; at += 2) pairs.push([domain[at], domain[at + 1]]);
  return pairs;
}

export function lowest(domain: Domain): number {
  return domain[0];
}

export function highest(domain: Domain): number {
  return domain[domain.length - 1];
}

export function isFixed(domain: Domain): boolean {
  return domain.length === 2 && domain[0] === domain[1];
}

export function sizeOf(domain: Domain): number {
  let size = 0;
  for (let at = 0; at < domain.length; at += 2) size += domain[at + 1] - domain[at] + 1;
  return size;
}

export function valuesOf(domain: Domain): number[] {
  const values: number[] = [];
  for (let at = 0; at < domain.length; at += 2) {
    for (let value = domain[at]; value <= domain[at + 1]; value++) values.push(value);
  }
  return values;
}

/** The position of the low end of the first range that reaches `value`, or the domain's length. */
function rangeReaching(domain: Domain, value: number): number {
  let first = 0;
  let end = domain.length >> 1;
  while (first < end) {
    const middle = (first + end) >> 1;
    if (domain[2 * middle + 1] < value) first = middle + 1;
    else end = middle;
  }
  return 2 * first;
}

export function contains(domain: Domain, value: number): boolean {
  const at = rangeReaching(domain, value);
  return at < domain.length && domain[at] <= value;
}

/** The member of a non-empty domain that is closest to `value`; the lower one on a tie. */
export function nearest(domain: Domain, value: number): number {
  const at = rangeReaching(domain, value);
  if (at === domain.length) return domain[at - 1];
  if (domain[at] <= value) return value;
  return at > 0 && value - domain[at - 1] <= domain[at] - value ? domain[at - 1] : domain[at];
}

export function intersect(a: Domain, b: Domain): Domain {
  if (a.length === 2 && b.length === 2) return range(Math.max(a[0], b[0]), Math.min(a[1], b[1]));
  const ranges: number[] = [];
  for (let i = 0, j = 0; i < a.length && j < b.length;) {
    const low = Math.max(a[i], b[j]);
    const high = Math.min(a[i + 1], b[j + 1]);
    if (low <= high) ranges.push(low, high);
    if (a[i + 1] < b[j + 1]) i += 2;
    else j += 2;
  }
  return ranges;
}

export function complement(domain: Domain): Domain {
  const ranges: number[] = [];
  let low = -Infinity;
  for (let at = 0; at < domain.length; at += 2) {
    if (domain[at] !== -Infinity) ranges.push(low, domain[at] - 1);
    low = domain[at + 1] + 1;
  }
  if (low !== Infinity) ranges.push(low, Infinity);
  return ranges;
}

export function union(a: Domain, b: Domain): Domain {
  return fromRanges([...rangesOf(a), ...rangesOf(b)]);
}

export function subtract(a: Domain, b: Domain): Domain {
  return intersect(a, complement(b));
}

export function sameDomain(a: Domain, b: Domain): boolean {
  return a.length === b.length && a.every((end, at) => end === b[at]);
}

export function isSubset(a: Domain, b: Domain): boolean {
  return sameDomain(intersect(a, b), a);
}

/** { sign·v + offset | v in domain } */
export function shift(domain: Domain, offset: number, sign: 1 | -1 = 1): Domain {
  const ends = domain.map((end) => sign * end + offset + 0);
  return sign === 1 ? ends : ends.reverse();
}

/** The greatest step between evenly spaced values that reaches all of the domain. */
export function strideOf(domain: Domain): number {
  const strides = rangesOf(domain).map(([low, high]) => (low < high ? 1 : low - domain[0]));
  return strides.reduce(gcd, 0) || 1;
}

export function valueAtRank(domain: Domain, rank: number): number {
  let at = 0;
  for (; rank > domain[at + 1] - domain[at]; at += 2) rank -= domain[at + 1] - domain[at] + 1;
  return domain[at] + rank;
}

/** How many of the domain's values are below `value`. */
export function rankOf(domain: Domain, value: number): number {
  let rank = 0;
  for (let at = 0; at < domain.length && domain[at] < value; at += 2) {
    rank += Math.min(domain[at + 1] + 1, value) - domain[at];
  }
  return rank;
}

/** { x | scale·x + offset in set } */
export function affinePreimage(set: Domain, scale: number, offset: number): Domain {
  return fromRanges(
    rangesOf(set).map((ends) => {
      const [a, b] = ends.map((end) => (end - offset) / scale);
      return [Math.ceil(Math.min(a, b)), Math.floor(Math.max(a, b))];
    }),
  );
}
