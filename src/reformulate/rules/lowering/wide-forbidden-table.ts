import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import { cellTests } from "./row-tests.js";
import { eachAlone, type Rule, type SingleMatch } from "../../rule.js";

/** Above this size, a variable is not worth one bit for each value just to rule a few of them out. */
const MAX_INDICATED = 2 ** 12;

/** Each forbidden row of a table with a very wide column becomes a clause: some variable differs from it. */
export const wideForbiddenTable: Rule<SingleMatch<ConstraintOfKind<"table">>> = {
  name: "wide forbidden table",
  keeps: "all solutions",
  staysNormal: true,

  find(analysis, { keepTables }) {
    const isWide = (variable: number): boolean => analysis.sizeOf(variable) > MAX_INDICATED;
    const tables = keepTables ? [] : analysis.constraintsOf("table");
    return eachAlone(tables.filter(({ forbidden, variables }) => forbidden && variables.some(isWide)));
  },

  apply({ replaces: [table] }, rewrite) {
    for (const cells of cellTests(table, rewrite)) rewrite.require(plainSum(cells), [0, cells.length - 1]);
  },
};
