import { describeOrigin } from "../../model/model.js";
import { cellCount, complementOf, plainBlocks } from "../../model/rows.js";
import { RowSelector } from "../../qubo/gadgets/row-selector.js";
import { QuboError } from "../../support/errors.js";
import { askForColumns, columnsOf, type TableConstraint } from "./columns.js";
import type { PenaltyForm } from "./penalty-form.js";

/** The most tuples that are enumerated to complement a table. */
const MAX_COMPLEMENTED = 2 ** 22;

/** Codognet and Monfroy's form: a one-hot selector over the allowed rows, and a block of rewards for each column. */
export const paperSelector: PenaltyForm<TableConstraint> = {
  appliesTo: (constraint, needs): constraint is TableConstraint => constraint.kind === "table" && needs.hasPaperTables,

  ask: askForColumns,

  draft: (table, translation) => ({
    write() {
      const { builder } = translation;
      const columns = columnsOf(table, translation);
      const ranges = columns.map(({ domain }) => domain);
      if (table.forbidden && cellCount(ranges) > MAX_COMPLEMENTED) {
        const cause = `the complement of ${describeOrigin(builder.origin)} has about ${cellCount(ranges)} rows`;
        throw new QuboError(`${cause}, too many for the paper's encoding; use --table-encoding auto`, builder.origin);
      }
      const rows = table.forbidden ? complementOf(table.rows, ranges) : table.rows;
      builder.chargeGadget(new RowSelector(builder.bits, columns, plainBlocks(rows, columns.length), "rewards"));
    },
  }),
};
