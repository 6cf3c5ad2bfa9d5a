import type { ConstraintOfKind } from "../../analysis/analysis.js";
import type { Table } from "../../model/model.js";
import { cellCount, complementOf, rowCount } from "../../model/rows.js";
import type { Gadget } from "../../qubo/gadgets/gadget.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { formCost } from "../form-cost.js";
import { COLUMN, INDICATORS, type Needs } from "../plan/needs.js";
import type { Translation } from "../translation.js";

// What the forms of a table share.

export type TableConstraint = ConstraintOfKind<"table">;

/** The complement of a table's rows is considered only if it is at most this many times longer. */
const COMPLEMENT_RATIO = 3;
/** Longer tables are not tried with a one-hot selector, or with every cover of their columns. */
export const MAX_COMPARED_ROWS = 256;

export function askForColumns({ variables }: Table, needs: Needs): void {
  needs.ask(variables, variables.length > 1 ? COLUMN : INDICATORS);
}

/** Each with short indicators, since a wide table repeats them for every row. */
export function columnsOf({ variables }: Table, translation: Translation): QuboVariable[] {
  return variables.map((variable) => translation.indicated(variable)).map((each) => translation.column(each));
}

/** The forbidden or the allowed rows. Undefined if they are the complement of those listed, and far more. */
export function rowsOf(table: Table, columns: readonly QuboVariable[], forbidden: boolean): Float64Array | undefined {
  if (table.forbidden === forbidden) return table.rows;
  const ranges = columns.map(({ domain }) => domain);
  const unlisted = cellCount(ranges) - rowCount(table);
  return unlisted <= COMPLEMENT_RATIO * rowCount(table) ? complementOf(table.rows, ranges) : undefined;
}

/** The gadget with the fewest bits and couplers. One with more bits than the paper's selector is a last resort. */
export function cheapestGadget<Kind extends Gadget>(
  gadgets: readonly Kind[],
  table: Table,
  columns: readonly QuboVariable[],
): { gadget: Kind; cost: number } {
  const listed = rowCount(table);
  const paperBits = table.forbidden ? cellCount(columns.map(({ domain }) => domain)) - listed : listed;
  const costed = gadgets.map((gadget) => {
    const surcharge = gadget.ancillas > paperBits ? Number.MAX_SAFE_INTEGER / 2 : 0;
    return { gadget, cost: surcharge + formCost(gadget.ancillas, gadget.couplers(), 1) };
  });
  return costed.reduce((best, each) => (each.cost < best.cost ? each : best));
}
