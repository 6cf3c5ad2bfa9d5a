import { sizeOf, valuesOf } from "../../model/domain.js";
import { Expression } from "../expression.js";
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
    const { x, y } = this;
    const [height, width] = [x, y].map(({ low, high }) => high - low + 1);
    if (height * width > 4 * this.results.length) {
      return { kind: "custom", inputs: [x, y], evaluate: (values) => this.at(values[x.index], values[y.index]) };
    }
    const sum = new Expression([[width, x]], -width * x.low - y.low).plus(1, y);
    if (height * width === this.results.length) return { kind: "lookup", sum, table: this.results };
    const table = new Float64Array(height * width);
    const columns = valuesOf(y.domain);
    let cell = 0;
    for (const u of valuesOf(x.domain))
      for (const v of columns) table[(u - x.low) * width + v - y.low] = this.results[cell++];
    return { kind: "lookup", sum, table };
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
