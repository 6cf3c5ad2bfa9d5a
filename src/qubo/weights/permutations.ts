import { appendTo } from "../../support/collections.js";
import type { Formulation } from "../formulation.js";
import type { Matrix } from "../matrix.js";
import { Band } from "../shapes/band.js";
import { forEachTerm } from "../shapes/shape.js";

/** A square of bits with an exactly-one penalty on each row and each column, and no other penalty on them. */
interface Grid {
  /** The rows, then the columns. */
  readonly penalties: readonly number[];
  readonly rows: readonly (readonly number[])[];
}

/**
 * The permutation argument. Clearing a bit of a crowded line never raises the penalties, nor an objective that no
 * bit of the grid lowers. What is left can be filled up, and each bit set relieves a row and a column at once.
 * So a line need only outweigh half of the dearest bit. Gives that bound by penalty.
 */
export function permutationBounds(formulation: Formulation, cost: Matrix, rises: Float64Array): Map<number, number> {
  const bounds = new Map<number, number>();
  for (const { penalties, rows } of gridsOf(formulation)) {
    if (rows.some((row) => row.some((bit) => rises[2 * bit + 1] > 0))) continue;
    const bound = dearestInsertion(rows, cost) / 2;
    for (const penalty of penalties) bounds.set(penalty, bound);
  }
  return bounds;
}

/** Each other row has at most one bit set. */
function dearestInsertion(rows: Grid["rows"], { linear, rowStart, columns, values }: Matrix): number {
  const rowOf = new Map(rows.flatMap((bits, row) => bits.map((bit) => [bit, row])));
  const dearest = new Map([...rowOf.keys()].map((bit) => [bit, new Map<number, number>()]));
  const note = (bit: number, other: number, value: number): void => {
    const row = rowOf.get(other) ?? -1 - other;
    const byRow = dearest.get(bit);
    byRow?.set(row, Math.max(byRow.get(row) ?? 0, value));
  };
  for (let bit = 0; bit < linear.length; bit++) {
    for (let at = rowStart[bit]; at < rowStart[bit + 1]; at++) {
      note(bit, columns[at], values[at]);
      note(columns[at], bit, values[at]);
    }
  }
  let most = 0;
  for (const [bit, byRow] of dearest)
    most = Math.max(
      most,
      [...byRow.values()].reduce((a, b) => a + b, linear[bit]),
    );
  return most;
}

function gridsOf({ penalties, bits }: Formulation): Grid[] {
  const lines = penalties.map(({ shape }) => (shape instanceof Band && shape.isExactlyOne ? shape.sum.bits : []));
  const linesAt = new Map<number, number[]>();
  lines.forEach((line, penalty) => line.forEach((bit) => appendTo(linesAt, bit, penalty)));
  if (![...linesAt.values()].some(({ length }) => length === 2)) return [];
  const otherwiseUsed = new Uint8Array(bits);
  penalties.forEach(({ shape }, penalty) => {
    if (lines[penalty].length === 0) forEachTerm(shape, (i, j) => (otherwiseUsed[i] = otherwiseUsed[j] = 1));
  });
  /** The other line through each bit, in order, or nothing if some bit has no single one. */
  const crossing = (penalty: number): number[] => {
    const others = lines[penalty].map((bit) => linesAt.get(bit)?.filter((other) => other !== penalty) ?? []);
    const isClean = others.every(({ length }) => length === 1) && !lines[penalty].some((bit) => otherwiseUsed[bit]);
    return isClean ? others.flat().sort((a, b) => a - b) : [];
  };
  const grids: Grid[] = [];
  const seen = new Set<number>();
  for (const penalty of lines.keys()) {
    const columns = seen.has(penalty) ? [] : crossing(penalty);
    if (columns.length === 0) continue;
    const rows = crossing(columns[0]);
    const all = [...rows, ...columns];
    for (const line of all) seen.add(line);
    const meet = (lines: number[], others: number[]): boolean =>
      lines.every((line) => `${crossing(line)}` === `${others}`);
    if (
      rows.length === columns.length &&
      new Set(all).size === all.length &&
      meet(rows, columns) &&
      meet(columns, rows)
    ) {
      grids.push({ penalties: all, rows: rows.map((row) => lines[row]) });
    }
  }
  return grids;
}
