import { PairBlock } from "../../qubo/gadgets/pair-block.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { cached } from "../../support/collections.js";
import { MAX_SUMMED_BITS } from "../plan/needs.js";
import { PARTIAL_SUMS } from "../recipe.js";
import type { Translation } from "../translation.js";
import { askForColumns, type TableConstraint } from "./columns.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A table of two columns costs Σ [x = u]·[y = v] over the pairs that it does not allow. The paper rewards the others. */
export const pairBlock: PenaltyForm<TableConstraint> = {
  appliesTo: (constraint): constraint is TableConstraint =>
    constraint.kind === "table" && constraint.variables.length === 2,

  ask: askForColumns,

  draft: ({ variables, rows, forbidden }, translation) => ({
    write() {
      const [x, y] = sidesOf(variables, translation);
      const partners = new Map<number, Set<number>>();
      for (let at = 0; at < rows.length; at += 2) cached(partners, rows[at], () => new Set()).add(rows[at + 1]);
      const isListed = (u: number, v: number): boolean => partners.get(u)?.has(v) ?? false;
      const cost = (u: number, v: number): number => Number(isListed(u, v) === forbidden);
      translation.builder.chargeGadget(new PairBlock(x, y, { cost, rewards: translation.plan.hasPaperTables }));
    },
  }),
};

/** Two views of large roots couple all their roots' bits. Copies of them have only a bit for each of their own values. */
function sidesOf(variables: readonly number[], translation: Translation): QuboVariable[] {
  const sides = variables.map((variable) => translation.indicated(variable));
  const isLong = sides.every(({ encoding }) => encoding.bits > MAX_SUMMED_BITS);
  const takesCopies = isLong && translation.builder.recipe.takesIfTooLarge(PARTIAL_SUMS);
  return takesCopies ? sides.map((side) => translation.column(side)) : sides;
}
