import { complement, isSubset, valuesOf, type Domain } from "../../model/domain.js";
import { floorOf, type Form } from "../../qubo/form.js";
import type { Conflict } from "../../qubo/shapes/conflicts.js";
import type { QuboVariable } from "../../qubo/variable.js";

/**
 * Where the conflicts only grow as the domain wall x rises, or as it falls: Σ [x ≥ u]·[y conflicts with u]. That is never
 * negative, and falls with each step towards a solution. `sets` has the conflicting values of y, by the rank of u.
 */
export function staircase(x: QuboVariable, y: QuboVariable, sets: readonly Domain[]): Conflict[] | undefined {
  for (const side of [1, -1]) {
    const before = (rank: number): Domain => sets[rank - side] ?? [];
    if (!sets.every((set, rank) => isSubset(before(rank), set))) continue;
    const pairs = valuesOf(x.domain).flatMap((u, rank): Conflict[] =>
      isSubset(sets[rank], before(rank))
        ? []
        : [[holds(x, side > 0 ? [u, Infinity] : [-Infinity, u]), holds(y, sets[rank])]],
    );
    if (pairs.every(([, other]) => floorOf(other) >= 0)) return pairs;
  }
  return undefined;
}

function holds(root: QuboVariable, set: Domain): Form {
  return root.misses(complement(set));
}
