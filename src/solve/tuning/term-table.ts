import type { Formulation, Weights } from "../../qubo/formulation.js";
import { MatrixBuilder, type Matrix } from "../../qubo/matrix.js";
import { Band } from "../../qubo/shapes/band.js";
import { forEachTerm, type Shape } from "../../qubo/shapes/shape.js";

/** Terms by their slots in the matrix: first each bit's linear term, and then the couplers. */
export interface TermList {
  readonly slots: Int32Array;
  readonly values: Float64Array;
  readonly constant: number;
}

export type Mixture = readonly (readonly [scale: number, list: TermList])[];

const NO_TERMS: TermList = { slots: new Int32Array(0), values: new Float64Array(0), constant: 0 };

/** The terms of a formulation on one pattern of couplers, so that a matrix under new weights is quickly made. */
export class TermTable {
  readonly pattern: Matrix;
  readonly slots: number;
  readonly objective: TermList;
  /** By penalty. */
  readonly penalties: readonly TermList[];
  readonly residues: readonly TermList[];
  private readonly rowOf: Int32Array;

  constructor({ bits, penalties, objective }: Formulation) {
    const shapes = penalties.map(({ shape }) => shape);
    const builder = new MatrixBuilder(bits);
    for (const shape of objective ? [...shapes, objective] : shapes) forEachTerm(shape, (i, j) => builder.add(i, j, 1));
    const { rowStart, columns } = (this.pattern = builder.build());
    this.slots = bits + columns.length;
    this.rowOf = new Int32Array(columns.length);
    for (let row = 0; row < bits; row++) this.rowOf.fill(row, rowStart[row], rowStart[row + 1]);
    this.objective = objective ? this.listOf(objective) : NO_TERMS;
    this.penalties = shapes.map((shape) => this.listOf(shape));
    this.residues = shapes.map((shape) => {
      if (!(shape instanceof Band)) return NO_TERMS;
      const { bits, weights, constant } = shape.residue;
      return { slots: new Int32Array(bits), values: new Float64Array(weights), constant };
    });
  }

  /** Σ scale·list, without its constant. */
  matrixOf(mixture: Mixture): Matrix {
    const sums = this.sumsOf(mixture);
    const { bits } = this.pattern;
    return { ...this.pattern, offset: 0, linear: sums.subarray(0, bits), values: sums.subarray(bits) };
  }

  matrixUnder({ objective, penalties, tilts }: Weights): Matrix {
    const weighted = this.penalties.flatMap((list, penalty): Mixture => [
      [penalties[penalty], list],
      [tilts?.[penalty] ?? 0, this.residues[penalty]],
    ]);
    return this.matrixOf([[objective, this.objective], ...weighted]);
  }

  /** Σ scale·list as one list, with each slot once. */
  merged(mixture: Mixture): TermList {
    const sums = this.sumsOf(mixture);
    const slots: number[] = [];
    for (let slot = 0; slot < sums.length; slot++) if (sums[slot] !== 0) slots.push(slot);
    return { slots: new Int32Array(slots), values: new Float64Array(slots.map((slot) => sums[slot])), constant: 0 };
  }

  /** The value of any list at these bits. */
  evaluatorAt(bits: Uint8Array): (list: TermList) => number {
    const { rowOf, pattern } = this;
    const isOn = new Uint8Array(this.slots);
    isOn.set(bits);
    for (let at = 0; at < rowOf.length; at++) isOn[pattern.bits + at] = bits[rowOf[at]] & bits[pattern.columns[at]];
    return ({ slots, values, constant }) => {
      for (let at = 0; at < slots.length; at++) constant += isOn[slots[at]] * values[at];
      return constant;
    };
  }

  private sumsOf(mixture: Mixture): Float64Array {
    const sums = new Float64Array(this.slots);
    for (const [scale, { slots, values }] of mixture) {
      for (let at = 0; at < slots.length; at++) sums[slots[at]] += scale * values[at];
    }
    return sums;
  }

  private listOf(shape: Shape): TermList {
    const { bits, rowStart, columns } = this.pattern;
    const [slots, values]: number[][] = [[], []];
    const constant = forEachTerm(shape, (i, j, q) => {
      const [row, column] = [Math.min(i, j), Math.max(i, j)];
      let [first, end] = [rowStart[row], rowStart[row + 1]];
      while (first < end && i !== j) {
        const middle = (first + end) >> 1;
        if (columns[middle] < column) first = middle + 1;
        else end = middle;
      }
      slots.push(i === j ? i : bits + first);
      values.push(q);
    });
    return { slots: new Int32Array(slots), values: new Float64Array(values), constant };
  }
}
