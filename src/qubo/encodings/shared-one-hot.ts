import { rankOf, valuesOf, type Domain } from "../../model/domain.js";
import { combine, oneMinus, pairsAmong, type Form } from "../form.js";
import type { Layout } from "../layout.js";
import type { Terms } from "../terms.js";
import type { Categorical } from "./encoding.js";

/** One-hot on bits that need not be consecutive, since other variables own some: x = 3 and y = 5 may be one bit. */
export class SharedOneHot implements Categorical {
  readonly name = "one-hot on shared bits";
  readonly signed = false;
  readonly indicatorBits = 1;
  readonly bits: number;
  readonly couplers: number;

  constructor(
    readonly firstBit: number,
    /** The bit of each value. */
    private readonly positions: readonly number[],
    private readonly domain: Domain,
  ) {
    this.bits = positions.length;
    this.couplers = pairsAmong(this.bits);
  }

  get layout(): Layout {
    return { kind: "shared", bits: this.positions, domain: this.domain };
  }

  value(): Form {
    return this.tabulate(valuesOf(this.domain));
  }

  /** Centred on the median, which keeps the coefficients few and small. */
  tabulate(results: readonly number[]): Form {
    const median = Float64Array.from(results).sort()[(results.length - 1) >> 1];
    return combine([[1, { constant: median, bits: this.positions, weights: results.map((each) => each - median) }]]);
  }

  indicator(set: Domain): Form {
    const bits = valuesOf(set).map((value) => this.positions[rankOf(this.domain, value)]);
    return { constant: 0, bits, weights: bits.map(() => 1) };
  }

  write(value: number, vector: Uint8Array): void {
    vector[this.positions[rankOf(this.domain, value)]] = 1;
  }

  expand(terms: Terms, scale: number = 1): void {
    terms.square(oneMinus(this.indicator(this.domain)), scale);
  }
}
