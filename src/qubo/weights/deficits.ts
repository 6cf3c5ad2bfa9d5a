import type { Penalty } from "../formulation.js";

export type Rounding = (amount: number) => number;
export const UNROUNDED: Rounding = (amount) => amount;

/** Raises each validity penalty by what the others can be negative where it is violated. */
export function coverDeficits(
  penalties: readonly Penalty[],
  weights: readonly number[],
  round: Rounding = Math.floor,
): number[] {
  const owed = new Float64Array(weights.length);
  penalties.forEach(({ deficits = [] }, penalty) => {
    for (const [validity, amount] of deficits) owed[validity] += amount * weights[penalty];
  });
  return weights.map((weight, penalty) => weight + round(owed[penalty]));
}

/** The penalties, with only their tight deficits or only their loose ones. */
export function withDeficits(kind: "tight" | "loose", penalties: readonly Penalty[]): Penalty[] {
  return penalties.map((penalty) => {
    const own = penalty.hasTightDeficits ? "tight" : "loose";
    return own === kind || !penalty.deficits ? penalty : { ...penalty, deficits: [] };
  });
}
