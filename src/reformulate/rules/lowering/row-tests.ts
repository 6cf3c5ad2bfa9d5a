import { plainSum } from "../../../model/affine.js";
import type { Rows } from "../../../model/model.js";
import { rowCount } from "../../../model/rows.js";
import type { Rewrite } from "../../rewrite.js";

/** For each row, a Boolean for each column that says whether the variable has the row's value. */
export function cellTests(table: Rows, rewrite: Rewrite): number[][] {
  return Array.from({ length: rowCount(table) }, (_, row) =>
    table.variables.map((variable, column) => {
      const value = table.rows[row * table.variables.length + column];
      return rewrite.test(plainSum([variable]), [value, value]);
    }),
  );
}
