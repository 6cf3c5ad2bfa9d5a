import { sumOf } from "../../support/collections.js";
import { ENOUGH_HITS, type Outcome } from "./trials.js";

/** The higher, the more only the first ranks count. */
const RANK_POWER = 4;
/** Against 1 for reaching the best cost. A stronger sampler would end in that lower state. */
const UNDERCUT_LOSS = 0.5;

/** How good each outcome is beside all of them: by its rank, and by whether it reaches the best cost. */
export function meritsOf(
  lists: readonly (readonly Outcome[])[],
  bestCost: number,
  power: number = RANK_POWER,
): number[][] {
  const sorted = lists.flat().sort(compare);
  const hits = sorted.filter(({ cost }) => cost === bestCost).length;
  // A rare hit is mostly luck. Rank is a biased guide, so it fades as hits become common.
  const [hitShare, rankShare] = [Math.min(1, hits / ENOUGH_HITS), Math.min(1, ENOUGH_HITS / hits)];
  const merits = new Map<Outcome, number>();
  let better = 0;
  sorted.forEach((outcome, position) => {
    if (position > 0 && compare(sorted[position - 1], outcome) < 0) better = position;
    const standing = (1 - better / sorted.length) ** power;
    const hit = Number(outcome.cost === bestCost) - UNDERCUT_LOSS * Number(outcome.undercuts);
    merits.set(outcome, hitShare * hit + rankShare * standing);
  });
  return lists.map((list) => list.map((outcome) => merits.get(outcome) ?? 0));
}

/** Solutions by their cost, and then the others by their violations. */
function compare(a: Outcome, b: Outcome): number {
  if (a.cost !== b.cost) return (a.cost ?? Infinity) - (b.cost ?? Infinity);
  return a.cost === undefined ? a.violations.length - b.violations.length : 0;
}

/** The mean merit of each list, beside the best cost in any of them. */
export function meanMerits(lists: readonly (readonly Outcome[])[], power?: number): number[] {
  const bestCost = lists.flat().reduce((least, { cost = Infinity }) => Math.min(least, cost), Infinity);
  return meritsOf(lists, bestCost, power).map(meanOf);
}

/** Best first. Ties keep their order. */
export function ranked<Entrant>(entrants: readonly Entrant[], merits: readonly number[]): Entrant[] {
  return [...entrants.keys()].sort((a, b) => merits[b] - merits[a]).map((position) => entrants[position]);
}

export function meanOf(values: readonly number[]): number {
  return sumOf(values) / values.length;
}

/** The share of the differences between the lists' means that is not chance. A half if that cannot be told. */
export function reliabilityOf(lists: readonly (readonly number[])[]): number {
  if (lists[0].length < 2) return 0.5;
  const chance = meanOf(lists.map(varianceOf)) / lists[0].length;
  return Math.max(0, 1 - chance / (varianceOf(lists.map(meanOf)) || 1));
}

function varianceOf(values: readonly number[]): number {
  const mean = meanOf(values);
  return values.reduce((sum, value) => sum + (value - mean) ** 2, 0) / (values.length - 1);
}
