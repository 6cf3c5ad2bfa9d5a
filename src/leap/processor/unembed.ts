import type { Adjacency } from "../../formats/adjacency.js";
import type { LeapOptions } from "../options.js";

/** The logical problem in spin form. */
export interface SpinProblem extends Adjacency {
  readonly fields: Float64Array;
}

export interface Reading {
  /** Undefined if the sample was discarded. */
  readonly bits?: Uint8Array;
  readonly brokenChains: number;
}

/** Reads a bit from each chain, given as positions in `spins`. */
export function unembed(
  spins: Int8Array,
  chains: readonly (readonly number[])[],
  problem: SpinProblem,
  rule: LeapOptions["chainBreaks"] = "majority",
): Reading {
  const sums = chains.map((chain) => chain.reduce((sum, column) => sum + spins[column], 0));
  const broken = [...sums.keys()].filter((bit) => Math.abs(sums[bit]) < chains[bit].length);
  if (rule === "discard" && broken.length > 0) return { brokenChains: broken.length };
  const logical = Int8Array.from(sums, (sum) => (sum >= 0 ? 1 : -1));
  if (rule === "energy") settle(logical, broken, problem);
  return { bits: Uint8Array.from(logical, (spin) => Number(spin > 0)), brokenChains: broken.length };
}

/** Sets broken chains against their local fields, the strongest field first. */
function settle(spins: Int8Array, broken: readonly number[], { fields, start, neighbours, values }: SpinProblem): void {
  for (const bit of broken) spins[bit] = 0;
  const open = new Map<number, number>();
  for (const bit of broken) {
    let field = fields[bit];
    for (let at = start[bit]; at < start[bit + 1]; at++) field += values[at] * spins[neighbours[at]];
    open.set(bit, field);
  }
  while (open.size > 0) {
    const [bit, field] = [...open].reduce((a, b) => (Math.abs(b[1]) > Math.abs(a[1]) ? b : a));
    open.delete(bit);
    spins[bit] = field > 0 ? -1 : 1;
    for (let at = start[bit]; at < start[bit + 1]; at++) {
      const other = open.get(neighbours[at]);
      if (other !== undefined) open.set(neighbours[at], other + values[at] * spins[bit]);
    }
  }
}
