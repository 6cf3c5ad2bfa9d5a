import { contains, fromValues, type Domain } from "../model/domain.js";

/** A table's column, which shows scale·root + offset. */
export interface Column {
  /** Of the root. */
  readonly domain: Domain;
  readonly scale: number;
  readonly offset: number;
  /** The root's column in the result, which several may share; −1 for a fixed root. */
  readonly target: number;
}

export interface Filtered {
  /** The very array that was given, if nothing changed. */
  readonly rows: Float64Array;
  readonly count: number;
  /** The values that occur in each column. */
  readonly projections: readonly Domain[];
}

/** The most cells that remembered results may hold. */
const REMEMBERED_CELLS = 1 << 22;

/** Restates tables over roots, without dead and duplicate rows. Equal work on shared rows is done once. */
export class RowFilter {
  private results = new WeakMap<Float64Array, Map<string, Filtered>>();
  private cells = 0;
  private readonly byHash = new Map<number, Float64Array[]>();
  private readonly interned = new WeakMap<Float64Array, Float64Array>();

  filter(rows: Float64Array, columns: readonly Column[], width: number): Filtered {
    const key = columns.map(({ domain, scale, offset, target }) => `${target} ${scale} ${offset} ${domain}`).join(";");
    let result = this.results.get(rows)?.get(key);
    if (result) return result;
    result = filterRows(rows, columns, width);
    this.cells += key.length + (result.rows === rows ? 0 : result.rows.length);
    if (this.cells > REMEMBERED_CELLS) [this.results, this.cells] = [new WeakMap(), 0];
    this.results.set(rows, (this.results.get(rows) ?? new Map<string, Filtered>()).set(key, result));
    return result;
  }

  /** One array for all with these contents. */
  intern(rows: Float64Array): Float64Array {
    let shared = this.interned.get(rows);
    if (shared) return shared;
    const hash = hashCells(rows, 0, rows.length);
    const alike = this.byHash.get(hash) ?? [];
    shared = alike.find((other) => sameCells(other, rows));
    if (!shared) this.byHash.set(hash, [...alike, (shared = rows)]);
    this.interned.set(rows, shared);
    return shared;
  }
}

function sameCells(a: Float64Array, b: Float64Array): boolean {
  return a.length === b.length && a.every((cell, at) => cell === b[at]);
}

function hashCells(cells: Float64Array, start: number, end: number): number {
  let hash = 0;
  for (let at = start; at < end; at++) {
    hash = Math.imul(hash ^ cells[at], 0x9e3779b1) + ((cells[at] / 2 ** 32) | 0);
    hash ^= hash >>> 15;
  }
  return hash;
}

function filterRows(rows: Float64Array, columns: readonly Column[], width: number): Filtered {
  const kept = new Float64Array((rows.length / columns.length) * width);
  // An open hash table of row numbers, counted from 1.
  const slots = new Int32Array(2 ** Math.ceil(Math.log2((2 * rows.length) / columns.length + 2)));
  const isNew = (row: number): boolean => {
    for (let slot = hashCells(kept, row * width, (row + 1) * width); ; slot++) {
      const other = slots[(slot &= slots.length - 1)] - 1;
      if (other < 0) return (slots[slot] = row + 1) > 0;
      let column = 0;
      while (column < width && kept[other * width + column] === kept[row * width + column]) column++;
      if (column === width) return false;
    }
  };
  let count = 0;
  for (let start = 0; start < rows.length; start += columns.length) {
    if (restateRow(rows, start, columns, kept, count * width) && isNew(count)) count++;
  }
  const projections = Array.from({ length: width }, (_, column) => {
    const values = new Set<number>();
    for (let row = 0; row < count; row++) values.add(kept[row * width + column]);
    return fromValues(values);
  });
  const cells = kept.subarray(0, count * width);
  return { rows: sameCells(cells, rows) ? rows : cells.slice(), count, projections };
}

/** Writes the roots' values for one row, and tells whether they can take them. Targets first appear in order. */
function restateRow(
  rows: Float64Array,
  from: number,
  columns: readonly Column[],
  out: Float64Array,
  to: number,
): boolean {
  let written = 0;
  for (let at = 0; at < columns.length; at++) {
    const { domain, scale, offset, target } = columns[at];
    const value = (rows[from + at] - offset) / scale + 0;
    if (!Number.isInteger(value) || !contains(domain, value)) return false;
    if (target === written) out[to + written++] = value;
    else if (target >= 0 && out[to + target] !== value) return false;
  }
  return true;
}
