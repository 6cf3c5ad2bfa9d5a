import type { Sums } from "./sums.js";
import { BY_SUM, FALSE, type Trail } from "./trail.js";

/** How many of the latest entries are searched. */
const WINDOW = 4096;

/** A sum read as "pushed ≥ source + gap", with its other terms at their bounds. */
interface Push {
  readonly sum: number;
  readonly pushed: number;
  readonly source: number;
  readonly gap: number;
}

/**
 * Sums such as x < y and y < x raise each other's bounds one step at a time, which takes for ever on wide domains.
 * This follows the latest pushes backwards, and fails if they close a cycle x ≥ x + gap with a positive gap.
 */
export function failOnCycle(trail: Trail, sums: Sums): void {
  const latest = new Map<number, number>();
  for (let entry = Math.max(0, trail.size - WINDOW); entry < trail.size; entry++) latest.set(trail.side[entry], entry);
  const path: Push[] = [];
  const positions = new Map<number, number>();
  let side = trail.side[trail.size - 1];
  while (!positions.has(side)) {
    const push = pushOf(side, latest, trail, sums);
    if (!push) return;
    positions.set(side, path.push(push) - 1);
    side = push.source;
  }
  const cycle = path.slice(positions.get(side));
  if (cycle.reduce((total, { gap }) => total + BigInt(gap), 0n) <= 0n) return;
  for (const { sum, pushed, source } of cycle) {
    trail.becauseTrue(sums.condition[sum]);
    for (const other of sums.sides.subarray(sums.firstTerm[sum], sums.firstTerm[sum + 1])) {
      if (other !== source && other !== (pushed ^ 1)) trail.because(other, trail.low[other]);
    }
  }
  trail.implyTrue(FALSE);
}

/** The source is the term of equal weight that moved last. */
function pushOf(pushed: number, latest: Map<number, number>, trail: Trail, sums: Sums): Push | undefined {
  const entry = latest.get(pushed)!;
  if (trail.kind[entry] !== BY_SUM) return undefined;
  const sum = trail.cause[entry];
  const sides = sums.sides.subarray(sums.firstTerm[sum], sums.firstTerm[sum + 1]);
  const weights = sums.weights.subarray(sums.firstTerm[sum], sums.firstTerm[sum + 1]);
  const weight = weights[sides.indexOf(pushed ^ 1)];
  const [source] = [...sides]
    .filter((side, term) => side !== (pushed ^ 1) && weights[term] === weight && latest.has(side))
    .sort((a, b) => latest.get(b)! - latest.get(a)!);
  if (source === undefined) return undefined;
  let rest = -sums.limit[sum];
  sides.forEach((side, term) => {
    if (side !== source && side !== (pushed ^ 1)) rest += weights[term] * trail.low[side];
  });
  return { sum, pushed, source, gap: Math.ceil(rest / weight) };
}
