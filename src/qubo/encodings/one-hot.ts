import { rangesOf, rankOf, sizeOf, valuesOf, type Domain } from "../../model/domain.js";
import { consecutive, oneMinus, pairsAmong, population, type Form } from "../form.js";
import type { Layout } from "../layout.js";
import type { Terms } from "../terms.js";
import type { Categorical } from "./encoding.js";

/** One bit for each value, with the penalty (Σx − 1)². */
export class OneHot implements Categorical {
  readonly name = "one-hot";
  readonly signed = false;
  readonly indicatorBits = 1;
  readonly bits: number;
  readonly couplers: number;

  constructor(
    readonly firstBit: number,
    private readonly domain: Domain,
  ) {
    this.bits = sizeOf(domain);
    this.couplers = pairsAmong(this.bits);
  }

  get layout(): Layout {
    return { kind: "one-hot", firstBit: this.firstBit, domain: this.domain };
  }

  value(): Form {
    return this.tabulate(valuesOf(this.domain));
  }

  /** The least result is the constant, so that no bit vector gives less. */
  tabulate(results: readonly number[]): Form {
    const least = results.reduce((a, b) => Math.min(a, b));
    const excesses = results.map((result) => result - least);
    return consecutive(this.firstBit, excesses, least);
  }

  indicator(set: Domain): Form {
    const bits: number[] = [];
    for (const [low, high] of rangesOf(set)) {
      const first = this.firstBit + rankOf(this.domain, low);
      for (let step = 0; step <= high - low; step++) bits.push(first + step);
    }
    return { constant: 0, bits, weights: bits.map(() => 1) };
  }

  write(value: number, vector: Uint8Array): void {
    vector[this.firstBit + rankOf(this.domain, value)] = 1;
  }

  expand(terms: Terms, scale: number = 1): void {
    terms.square(oneMinus(population(this.firstBit, this.bits)), scale);
  }
}
