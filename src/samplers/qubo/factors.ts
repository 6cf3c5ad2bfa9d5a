import { bitForm, constantForm, difference, oneMinus, sumOfForms, type Form } from "../../qubo/form.js";
import type { Formulation, Penalty } from "../../qubo/formulation.js";
import { bitsOf } from "../../qubo/layout.js";
import type { MatrixBuilder } from "../../qubo/matrix.js";
import type { Shape } from "../../qubo/shapes/shape.js";
import { Terms } from "../../qubo/terms.js";

/** scale·f·(f − root), where the root is 0 or 1. */
export interface Square {
  readonly form: Form;
  readonly root: number;
  readonly scale: number;
}

/** scale·left·right */
export interface Product {
  readonly left: Form;
  readonly right: Form;
  readonly scale: number;
}

export interface Factors {
  readonly squares: Square[];
  readonly products: Product[];
}

/** All that is read of a QUBO. */
export interface Polynomials {
  readonly bits: number;
  /** Runs of bits that were handed out together. */
  readonly blocks: readonly { readonly firstBit: number; readonly bits: number }[];
  /** By bit: whether decoding reads it. The others are ancillas. */
  readonly isDecision: Uint8Array;
  readonly penalties: readonly Pick<Penalty, "shape" | "isGate">[];
  readonly objective: Shape | undefined;
}

export function polynomialsOf({ bits, labels, decoding, penalties, objective }: Formulation): Polynomials {
  const isDecision = new Uint8Array(bits);
  for (const layout of decoding.layouts) for (const bit of bitsOf(layout)) isDecision[bit] = 1;
  // Moves keep the encodings valid, so an implied penalty would always be zero.
  const needed = penalties.filter(({ impliedBy }) => impliedBy === undefined);
  return { bits, blocks: labels, isDecision, penalties: needed, objective };
}

const ONE = constantForm(1);
const NOWHERE = { add: (): void => {}, addConstant: (): void => {} };

/** A penalty as a sum of squares and products, with nothing multiplied out. */
export function factorsOf(shape: Shape): Factors {
  const recorder = new FactorRecorder();
  shape.expand(recorder);
  return recorder;
}

/** The same for the objective, but that terms go to `matrix` wherever multiplying out makes them hardly more. */
export function costFactorsOf(shape: Shape, matrix: MatrixBuilder): Factors {
  const recorder = new CostRecorder(matrix);
  shape.expand(recorder);
  return recorder;
}

class FactorRecorder extends Terms implements Factors {
  readonly squares: Square[] = [];
  readonly products: Product[] = [];

  constructor() {
    super(NOWHERE, 1);
  }

  override constant(value: number): void {
    this.product(ONE, ONE, value);
  }

  /** q·xⱼ followed by −q·xᵢ·xⱼ is the one product q·xⱼ·(1 − xᵢ), which is never negative. */
  override pair(i: number, j: number, value: number): void {
    const last = this.products.at(-1);
    if (i === j) return this.linear(bitForm(i), value);
    if (last?.right !== ONE || last.scale !== -value || !isBit(last.left, j))
      return this.product(bitForm(i), bitForm(j), value);
    this.products.pop();
    this.product(last.left, oneMinus(bitForm(i)), last.scale);
  }

  override linear(form: Form, scale: number = 1): void {
    this.product(form, ONE, scale);
  }

  override product(left: Form, right: Form, scale: number = 1): void {
    if (scale !== 0) this.products.push({ left, right, scale });
  }

  override square(form: Form, scale: number = 1): void {
    this.squares.push({ form, root: 0, scale });
  }

  override triangle(form: Form, scale: number = 1): void {
    this.squares.push({ form, root: 1, scale: scale / 2 });
  }

  /** Rosenberg's gate is a gate from above and two from below, none of which is ever negative. */
  override conjunction(a: Form, b: Form, z: Form): void {
    this.triangle(difference(sumOfForms([a, b]), z));
    this.product(z, oneMinus(a));
    this.product(z, oneMinus(b));
  }
}

class CostRecorder extends Terms implements Factors {
  readonly squares: Square[] = [];
  readonly products: Product[] = [];

  constructor(matrix: MatrixBuilder) {
    super(matrix, 1);
  }

  override product(left: Form, right: Form, scale: number = 1): void {
    if (Math.min(left.bits.length, right.bits.length) <= 2) super.product(left, right, scale);
    else this.products.push({ left, right, scale });
  }

  override square(form: Form, scale: number = 1): void {
    this.squares.push({ form, root: 0, scale });
  }

  override triangle(form: Form, scale: number = 1): void {
    this.squares.push({ form, root: 1, scale: scale / 2 });
  }
}

/** Whether the form is x, the given bit. */
export function isBit({ constant, bits, weights }: Form, bit: number): boolean {
  return constant === 0 && bits.length === 1 && bits[0] === bit && weights[0] === 1;
}
