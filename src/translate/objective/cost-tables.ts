import { sameDomain, sizeOf } from "../../model/domain.js";
import { pairsAmong } from "../../qubo/form.js";
import type { Shape } from "../../qubo/shapes/shape.js";
import type { Terms } from "../../qubo/terms.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { PairTable } from "../logic/pair-table.js";

/** A part of the objective, with its least value on any bit vector. */
export interface Share extends Shape {
  readonly floor: number;
}

/** Costs between pairs of roots, whose indicators are negative on no bit vector. */
export class CostTables {
  private readonly tables = new Map<number, PairTable>();

  get all(): PairTable[] {
    return [...this.tables.values()];
  }

  /** The root x must come before y. */
  add(scale: number, table: PairTable): void {
    const key = pairsAmong(table.y.index) + table.x.index;
    const held = this.tables.get(key);
    const cells = held?.cells ?? new Float64Array(table.cells.length);
    for (let cell = 0; cell < cells.length; cell++) cells[cell] += scale * table.cells[cell];
    if (!held) this.tables.set(key, { x: table.x, y: table.y, cells });
  }

  /**
   * In a permutation each two values meet once, so a cost that all pairs of roots have alike is a constant. Takes the
   * mean of that off them, if most pairs have a cost anyway, and returns the constant.
   */
  centreOn(roots: readonly QuboVariable[]): number {
    const size = roots.length;
    if (!roots.every(({ domain }) => sizeOf(domain) === size && sameDomain(domain, roots[0].domain))) return 0;
    const members = new Set(roots);
    const own = this.all.filter(({ x, y }) => members.has(x) && members.has(y));
    if (4 * own.length < size * (size - 1)) return 0;
    const mirror = (cell: number): number => (cell % size) * size + Math.floor(cell / size);
    const usual = new Float64Array(size * size).map((_, cell) =>
      cell === mirror(cell)
        ? NaN
        : Math.round(
            own.reduce((sum, { cells }) => sum + (cells[cell] || 0) + (cells[mirror(cell)] || 0), 0) /
              (size * (size - 1)),
          ),
    );
    const sorted = roots.toSorted((a, b) => a.index - b.index);
    sorted.forEach((y, k) => sorted.slice(0, k).forEach((x) => this.add(-1, { x, y, cells: usual })));
    return usual.reduce((sum, cost) => sum + (cost || 0), 0) / 2;
  }
}

/** Σ cost(u, v)·[x = u]·[y = v] over the tables. */
export function shareOfTables(tables: readonly PairTable[]): Share {
  let [floor, couplers] = [0, 0];
  for (const { x, y, cells } of tables) {
    let entries = 0;
    for (let cell = 0; cell < cells.length; cell++) {
      if (cells[cell] < 0) floor += cells[cell];
      if (cells[cell]) entries++;
    }
    couplers += Math.min(entries, x.encoding.bits * y.encoding.bits);
  }
  return { floor, couplers: () => couplers, expand: (terms) => tables.forEach((table) => expand(table, terms)) };
}

function expand({ x: { indicators: rows }, y: { indicators: columns }, cells }: PairTable, terms: Terms): void {
  for (let cell = 0; cell < cells.length; cell++) {
    if (cells[cell])
      terms.product(rows[Math.floor(cell / columns.length)], columns[cell % columns.length], cells[cell]);
  }
}
