import type { Outcome } from "./trials.js";

/** Rank is a biased guide, so it fades once the best cost is reached more often than this. */
const ENOUGH_HITS = 4;
/** The higher, the more only the first ranks count. */
const RANK_POWER = 4;
/** Against 1 for reaching the best cost. A stronger sampler would end in that lower state. */
const UNDERCUT_LOSS = 0.5;

/** How good each outcome is beside all of them: by whether it reaches the best cost, and by its rank. */
export function meritsOf(lists: readonly (readonly Outcome[])[], bestCost: number): number[][] {
  const count = ({ violations }: Outcome): number => violations.reduce((a, b) => a + b, 0);
  const compare = (a: Outcome, b: Outcome): number => {
    if (a.cost !== b.cost) return (a.cost ?? Infinity) - (b.cost ?? Infinity);
    return a.cost === undefined ? count(a) - count(b) : 0;
  };
  const ranked = lists.flat().sort(compare);
  const rankShare = Math.min(1, ENOUGH_HITS / ranked.filter(({ cost }) => cost === bestCost).length);
  const merits = new Map<Outcome, number>();
  let better = 0;
  ranked.forEach((outcome, position) => {
    if (position > 0 && compare(ranked[position - 1], outcome) < 0) better = position;
    const standing = rankShare * (1 - better / ranked.length) ** RANK_POWER;
    merits.set(outcome, Number(outcome.cost === bestCost) + standing - UNDERCUT_LOSS * Number(outcome.undercuts));
  });
  return lists.map((list) => list.map((outcome) => merits.get(outcome) ?? 0));
}

export function meanOf(values: readonly number[]): number {
  return values.reduce((a, b) => a + b, 0) / values.length;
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
