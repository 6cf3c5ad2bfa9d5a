import type { Form } from "./form.js";

/** What takes the terms, such as a matrix being built. */
export interface TermSink {
  addConstant(value: number): void;
  /** value·xᵢ·xⱼ, which is linear if i = j. */
  add(i: number, j: number, value: number): void;
}

/** A weight, or one for each value of an all-different. */
export type Weight = number | ((value: number) => number);

/** Multiplies out polynomials in forms, under one weight, into a matrix. */
export class Terms {
  /** Σ |term|, without any cancellation. While the total stays below 2⁵³, every energy is exact. */
  mass = 0;
  private factor: number;

  constructor(
    private readonly matrix: TermSink,
    private readonly weight: Weight,
  ) {
    this.factor = typeof weight === "number" ? weight : NaN;
  }

  /** Says that the terms to come concern one value, which may have a weight of its own. */
  concerning(value: number): void {
    if (typeof this.weight !== "number") this.factor = this.weight(value);
  }

  constant(value: number): void {
    this.mass += Math.abs(value * this.factor);
    this.matrix.addConstant(value * this.factor);
  }

  /** value·xᵢ·xⱼ */
  pair(i: number, j: number, value: number): void {
    this.mass += Math.abs(value * this.factor);
    this.matrix.add(i, j, value * this.factor);
  }

  linear({ constant, bits, weights }: Form, scale: number = 1): void {
    if (scale === 0) return;
    this.constant(scale * constant);
    for (let k = 0; k < bits.length; k++) this.pair(bits[k], bits[k], scale * weights[k]);
  }

  product(a: Form, b: Form, scale: number = 1): void {
    this.linear(b, scale * a.constant);
    for (let i = 0; i < a.bits.length; i++) {
      const bit = a.bits[i];
      const weight = scale * a.weights[i];
      this.pair(bit, bit, weight * b.constant);
      for (let j = 0; j < b.bits.length; j++) this.pair(bit, b.bits[j], weight * b.weights[j]);
    }
  }

  /** f²: zero at f = 0, and at least 1 at any other integer. */
  square(form: Form, scale: number = 1): void {
    this.quadratic(form, 0, scale);
  }

  /** f·(f − 1)/2: zero at f = 0 and f = 1, and at least 1 at any other integer. Its terms are integers. */
  triangle(form: Form, scale: number = 1): void {
    this.quadratic(form, 1, scale / 2);
  }

  /** ab − 2az − 2bz + 3z for a, b, z in {0, 1}: zero if z = ab, and at least 1 otherwise (Rosenberg). */
  conjunction(a: Form, b: Form, z: Form): void {
    this.product(a, b);
    this.product(a, z, -2);
    this.product(b, z, -2);
    this.linear(z, 3);
  }

  /** scale·f·(f − root) */
  private quadratic({ constant, bits, weights }: Form, root: number, scale: number): void {
    this.constant(scale * constant * (constant - root));
    bits.forEach((bit, i) => {
      const weight = scale * weights[i];
      this.pair(bit, bit, weight * (weights[i] + 2 * constant - root));
      for (let j = i + 1; j < bits.length; j++) this.pair(bit, bits[j], 2 * weight * weights[j]);
    });
  }
}
