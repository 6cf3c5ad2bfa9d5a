import { sizeOf } from "../../../model/domain.js";
import { appendTo } from "../../../support/collections.js";
import { Expression, type Term } from "./expression.js";
import { indicesOf, type Variable } from "./variable.js";
import type { Invariant, Inversion, Pusher } from "./invariant.js";

/** A table whose columns' ranges have more cells than this is searched, not laid out as a grid. */
const MAX_GRID_CELLS = 2 ** 21;
/** How many rows a proposal compares. */
const ROWS_TRIED = 8;

const NO_DRAWBACK = (): number => 0;
const sharedGrids = new WeakMap<Float64Array, Map<string, Float64Array>>();

/** Lookups in the rows of a table, which lie within the columns' domains. */
export class RowIndex {
  private readonly columns: Int32Array;
  private readonly count: number;
  /** The position of an assignment in the grid of the columns' ranges. */
  private readonly position: Expression;
  private readonly strides: number[] = [];
  private readonly cells: number;
  private byValue: Map<number, number[]>[] | undefined;

  constructor(
    private readonly variables: readonly Variable[],
    private readonly rows: Float64Array,
  ) {
    this.columns = indicesOf(variables);
    this.count = rows.length / variables.length;
    let cells = 1;
    for (const { low, high } of variables) {
      this.strides.push(cells);
      cells *= high - low + 1;
    }
    const terms = variables.map((variable, column): Term => [this.strides[column], variable]);
    this.cells = cells;
    this.position = new Expression(terms, -terms.reduce((sum, [stride, { low }]) => sum + stride * low, 0));
  }

  /** A grid is worth its memory unless nearly all of it is empty. */
  private get dense(): boolean {
    return this.cells <= Math.min(MAX_GRID_CELLS, 4096 + 256 * this.count);
  }

  private get rowsPerValue(): number {
    return 8 + this.count / this.variables.reduce((most, { domain }) => Math.max(most, sizeOf(domain)), 1);
  }

  private lookup(
    results: (row: number) => number,
    otherwise: number,
    invert?: Inversion,
    gridName?: string,
  ): Invariant {
    if (this.dense) return this.gridLookup(gridName, () => this.grid(results, otherwise), invert);
    const evaluate = (values: Float64Array): number => {
      const row = this.find(values);
      return row < 0 ? otherwise : results(row);
    };
    return { kind: "custom", inputs: this.variables, evaluate, invert, work: this.rowsPerValue };
  }

  /** results[r] on row r, and `otherwise` off the rows. */
  column(results: Float64Array, otherwise: number): Invariant {
    const invert: Inversion = (values, wanted, pusher) =>
      this.pushBest((row) => Math.abs(results[row] - wanted), values, pusher);
    return this.lookup((row) => results[row], otherwise, invert);
  }

  /** 0 on the rows and 1 off them. */
  absence(): Invariant {
    return this.lookup(() => 0, 1, this.jump, "absence");
  }

  /** 1 on the rows and 0 off them. */
  presence(): Invariant {
    return this.lookup(() => 1, 0, undefined, "presence");
  }

  /** The number of columns by which the nearest row is missed. */
  distance(): Invariant {
    if (this.dense) return this.gridLookup("distance", () => this.distanceGrid(), this.jump);
    const evaluate = (values: Float64Array): number => this.scan(values);
    return { kind: "custom", inputs: this.variables, evaluate, invert: this.jump, work: 2 * this.rowsPerValue };
  }

  /** Jumps to a near row. */
  private readonly jump: Inversion = (values, _, pusher) => this.pushBest(NO_DRAWBACK, values, pusher);

