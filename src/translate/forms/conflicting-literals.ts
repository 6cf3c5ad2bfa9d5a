import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import type { Sum } from "../../model/model.js";
import { constantForm, sumOfForms, type Form } from "../../qubo/form.js";
import type { Conflict } from "../../qubo/shapes/conflicts.js";
import { sumOf } from "../../support/collections.js";
import { TRUE, type Condition } from "../logic/conditions.js";
import { literalsOf } from "../logic/literals.js";
import type { Translation } from "../translation.js";
import { boundOf } from "./bound.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A longer sum is not tried. */
const MAX_TERMS = 2048;

/** A condition that adds `size` to the load if it holds. */
interface Item {
  readonly size: number;
  readonly condition: Condition;
}

/**
 * A one-sided sum in which all literals fit together of which each two do, such as at-most-one or a big-M link,
 * costs the product of each two that do not. It takes no slack.
 */
export const conflictingLiterals: PenaltyForm<ConstraintOfKind<"linear">> = {
  appliesTo: (constraint): constraint is ConstraintOfKind<"linear"> =>
    constraint.kind === "linear" && constraint.variables.length <= MAX_TERMS,

  draft(linear, translation) {
    const isPlain = (variable: number): boolean =>
      domains.sizeOf(translation.domainOf(variable)) === 2 || translation.placed(variable)?.encoding.couplers === 0;
    if (!linear.variables.every(isPlain)) return undefined;
    const { sum, allowed, side } = boundOf(linear, translation);
    // A clause, or a test of one variable, is better as a nogood.
    if (side === 0 || !translation.conditions.isThreshold(sum.test(allowed))) return undefined;

    const { items, room } = itemsOf(linear, side, side > 0 ? allowed[1] : -allowed[0], translation);
    const clashes = items.map(({ size }, k) => items.slice(k + 1).filter((other) => size + other.size > room));
    const pairsDecide = items.every(({ size }, k) => {
      const fitting = items.slice(k + 1 + clashes[k].length);
      return size > room || size + sumOf(fitting.map((other) => other.size)) <= room;
    });
    if (room < 0 || !pairsDecide) return undefined;

    const witnessOf = ({ condition }: Item): Form => translation.gates.witness(condition);
    const conflictsOf = (item: Item, k: number): Conflict[] => {
      if (item.size > room) return [[witnessOf(item), constantForm(1)]];
      return clashes[k].length > 0 ? [[witnessOf(item), sumOfForms(clashes[k].map(witnessOf))]] : [];
    };
    return { write: () => translation.builder.forbidPairs("conflicting pairs", items.flatMap(conflictsOf)) };
  },
};

/** side·sum ≤ limit as Σ size·[condition] ≤ room, with positive sizes in descending order. */
function itemsOf(sum: Sum, side: number, limit: number, translation: Translation): { items: Item[]; room: number } {
  const items: Item[] = [];
  let room = limit;
  sum.variables.forEach((variable, term) => {
    for (const [weight, condition] of literalsOf(translation, variable)) {
      const size = side * sum.coefficients[term] * weight;
      if (condition === TRUE || size < 0) room -= size;
      if (condition === TRUE || size === 0) continue;
      items.push({ size: Math.abs(size), condition: Math.sign(size) * condition });
    }
  });
  return { items: items.sort((a, b) => b.size - a.size), room };
}
