import { mergeBlocks, plainBlocks } from "../../model/rows.js";
import { RowSelector, type SelectorStyle } from "../../qubo/gadgets/row-selector.js";
import {
  askForColumns,
  cheapestGadget,
  columnsOf,
  MAX_COMPARED_ROWS,
  rowsOf,
  type TableConstraint,
} from "./columns.js";
import type { PenaltyForm } from "./penalty-form.js";

/** A selector picks a block of allowed rows, and each column outside that block costs 1. */
export const rowSelector: PenaltyForm<TableConstraint> = {
  appliesTo: (constraint) => constraint.kind === "table",

  ask: askForColumns,

  draft(table, translation) {
    const { builder } = translation;
    const columns = columnsOf(table, translation);
    const rows = rowsOf(table, columns, false);
    if (!rows?.length) return undefined;
    const plain = plainBlocks(rows, columns.length);
    const merged = mergeBlocks(plain, columns.length);
    const selectors = (merged.length < plain.length ? [merged, plain] : [plain]).flatMap((blocks) => {
      const styles: SelectorStyle[] = blocks.length > MAX_COMPARED_ROWS ? ["domain-wall"] : ["one-hot", "domain-wall"];
      return styles.map((style) => new RowSelector(builder.bits, columns, blocks, style));
    });
    const { gadget, cost } = cheapestGadget(selectors, table, columns);
    return { cost, write: () => builder.chargeGadget(gadget) };
  },
};
