import { ForbiddenRows, type Cover } from "../../qubo/gadgets/forbidden-rows.js";
import {
  askForColumns,
  cheapestGadget,
  columnsOf,
  MAX_COMPARED_ROWS,
  rowsOf,
  type TableConstraint,
} from "./columns.js";
import type { PenaltyForm } from "./penalty-form.js";

/** Each forbidden row costs the product of its two halves, and tables share the gates for those. */
export const pairwiseCover: PenaltyForm<TableConstraint> = {
  appliesTo: (constraint) => constraint.kind === "table",

  ask: askForColumns,

  draft(table, translation) {
    const { builder } = translation;
    const columns = columnsOf(table, translation);
    const rows = rowsOf(table, columns, true);
    if (!rows) return undefined;
    const gadgets = coversOf(columns.length, rows.length / columns.length).map(
      (cover) => new ForbiddenRows(builder.bits, columns, rows, cover, builder.rowGates),
    );
    const { gadget, cost } = cheapestGadget(gadgets, table, columns);
    return {
      cost,
      write() {
        for (const [halfRow, gate] of gadget.products) builder.rowGates.set(halfRow, gate);
        builder.chargeGadget(gadget);
      },
    };
  },
};

/** The ways to halve the columns that are worth comparing. */
function coversOf(width: number, rows: number): Cover[] {
  const all = Array.from({ length: width }, (_, column) => column);
  const halves = [all.slice(0, width >> 1)];
  if (width === 3) halves.push([1], [2]);
  if (width === 4 && rows <= MAX_COMPARED_ROWS) halves.push([0, 2], [0, 3]);
  return halves.map((half) => [half, all.filter((column) => !half.includes(column))]);
}
