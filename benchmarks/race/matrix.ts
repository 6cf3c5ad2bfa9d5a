// Builds a QUBO term by term. A linear form is a list of [bit, coefficient].

export type Form = readonly (readonly [bit: number, coefficient: number])[];
export type Term = readonly [i: number, j: number, q: number];

export class Matrix {
  bits = 0;
  offset = 0;
  #cells = new Map<number, number>();

  /** New bits: a list of n. */
  fresh(n: number): number[] {
    return Array.from({ length: n }, () => this.bits++);
  }

  grid(rows: number, columns: number): number[][] {
    return Array.from({ length: rows }, () => this.fresh(columns));
  }

  add(i: number, j: number, q: number): void {
    const key = Math.min(i, j) * 2 ** 20 + Math.max(i, j);
    this.#cells.set(key, (this.#cells.get(key) ?? 0) + q);
  }

  /** weight · (form − target)² */
  square(form: Form, target: number, weight: number): void {
    this.offset += weight * target * target;
    for (const [i, a] of form) {
      this.add(i, i, -2 * weight * target * a);
      for (const [j, b] of form) this.add(i, j, weight * a * b);
    }
  }

  exactlyOne(bits: readonly number[], weight: number): void {
    this.square(
      bits.map((bit) => [bit, 1]),
      1,
      weight,
    );
  }

  atMostOne(bits: readonly number[], weight: number): void {
    bits.forEach((i, k) => bits.slice(k + 1).forEach((j) => this.add(i, j, weight)));
  }

  /** A form in new bits that takes every value of 0..most. */
  slack(most: number): Form {
    const form: [number, number][] = [];
    for (let step = 1, left = most; left > 0; left -= step, step *= 2) form.push([this.bits++, Math.min(step, left)]);
    return form;
  }

  /** A new bit that is pushed to equal i·j. */
  and(i: number, j: number, weight: number): number {
    const both = this.bits++;
    for (const [a, b, q] of [
      [i, j, 1],
      [i, both, -2],
      [j, both, -2],
      [both, both, 3],
    ])
      this.add(a, b, weight * q);
    return both;
  }

  get terms(): Term[] {
    return [...this.#cells].filter(([, q]) => q !== 0).map(([key, q]) => [Math.floor(key / 2 ** 20), key % 2 ** 20, q]);
  }
}
