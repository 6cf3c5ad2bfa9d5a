import { formAt, type Form } from "../../qubo/form.js";
import type { Formulation, Weights } from "../../qubo/formulation.js";
import { MatrixBuilder, type Matrix } from "../../qubo/matrix.js";
import { Band } from "../../qubo/shapes/band.js";
import { forEachTerm, type Shape } from "../../qubo/shapes/shape.js";

/** A penalty that is not zero on a bit vector, or whose residue is not. */
export interface Charge {
  readonly penalty: number;
  readonly value: number;
  readonly residue: number;
}

/** A bit vector, reduced to what decides its energy under any weights. */
export interface Breakdown {
  readonly objective: number;
  readonly charges: readonly Charge[];
}

export function energyUnder(weights: Weights, { objective, charges }: Breakdown): number {
  let energy = weights.objective * objective;
  for (const { penalty, value, residue } of charges) {
    energy += weights.penalties[penalty] * value + (weights.tilts?.[penalty] ?? 0) * residue;
  }
  return energy;
}

/**
 * The terms of a formulation on one pattern of couplers, so that a matrix under new weights is quickly made. A term
 * has a slot: first come the bits' linear terms, and then the couplers.
 */
export class TermTable {
  readonly pattern: Matrix;
  /** The terms of shape k run from starts[k] up to starts[k + 1]. The objective follows the penalties. */
  private readonly starts: Int32Array;
  private readonly slots: Int32Array;
  private readonly values: Float64Array;
  private readonly constants: Float64Array;
  /** By penalty. */
  private readonly residues: readonly (Form | undefined)[];
  private readonly sums: Float64Array;
  private readonly isOn: Uint8Array;

  constructor({ bits, penalties, objective }: Formulation) {
    const shapes: Shape[] = [...penalties.map(({ shape }) => shape), ...(objective ? [objective] : [])];
    const builder = new MatrixBuilder(bits);
    let count = 0;
    const mark = (i: number, j: number): void => {
      builder.add(i, j, 1);
      count++;
    };
    for (const shape of shapes) forEachTerm(shape, mark);
    this.pattern = builder.build();
    this.sums = new Float64Array(bits + this.pattern.columns.length);
    this.isOn = new Uint8Array(this.sums.length);
    this.residues = penalties.map(({ shape }) => (shape instanceof Band ? shape.residue : undefined));

    this.starts = new Int32Array(penalties.length + 2).fill(count);
    this.slots = new Int32Array(count);
    this.values = new Float64Array(count);
    this.constants = new Float64Array(penalties.length + 1);
    let at = 0;
    const store = (i: number, j: number, value: number): void => {
      this.slots[at] = i === j ? i : this.slotOf(Math.min(i, j), Math.max(i, j));
      this.values[at++] = value;
    };
    shapes.forEach((shape, position) => {
      this.starts[position] = at;
      this.constants[position] = forEachTerm(shape, store);
    });
  }

  get terms(): number {
    return this.slots.length;
  }

  /** The coefficients of the objective. */
  get costs(): Float64Array {
    return this.values.subarray(this.starts[this.residues.length]);
  }

  /** Without its constant. The next call overwrites it. */
  matrixUnder({ objective, penalties, tilts }: Weights): Matrix {
    const { sums, starts, slots, values, residues, pattern } = this;
    sums.fill(0);
    for (let shape = 0; shape <= residues.length; shape++) {
      const weight = shape < residues.length ? penalties[shape] : objective;
      for (let at = starts[shape], end = starts[shape + 1]; at < end; at++) sums[slots[at]] += weight * values[at];
      const [tilt, residue] = [tilts?.[shape], residues[shape]];
      if (tilt && residue) residue.bits.forEach((bit, k) => (sums[bit] += tilt * residue.weights[k]));
    }
    return { ...pattern, offset: 0, linear: sums.subarray(0, pattern.bits), values: sums.subarray(pattern.bits) };
  }

  breakdownAt(bits: Uint8Array): Breakdown {
    const { isOn, pattern, residues } = this;
    const { rowStart, columns } = pattern;
    isOn.fill(0).set(bits);
    for (let row = 0; row < bits.length; row++) {
      if (!bits[row]) continue;
      for (let at = rowStart[row]; at < rowStart[row + 1]; at++) isOn[bits.length + at] = bits[columns[at]];
    }
    const charges: Charge[] = [];
    residues.forEach((form, penalty) => {
      const residue = form ? formAt(form, bits) : 0;
      const value = this.valueOf(penalty);
      if (value !== 0 || residue !== 0) charges.push({ penalty, value, residue });
    });
    return { objective: this.valueOf(residues.length), charges };
  }

  private valueOf(shape: number): number {
    const { starts, slots, values, isOn } = this;
    let value = this.constants[shape];
    for (let at = starts[shape], end = starts[shape + 1]; at < end; at++) value += isOn[slots[at]] * values[at];
    return value;
  }

  private slotOf(row: number, column: number): number {
    const { bits, rowStart, columns } = this.pattern;
    let first = rowStart[row];
    let end = rowStart[row + 1];
    while (first < end) {
      const middle = (first + end) >> 1;
      if (columns[middle] < column) first = middle + 1;
      else end = middle;
    }
    return bits + first;
  }
}
