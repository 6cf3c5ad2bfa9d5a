import { rangesOf, rankOf, sizeOf, valuesOf, type Domain } from "../../model/domain.js";
import { bitForm, consecutive, oneMinus, type Form } from "../form.js";
import type { Layout } from "../layout.js";
import type { Conflict } from "../shapes/conflicts.js";
import type { Terms } from "../terms.js";
import type { Categorical } from "./encoding.js";

/** Each brace is this many times as long as the one before, and the wall at least as many times as long as the last. */
const BRACE_RATIO = 3;

/**
 * Bit k says that the integer is above its k-th value, with the penalty Σ xₖ₊₁·(1 − xₖ).
 * Two values take one free bit, and a constant takes none.
 */
export class DomainWall implements Categorical {
  readonly name: string;
  readonly signed: boolean;
  readonly indicatorBits: number;
  readonly bits: number;
  readonly couplers: number;

  constructor(
    readonly firstBit: number,
    private readonly domain: Domain,
  ) {
    this.bits = sizeOf(domain) - 1;
    this.name = ["constant", "bit"][this.bits] ?? "domain-wall";
    this.signed = this.bits > 1;
    this.indicatorBits = Math.min(this.bits, 2);
    this.couplers = Math.max(this.bits - 1, 0);
  }

  get layout(): Layout {
    return { kind: "domain-wall", firstBit: this.firstBit, domain: this.domain };
  }

  value(): Form {
    return this.tabulate(valuesOf(this.domain));
  }

  tabulate(results: readonly number[]): Form {
    const steps = results.slice(1).map((result, k) => result - results[k]);
    return consecutive(this.firstBit, steps, results[0]);
  }

  /** Each run of values is the bit before it less the bit at its end. */
  indicator(set: Domain): Form {
    const bits: number[] = [];
    const weights: number[] = [];
    let constant = 0;
    for (const [low, high] of rangesOf(set)) {
      const first = rankOf(this.domain, low);
      const last = first + high - low;
      if (first === 0) constant = 1;
      else if (bits.at(-1) === this.firstBit + first - 1) {
        bits.pop();
        weights.pop();
      } else {
        bits.push(this.firstBit + first - 1);
        weights.push(1);
      }
      if (last === this.bits) continue;
      bits.push(this.firstBit + last);
      weights.push(-1);
    }
    return { constant, bits, weights };
  }

  write(value: number, vector: Uint8Array): void {
    vector.fill(1, this.firstBit, this.firstBit + rankOf(this.domain, value));
  }

  /**
   * xₖ₊ₗ·(1 − xₖ) for the lengths l = 3, 9, 27, … The validity penalty costs the same for a stray run of any length, so
   * single flips remove one only by chance. Under these it costs less with each bit that it loses.
   */
  braces(): Conflict[] {
    const braces: Conflict[] = [];
    for (let length = BRACE_RATIO; length * BRACE_RATIO <= this.bits; length *= BRACE_RATIO) {
      for (let bit = this.firstBit; bit + length < this.firstBit + this.bits; bit++)
        braces.push([bitForm(bit + length), oneMinus(bitForm(bit))]);
    }
    return braces;
  }

  expand(terms: Terms, scale: number = 1): void {
    for (let bit = this.firstBit + 1; bit < this.firstBit + this.bits; bit++) {
      terms.pair(bit, bit, scale);
      terms.pair(bit - 1, bit, -scale);
    }
  }
}
