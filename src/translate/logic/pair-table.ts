import { fromValues, sizeOf, valuesOf, type Domain } from "../../model/domain.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { appendTo, cached } from "../../support/collections.js";

/** A function of two roots, by the ranks of their values, with that of y running fastest. NaN is a cell of no concern. */
export interface PairTable {
  readonly x: QuboVariable;
  readonly y: QuboVariable;
  readonly cells: Float64Array;
}

/** The function has `value` wherever x is in `rows` and y in `columns`. */
export interface Rectangle {
  readonly value: number;
  readonly rows: Domain;
  readonly columns: Domain;
}

export function transposed({ x, y, cells }: PairTable): PairTable {
  const [height, width] = [sizeOf(x.domain), sizeOf(y.domain)];
  return { x: y, y: x, cells: cells.map((_, cell) => cells[(cell % height) * width + Math.floor(cell / height)]) };
}

export function mapped({ x, y, cells }: PairTable, change: (value: number, cell: number) => number): PairTable {
  return { x, y, cells: cells.map((value, cell) => (Number.isNaN(value) ? NaN : change(value, cell))) };
}

/** Disjoint rectangles over the cells that are not zero: by rows or by columns, whichever gives fewer. */
export function rectanglesOf(table: PairTable): Rectangle[] {
  const byRows = rowRectangles(table);
  if (byRows.length <= 1) return byRows;
  const byColumns = rowRectangles(transposed(table));
  if (byRows.length <= byColumns.length) return byRows;
  return byColumns.map(({ value, rows, columns }) => ({ value, rows: columns, columns: rows }));
}

function rowRectangles({ x, y, cells }: PairTable): Rectangle[] {
  const columnValues = valuesOf(y.domain);
  const found = new Map<string, { value: number; rows: number[]; columns: Domain }>();
  valuesOf(x.domain).forEach((u, row) => {
    const byValue = new Map<number, number[]>();
    columnValues.forEach((v, column) => {
      const value = cells[row * columnValues.length + column];
      if (value) appendTo(byValue, value, v);
    });
    for (const [value, members] of byValue) {
      const columns = fromValues(members);
      cached(found, `${value} ${columns}`, () => ({ value, rows: [], columns })).rows.push(u);
    }
  });
  return Array.from(found.values(), (each) => ({ ...each, rows: fromValues(each.rows) }));
}

/** table = ofRows[row] + ofColumns[column] + rest */
export interface SplitTable {
  readonly ofRows: number[];
  readonly ofColumns: number[];
  readonly rest: PairTable;
}

/** Takes `level` of each row off it, and then `level` of each column. A line's cells of no concern are left out. */
export function splitTable(table: PairTable, level: (line: number[]) => number): SplitTable {
  const cells = table.cells.slice();
  const width = sizeOf(table.y.domain);
  const height = cells.length / width;
  const takeFrom = (first: number, stride: number, length: number): number => {
    const end = first + stride * length;
    const line: number[] = [];
    for (let cell = first; cell < end; cell += stride) if (!Number.isNaN(cells[cell])) line.push(cells[cell]);
    const amount = line.length > 0 ? level(line) : 0;
    for (let cell = first; cell < end; cell += stride) cells[cell] -= amount;
    return amount;
  };
  const ofRows: number[] = [];
  const ofColumns: number[] = [];
  for (let row = 0; row < height; row++) ofRows.push(takeFrom(row * width, 1, width));
  for (let column = 0; column < width; column++) ofColumns.push(takeFrom(column, width, height));
  return { ofRows, ofColumns, rest: { x: table.x, y: table.y, cells } };
}
