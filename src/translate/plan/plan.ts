import type { Support } from "../../analysis/supports.js";
import type { Constraint, Dependency, EncodingName } from "../../model/model.js";

/** Which variables get bits, in which encoding, and what is tabulated. */
export interface Plan {
  /** The definitions of the variables without bits, inputs first. */
  readonly inlined: readonly Dependency[];
  /** Those of them, other than sums, that need a penalty to keep their result in its domain. */
  readonly fallible: readonly Dependency[];
  /** Those of the fallible whose failures are charged as pairs of values of two sources. */
  readonly failingByPairs: ReadonlySet<Constraint>;
  /** The definitions whose results are tabulated over two sources. */
  readonly tabulated: ReadonlySet<Constraint>;
  readonly supports: readonly Support[];
  /** By variable: the flags of `Needs`. */
  readonly needs: Uint8Array;
  /** By variable, should it get bits. */
  readonly encodings: readonly EncodingName[];
  /** The sources whose differences are constrained, as `findTimes` gives them. */
  readonly times: ReadonlySet<number>;
  readonly hasPaperTables: boolean;
}
