import type { ConstraintOfKind } from "../../analysis/analysis.js";
import type { Support } from "../../analysis/supports.js";
import * as domains from "../../model/domain.js";
import { scopeOf, type Constraint } from "../../model/model.js";
import { isTabulable, supportOf } from "../logic/tabulator.js";
import { ORDER, VALUE } from "../plan/needs.js";
import type { Translation } from "../translation.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A constraint that two sources decide, through any definitions, costs Σ [x = u]·[y = v] over the pairs that violate it. */
export const violatingPairs: PenaltyForm = {
  isOnPairs: true,

  appliesTo(constraint, needs): constraint is Constraint {
    const { sources } = supportOf(constraint, needs.supports);
    if (sources?.length !== 2 || !isTabulable(constraint)) return false;
    if (constraint.kind === "table" && needs.hasPaperTables) return false;
    if (isAffineRange(constraint, needs.supports)) return needs.cellsOf(sources) <= needs.limits.cells;
    return needs.affordsTable(constraint, { sources });
  },

  /** A range needs no table, so it only counts as one test of each source. */
  ask(constraint, needs) {
    const { sources = [] } = supportOf(constraint, needs.supports);
    if (!isAffineRange(constraint, needs.supports)) return needs.askForTable({ sources });
    needs.tables.push({ cells: needs.cellsOf(sources), gates: 0 });
    if (domains.isFixed(constraint.allowed)) needs.ask(sources, VALUE);
    else needs.ask(sources, ORDER, 1);
  },

  draft(constraint, translation) {
    const roots = translation.rootsOf(supportOf(constraint, translation.plan.supports));
    if (!roots || isPlainChannel(constraint, translation)) return undefined;
    const [x, y] = roots;
    const parts = roots.some(({ categorical }) => categorical.signed) ? sidesOf(constraint) : [constraint];
    return {
      write() {
        for (const part of parts) {
          translation.pairs.forbid({ x, y, cells: translation.tabulator.violationsOf(part, roots) });
        }
      },
    };
  },
};

function isAffineRange(constraint: Constraint, supports: readonly Support[]): constraint is ConstraintOfKind<"linear"> {
  return constraint.kind === "linear" && constraint.allowed.length === 2 && supportOf(constraint, supports).isAffine;
}

/** A Boolean with a bit, for a test of a variable with bits. Two conflicts say that in fewer terms. */
function isPlainChannel(constraint: Constraint, translation: Translation): boolean {
  if (constraint.kind !== "reifiedLinear" || constraint.variables.length !== 1) return false;
  return scopeOf(constraint).every((variable) => translation.placed(variable));
}

/** On a domain wall, each side of a range alone is a staircase. */
function sidesOf(constraint: Constraint): Constraint[] {
  if (constraint.kind !== "linear" || constraint.allowed.length !== 2) return [constraint];
  const [low, high] = constraint.allowed;
  return [
    { ...constraint, allowed: [low, Infinity] },
    { ...constraint, allowed: [-Infinity, high] },
  ];
}
