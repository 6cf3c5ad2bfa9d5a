import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import { cellCount, forEachTuple } from "../../../model/rows.js";
import { cellTests } from "./row-tests.js";
import { eachAlone, type Rule, type SingleMatch } from "../../rule.js";

const MAX_TUPLES = 2 ** 14;

/** A reified table gets its Boolean as a column or, if it has too many tuples for that, a Boolean for each row. */
export const reifiedTable: Rule<SingleMatch<ConstraintOfKind<"reifiedTable">>> = {
  name: "reified table",
  keeps: "all solutions",
  staysNormal: true,

  find: (analysis) => eachAlone(analysis.constraintsOf("reifiedTable")),

  apply({ replaces: [table] }, rewrite) {
    const { variables, control, half } = table;
    const columns = variables.map((variable) => rewrite.domainOf(variable));
    if (cellCount(columns) > MAX_TUPLES) {
      const width = variables.length;
      const rows = cellTests(table, rewrite).map((cells) => rewrite.test(plainSum(cells), [width, width]));
      return rewrite.add({ kind: "reifiedLinear", ...plainSum(rows), allowed: [1, rows.length], control, half });
    }
    const cells: number[] = [];
    forEachTuple(table.rows, columns, (tuple, isRow) => {
      if (isRow) cells.push(...tuple, 1);
      if (half || !isRow) cells.push(...tuple, 0);
    });
    const rows = Float64Array.from(cells);
    rewrite.add({ kind: "table", variables: [...variables, control], rows, forbidden: false }, control);
  },
};
