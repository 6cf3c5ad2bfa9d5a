import { bitForm, combine, consecutive, pairsAmong, type Form } from "../form.js";
import type { Formula } from "../formula.js";
import type { Terms } from "../terms.js";
import type { QuboVariable } from "../variable.js";
import type { Primitive } from "./primitive.js";

/** result = x·y. An AND gate for each pair of their bits makes the product linear, and its error is squared. */
export class Product implements Primitive {
  readonly form = "bitwise product";
  readonly variables: readonly QuboVariable[];
  readonly ancillas: number;

  constructor(
    private readonly firstBit: number,
    private readonly x: QuboVariable,
    private readonly y: QuboVariable,
    private readonly result: QuboVariable,
  ) {
    this.variables = [x, y, result];
    this.ancillas = x.value().bits.length * y.value().bits.length;
  }

  couplers(): number {
    return 3 * this.ancillas + pairsAmong(this.variables.reduce((sum, v) => sum + v.valueBits, this.ancillas));
  }

  expand(terms: Terms): void {
    const [x, y] = [this.x.value(), this.y.value()];
    this.forEachGate((a, b, output) => terms.conjunction(bitForm(a), bitForm(b), bitForm(output)));
    const gates = consecutive(
      this.firstBit,
      x.weights.flatMap((a) => y.weights.map((b) => a * b)),
    );
    const parts: [number, Form][] = [
      [1, gates],
      [y.constant, x],
      [x.constant, y],
      [-1, this.result.value()],
    ];
    terms.square(combine(parts, -x.constant * y.constant));
  }

  energy(): Formula {
    return { kind: "productError", x: this.x, y: this.y, result: this.result };
  }

  setAncillas(_: Float64Array, vector: Uint8Array): void {
    this.forEachGate((a, b, output) => (vector[output] = vector[a] & vector[b]));
  }

  private forEachGate(visit: (a: number, b: number, output: number) => void): void {
    const others = this.y.value().bits;
    let output = this.firstBit;
    for (const a of this.x.value().bits) for (const b of others) visit(a, b, output++);
  }
}
