import { fromValues, sizeOf, union, valuesOf, type Domain } from "./domain.js";
import { keyOf } from "./evaluate.js";
import type { Rows } from "./model.js";

/** The Cartesian product of one set for each column. A plain row is a block of single values. */
export type Block = readonly Domain[];

export function rowCount({ rows, variables }: Rows): number {
  return rows.length / variables.length;
}

export function cellCount(domains: readonly Domain[]): number {
  return domains.reduce((cells, domain) => cells * sizeOf(domain), 1);
}

/** The rows, cut down to some columns. */
export function project(table: Rows, columns: readonly number[]): Float64Array {
  const projected = new Float64Array(rowCount(table) * columns.length);
  for (let start = 0, at = 0; start < table.rows.length; start += table.variables.length) {
    for (const column of columns) projected[at++] = table.rows[start + column];
  }
  return projected;
}

/** Whether no two rows agree in all of `columns`. */
export function identifiesRows(table: Rows, columns: readonly number[]): boolean {
  const seen = new Set<number | string>();
  for (let start = 0; start < table.rows.length; start += table.variables.length) {
    const key = keyOf(columns, (column) => table.rows[start + column]);
    if (seen.has(key)) return false;
    seen.add(key);
  }
  return true;
}

/** Visits every tuple of the domains, saying whether it is a row. */
export function forEachTuple(
  rows: Float64Array,
  domains: readonly Domain[],
  visit: (tuple: readonly number[], listed: boolean) => void,
): void {
  const values = domains.map(valuesOf);
  const ranks = values.map((column) => new Map(column.map((value, rank) => [value, rank])));
  const listed = new Uint8Array(cellCount(domains));
  for (let at = 0; at < rows.length;) {
    listed[ranks.reduce((cell, rank) => cell * rank.size + (rank.get(rows[at++]) ?? 0), 0)] = 1;
  }
  const tuple = values.map(() => 0);
  listed.forEach((isRow, cell) => {
    for (let column = values.length - 1; column >= 0; column--) {
      tuple[column] = values[column][cell % values[column].length];
      cell = Math.floor(cell / values[column].length);
    }
    visit(tuple, isRow === 1);
  });
}

export function complementOf(rows: Float64Array, domains: readonly Domain[]): Float64Array {
  const others: number[] = [];
  forEachTuple(rows, domains, (tuple, listed) => listed || others.push(...tuple));
  return Float64Array.from(others);
}

/** One block for each row, in order. */
export function plainBlocks(rows: Float64Array, width: number): Block[] {
  const singletons = new Map<number, Domain>();
  const singleton = (value: number): Domain => {
    if (!singletons.has(value)) singletons.set(value, fromValues([value]));
    return singletons.get(value) ?? [];
  };
  return Array.from({ length: rows.length / width }, (_, row) =>
    Array.from(rows.subarray(row * width, (row + 1) * width), singleton),
  );
}

/** For each column in turn, merges the blocks that agree everywhere else. The union stays the same. */
export function mergeBlocks(blocks: readonly Block[], width: number): readonly Block[] {
  for (let column = width - 1; column >= 0; column--) {
    const merged = new Map<string, Block>();
    for (const block of blocks) {
      const key = block.map((set, c) => (c === column ? "" : set.join())).join(";");
      const held = merged.get(key);
      merged.set(key, held ? held.with(column, union(held[column], block[column])) : block);
    }
    blocks = [...merged.values()];
  }
  return blocks;
}
