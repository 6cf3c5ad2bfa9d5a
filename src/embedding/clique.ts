import type { Chip } from "./chips/chip.js";
import { isConnected, ownersOf, touchedBy, type Chains, type Steps } from "./chains.js";
import { Lines } from "./lines.js";

/**
 * Chains that are all coupled to each other: `wanted` of them, as short as this method can make them, or else as many
 * as it finds. After Boothby, King and Roy, arXiv 1507.04774.
 */
export function* findClique(chip: Chip, wanted: number): Steps<Chains> {
  if (!chip.topology) return [];
  const lines = new Lines(chip, chip.topology);
  const { cells, linesPerCell } = chip.topology;
  let best: Chains = [];
  // A chip too small for all is still searched at its widest, for the most that it holds.
  const narrowest = Math.max(1, Math.min(Math.ceil(wanted / linesPerCell), Math.floor(0.75 * cells)));
  for (let bundles = narrowest; bundles <= cells && best.length < wanted; bundles++) {
    const chains = withoutGaps(yield* nestedElls(lines, bundles), chip);
    if (chains.length > best.length) best = chains;
  }
  return best.toSorted((a, b) => a.length - b.length).slice(0, wanted);
}

/** Which corner of its bounding box an L has its bend in. */
const RIGHT = 1;
const BOTTOM = 2;

/**
 * Bundle i of n holds Ls whose box is i cells wide and n + 1 − i high. Each box drops the row of the last bend and gains
 * the column of the next, so every upright crosses the level arm of every later L. Dynamic programming over the
 * top left cell of what is left of a box finds the most unbroken Ls.
 */
function* nestedElls(lines: Lines, bundles: number): Steps<number[][]> {
  const side = lines.cells + 1;
  const corners: Uint8Array[] = [];
  let totals = new Int32Array(side * side);
  for (let width = 1; width <= bundles; width++) {
    const stage = addBundle(lines, totals, width, bundles + 1 - width);
    totals = stage.totals;
    corners[width] = stage.corners;
    yield;
  }
  const ells: number[][] = [];
  let state = totals.indexOf(totals.reduce((a, b) => Math.max(a, b)));
  for (let width = bundles; width >= 1; width--) {
    const corner = corners[width][state];
    const left = state % side;
    const top = Math.floor(state / side) - (corner & BOTTOM ? 0 : 1);
    const [right, bottom] = [left + width - 1, top + bundles - width];
    const uprights = lines.runs(true, corner & RIGHT ? right : left, top, bottom);
    const arms = lines.runs(false, corner & BOTTOM ? bottom : top, left, right);
    ells.push(...uprights.slice(0, arms.length).map((upright, at) => [...upright, ...arms[at]]));
    state = top * side + left + (corner & RIGHT ? 0 : 1);
  }
  return ells;
}

function addBundle(
  lines: Lines,
  before: Int32Array,
  width: number,
  height: number,
): { totals: Int32Array<ArrayBuffer>; corners: Uint8Array } {
  const side = lines.cells + 1;
  const totals = new Int32Array(side * side).fill(-1);
  const corners = new Uint8Array(side * side);
  for (let top = 0, bottom = height - 1; bottom < lines.cells; top++, bottom++) {
    for (let left = 0, right = width - 1; right < lines.cells; left++, right++) {
      for (let corner = 0; corner < 4; corner++) {
        const uprights = lines.count(true, corner & RIGHT ? right : left, top, bottom);
        const arms = lines.count(false, corner & BOTTOM ? bottom : top, left, right);
        const total = before[top * side + left + (corner & RIGHT ? 0 : 1)] + Math.min(uprights, arms);
        const state = (top + (corner & BOTTOM ? 0 : 1)) * side + left;
        if (total <= totals[state]) continue;
        totals[state] = total;
        corners[state] = corner;
      }
    }
  }
  return { totals, corners };
}

/** A dead coupler at a crossing may split an L, or part two. Drops chains, worst first, until no such gap is left. */
function withoutGaps(ells: Chains, chip: Chip): Chains {
  const chains = ells.filter((ell) => isConnected(ell, chip.graph));
  const owners = ownersOf(chains, chip);
  const kept = new Map<number, Set<number>>();
  chains.forEach((chain, at) => {
    const touched = touchedBy(chain, owners, chip).add(at);
    kept.set(at, new Set([...chains.keys()].filter((other) => !touched.has(other))));
  });
  for (;;) {
    const [worst] = [...kept].sort(([, a], [, b]) => b.size - a.size);
    if (!worst?.[1].size) return chains.filter((_, at) => kept.has(at));
    kept.delete(worst[0]);
    for (const gaps of kept.values()) gaps.delete(worst[0]);
  }
}
