import type { Domain } from "../../model/domain.js";
import type { Form } from "../form.js";
import type { Layout } from "../layout.js";
import type { Terms } from "../terms.js";

/** An integer written in consecutive bits. */
export interface Encoding {
  readonly name: string;
  readonly firstBit: number;
  readonly bits: number;
  /** Of the validity penalty. */
  readonly couplers: number;
  readonly layout: Layout;
  /** Equals the integer on every valid encoding. */
  value(): Form;
  /** Sets the bits, which are clear, to stand for `value`. */
  write(value: number, vector: Uint8Array): void;
  /** The validity penalty: zero on a valid encoding, and at least `scale` on any other. */
  expand(terms: Terms, scale?: number): void;
}

/** An encoding in which any function of the integer is linear in the bits. */
export interface Categorical extends Encoding {
  /** Whether an indicator can be negative on an invalid encoding. It is then at least −(validity penalty). */
  readonly signed: boolean;
  /** The most bits in the indicator of one value. */
  readonly indicatorBits: number;
  /** Equals 1 if the integer is in `set`, a subset of the domain, and 0 if not. */
  indicator(set: Domain): Form;
  /** Equals results[k] where the integer takes its k-th value. */
  tabulate(results: readonly number[]): Form;
}

export function isCategorical(encoding: Encoding): encoding is Categorical {
  return "indicator" in encoding;
}
