import { PairBlock } from "../../qubo/gadgets/pair-block.js";
import { cached } from "../../support/collections.js";
import { askForColumns, type TableConstraint } from "./columns.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A table of two columns costs Σ [x = u]·[y = v] over the pairs that it does not allow. The paper rewards the others. */
export const pairBlock: PenaltyForm<TableConstraint> = {
  appliesTo: (constraint): constraint is TableConstraint =>
    constraint.kind === "table" && constraint.variables.length === 2,

  ask: askForColumns,

  draft: ({ variables, rows, forbidden }, translation) => ({
    write() {
      const [x, y] = variables.map((variable) => translation.indicated(variable));
      const partners = new Map<number, Set<number>>();
      for (let at = 0; at < rows.length; at += 2) cached(partners, rows[at], () => new Set()).add(rows[at + 1]);
      const isListed = (u: number, v: number): boolean => partners.get(u)?.has(v) ?? false;
      const cost = (u: number, v: number): number => Number(isListed(u, v) === forbidden);
      translation.builder.chargeGadget(new PairBlock(x, y, { cost, rewards: translation.plan.hasPaperTables }));
    },
  }),
};
