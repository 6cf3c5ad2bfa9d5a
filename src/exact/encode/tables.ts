import { fromValues, rangesOf, subtract } from "../../model/domain.js";
import type { ReifiedTable, Rows } from "../../model/model.js";
import { TRUE } from "../engine/trail.js";
import { RowBounds } from "../propagators/row-bounds.js";
import { RowIndex, SupportedValues } from "../propagators/table.js";
import type { Encoder } from "./encoder.js";

/** Up to this many cells, a table of three or more columns gets a literal for each row, which nogoods can name. */
const SELECTED_CELLS = 1500;

/** The variables are distinct. */
export function encodeAllowed({ variables, rows }: Rows, encoder: Encoder): void {
  if (!encoder.canChannel(variables)) {
    return void new RowBounds(encoder.engine, encoder.sidesOf(variables), rows);
  }
  const width = variables.length;
  const known = encoder.rowIndexes.get(rows);
  const index = known?.width === width ? known : new RowIndex(rows, width);
  encoder.rowIndexes.set(rows, index);
  encoder.engine.trail.work += known ? 0 : 8 * rows.length;
  const literals = Int32Array.from(index.valueOf, (value, entry) =>
    encoder.equals(variables[index.columnOf[entry]], value),
  );
  variables.forEach((variable, column) => {
    const listed = fromValues(index.valueOf.filter((_, entry) => index.columnOf[entry] === column));
    for (const [low, high] of rangesOf(subtract(encoder.domainOf(variable), listed))) {
      encoder.excludeRange(encoder.side(variable), low, high, TRUE);
    }
  });

  const literalAt = (cell: number): number => literals[index.cells[cell]];
  const demandSupport = (entry: number, literalOfRow: (start: number) => number): void =>
    encoder.clause([literals[entry] ^ 1, ...index.rowsWith(entry).map(literalOfRow)]);
  if (width === 2 && encoder.affords(rows.length + literals.length)) {
    index.columnOf.forEach((column, entry) => demandSupport(entry, (start) => literalAt(start + 1 - column)));
  } else if (
    width > 2 &&
    (rows.length <= SELECTED_CELLS || literals.length > rows.length / width) &&
    encoder.affords(4 * rows.length)
  ) {
    const selectors: number[] = [];
    for (let start = 0; start < rows.length; start += width) {
      // A value that occurs in one row only is that row's literal.
      const key = index.cells.subarray(start, start + width).find((entry) => index.rowsWith(entry).length === 1);
      const selector = key === undefined ? encoder.newLiteral() : literals[key];
      for (let cell = start; cell < start + width; cell++) encoder.clause([selector ^ 1, literalAt(cell)]);
      selectors.push(selector);
    }
    literals.forEach((_, entry) => demandSupport(entry, (start) => selectors[start / width]));
  } else new SupportedValues(encoder.engine, index, literals);
}

/** Returns false if it is over budget. */
export function encodeForbidden(table: Rows, encoder: Encoder): boolean {
  if (!affordsRows(table, 1, encoder)) return false;
  for (const row of rowLiterals(table, encoder)) encoder.clause(row.map((literal) => literal ^ 1));
  return true;
}

/** Returns false if it is over budget. */
export function encodeReifiedTable(table: ReifiedTable, encoder: Encoder): boolean {
  if (!affordsRows(table, 5, encoder)) return false;
  const control = encoder.side(table.control);
  const selectors = [];
  for (const row of rowLiterals(table, encoder)) {
    const selector = encoder.newLiteral();
    for (const literal of row) encoder.clause([selector ^ 1, literal]);
    encoder.clause([selector, ...row.map((literal) => literal ^ 1)]);
    if (!table.half) encoder.clause([selector ^ 1, control]);
    selectors.push(selector);
  }
  encoder.clause([control ^ 1, ...selectors]);
  return true;
}

/** Without channels, each cell may need a literal of its own, and three clauses to define it. */
function affordsRows({ variables, rows }: Rows, factsPerCell: number, encoder: Encoder): boolean {
  return encoder.affords(rows.length * (factsPerCell + (encoder.canChannel(variables) ? 0 : 7)));
}

function* rowLiterals({ variables, rows }: Rows, encoder: Encoder): Generator<number[]> {
  for (let start = 0; start < rows.length; start += variables.length) {
    yield variables.map((variable, column) => encoder.equals(variable, rows[start + column]));
  }
}
