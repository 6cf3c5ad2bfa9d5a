import { sizeOf } from "../../model/domain.js";
import type { Form } from "../form.js";
import type { Formula } from "../formula.js";
import { rankOf, type Layout } from "../layout.js";
import type { QuboVariable } from "../variable.js";
import type { Encoding } from "./encoding.js";

/**
 * A function of two roots, without bits: Σ result(u, v)·[x = u]·[y = v]. That is quadratic already, so it can stand
 * in the objective and nowhere else. The roots' indicators must be negative on no bit vector.
 */
export class Paired implements Encoding {
  readonly name: string;
  readonly bits = 0;
  readonly couplers = 0;
  readonly firstBit: number;

  constructor(
    readonly x: QuboVariable,
    readonly y: QuboVariable,
    /** By the ranks of the two values, with that of y running fastest. */
    readonly results: Float64Array,
  ) {
    this.name = `function of ${x.name} and ${y.name}`;
    this.firstBit = x.encoding.firstBit;
  }

  get layout(): Layout {
    const { x, y } = this;
    return { kind: "paired", sources: [x.index, y.index], domains: [x.domain, y.domain], values: [...this.results] };
  }

  at(u: number, v: number): number {
    return this.results[rankOf(this.x.domain, u) * sizeOf(this.y.domain) + rankOf(this.y.domain, v)];
  }

  formula(): Formula {
    return { kind: "pair", x: this.x, y: this.y, results: this.results };
  }

  value(): Form {
    throw new Error(`a ${this.name} is not linear in the bits`);
  }

  write(): void {
    // It has no bits to set.
  }

  expand(): void {
    // Nor any to keep valid.
  }
}
