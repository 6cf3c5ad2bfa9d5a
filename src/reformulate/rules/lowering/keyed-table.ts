import type { ConstraintOfKind } from "../../../analysis/analysis.js";
import { identifiesRows, project } from "../../../model/rows.js";
import type { Rule, SingleMatch } from "../../rule.js";

interface KeyedTable extends SingleMatch<ConstraintOfKind<"table">> {
  readonly key: number;
}

/** A column that identifies the row does the selector's work: each other column becomes a function of it. */
export const keyedTable: Rule<KeyedTable> = {
  name: "keyed table",
  keeps: "all solutions",
  staysNormal: true,

  *find(analysis, { keepTables }) {
    for (const table of keepTables ? [] : analysis.constraintsOf("table")) {
      if (table.forbidden || table.variables.length <= 2) continue;
      const key = table.variables.findIndex((_, column) => identifiesRows(table, [column]));
      if (key >= 0) yield { replaces: [table], key };
    }
  },

  apply({ replaces: [table], key }, rewrite) {
    table.variables.forEach((variable, column) => {
      if (column === key) return;
      const variables = [table.variables[key], variable];
      rewrite.add({ kind: "table", variables, rows: project(table, [key, column]), forbidden: false }, variable);
    });
  },
};
