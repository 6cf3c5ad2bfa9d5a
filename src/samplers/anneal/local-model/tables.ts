import type { Table } from "../../../model/model.js";
import { cellCount, complementOf, project, rowCount } from "../../../model/rows.js";
import type { Invariant } from "../invariants/invariant.js";
import { RowIndex } from "../invariants/row-index.js";
import type { Variable } from "../invariants/variable.js";
import type { Builder } from "./builder.js";

/** Forbidden rows are turned into the allowed ones if those are at most this many times as many. */
const COMPLEMENT_RATIO = 3;

export function addTable(builder: Builder, table: Table, columns: Variable[], target: Variable | undefined): void {
  if (target && defineColumn(builder, table, columns, target)) return;
  builder.penalise(() => violationOf(table, columns));
}

/** Defines a column by the others. Tells whether the table then always holds. */
function defineColumn(builder: Builder, table: Table, columns: Variable[], target: Variable): boolean {
  const own = columns.indexOf(target);
  const others = [...columns.keys()].toSpliced(own, 1);
  const inputs = columns.toSpliced(own, 1);
  const fits = builder.define(target, target.domain, () =>
    new RowIndex(inputs, project(table, others)).column(project(table, [own]), target.low),
  );
  return fits && rowCount(table) === cellCount(inputs.map(({ domain }) => domain));
}

/** Among few allowed rows, the distance to the nearest guides the search. Among many, one is always near. */
function violationOf(table: Table, columns: readonly Variable[]): Invariant {
  const domains = columns.map(({ domain }) => domain);
  const listed = rowCount(table);
  const unlisted = cellCount(domains) - listed;
  if (table.forbidden && (columns.length === 2 || unlisted > COMPLEMENT_RATIO * listed)) {
    return new RowIndex(columns, table.rows).presence();
  }
  const allowed = new RowIndex(columns, table.forbidden ? complementOf(table.rows, domains) : table.rows);
  const mostAreAllowed = table.forbidden ? unlisted >= listed : listed >= unlisted;
  return columns.length === 2 || mostAreAllowed ? allowed.absence() : allowed.distance();
}