  /**
   * Moves all columns to the best of a few rows that keep one of them, by choice one that has just moved.
   * A row is better by a lower drawback, and then by fewer changes.
   */
  private pushBest(drawback: (row: number) => number, values: Float64Array, pusher: Pusher): boolean {
    const { columns, rows } = this;
    const width = columns.length;
    let kept = pusher.below(width);
    for (let step = 1; step < width && !pusher.moved(columns[kept]); step++) kept = (kept + 1) % width;
    const candidates = width > 1 ? this.rowsWith(kept, values[columns[kept]]) : undefined;
    let best = -1;
    let least = Infinity;
    for (let tried = 0; tried < ROWS_TRIED && least > 1 && this.count > 0; tried++) {
      const row = candidates ? candidates[pusher.below(candidates.length)] : pusher.below(this.count);
      const missed = this.missed(row, values, width);
      const score = drawback(row) * width + missed;
      if (missed === 0 || score >= least) continue;
      least = score;
      best = row;
    }
    let changed = false;
    for (let column = 0; best >= 0 && column < width; column++) {
      if (pusher.push(columns[column], rows[best * width + column])) changed = true;
    }
    return changed;
  }

  /** The columns in which a row differs, counted no further than `limit`. */
  private missed(row: number, values: Float64Array, limit: number): number {
    const { columns, rows } = this;
    let missed = 0;
    for (let column = 0; column < columns.length && missed < limit; column++) {
      if (rows[row * columns.length + column] !== values[columns[column]]) missed++;
    }
    return missed;
  }

  /** Constraints with the same rows and ranges share a named grid. */
  private gridLookup(name: string | undefined, build: () => Float64Array, invert?: Inversion): Invariant {
    const grids = sharedGrids.get(this.rows) ?? new Map<string, Float64Array>();
    const key = `${name} ${this.variables.map(({ low, high }) => [low, high])}`;
    const table = grids.get(key) ?? build();
    if (name) sharedGrids.set(this.rows, grids.set(key, table));
    return { kind: "lookup", sum: this.position, table, invert };
  }

  /** Along each column in turn, a cell is at most one further than the best on its line. */
  private distanceGrid(): Float64Array {
    const table = this.grid(() => 0, this.columns.length);
    this.variables.forEach(({ low, high }, column) => {
      const stride = this.strides[column];
      const length = stride * (high - low + 1);
      for (let slab = 0; slab < this.cells; slab += length) {
        for (let line = slab; line < slab + stride; line++) {
          let best = Infinity;
          for (let cell = line; cell < slab + length; cell += stride) best = Math.min(best, table[cell] + 1);
          for (let cell = line; cell < slab + length; cell += stride) table[cell] = Math.min(table[cell], best);
        }
      }
    });
    return table;
  }

  private grid(results: (row: number) => number, otherwise: number): Float64Array {
    const table = new Float64Array(this.cells).fill(otherwise);
    for (let row = 0, at = 0; row < this.count; row++) {
      let cell = this.position.constant;
      for (const stride of this.strides) cell += stride * this.rows[at++];
      table[cell] = results(row);
    }
    return table;
  }

  private find(values: Float64Array): number {
    let shortest: number[] | undefined;
    for (let column = 0; column < this.columns.length; column++) {
      const candidates = this.rowsWith(column, values[this.columns[column]]);
      if (!candidates) return -1;
      if (!shortest || candidates.length < shortest.length) shortest = candidates;
    }
    for (let k = 0; shortest && k < shortest.length; k++)
      if (this.missed(shortest[k], values, 1) === 0) return shortest[k];
    return -1;
  }

  /** A row that misses at most k columns agrees with one of the first k + 1, so later columns can be skipped. */
  private scan(values: Float64Array): number {
    let least = this.columns.length;
    for (let column = 0; column < least; column++) {
      const candidates = this.rowsWith(column, values[this.columns[column]]);
      for (let k = 0; candidates && k < candidates.length && column < least; k++) {
        least = this.missed(candidates[k], values, least);
      }
    }
    return least;
  }

  private rowsWith(column: number, value: number): number[] | undefined {
    this.byValue ??= this.variables.map((_, c) => {
      const lists = new Map<number, number[]>();
      for (let row = 0; row < this.count; row++) {
        appendTo(lists, this.rows[row * this.columns.length + c], row);
      }
      return lists;
    });
    return this.byValue[column].get(value);
  }
}
