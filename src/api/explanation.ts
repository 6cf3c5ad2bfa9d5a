import { coefficientRange, couplerCount, reportOn } from "../explain/report.js";
import type { Row } from "../explain/rows.js";
import { qubos, type Qubo } from "./handles.js";

/** What a variable, a constraint or a kind of them adds to a QUBO. */
export interface Contribution {
  readonly name: string;
  /** The forms that it takes, in words. */
  readonly encoding: string;
  readonly bits: number;
  /** Before those on one pair of bits are merged. */
  readonly couplers: number;
  /** The least and the greatest weight of its penalties, if it has any. */
  readonly weights?: readonly [least: number, greatest: number];
}

export interface Explanation {
  readonly bits: number;
  readonly ancillas: number;
  /** An upper bound, if the matrix is too large to build. */
  readonly couplers: number;
  /** The least and the greatest size of a coefficient, if the matrix was built and has any. */
  readonly coefficientRange?: readonly [least: number, greatest: number];
  /** Which lines of the model cost most, and what would cost less. */
  readonly advice: readonly string[];
  readonly remarks: readonly string[];
  readonly kinds: readonly Contribution[];
  readonly variables: readonly Contribution[];
  readonly constraints: readonly Contribution[];
}

/** What `qubo-ts explain` prints, as plain data. */
export function explain(qubo: Qubo): Explanation {
  const { rows, advice, remarks, matrix, parts } = reportOn(qubos.open(qubo));
  const { bits, ancillas } = qubo;
  const range = matrix && coefficientRange(matrix);
  const plain = (list: readonly Row[]): Contribution[] =>
    list.map(({ name, encoding, bits, couplers, weights }) => ({
      name,
      encoding,
      bits,
      couplers,
      ...(weights && { weights }),
    }));
  return {
    bits,
    ancillas,
    couplers: couplerCount(bits, parts, matrix),
    ...(range && { coefficientRange: range }),
    advice,
    remarks,
    kinds: plain(rows.kinds),
    variables: plain(rows.variables),
    constraints: plain(rows.constraints),
  };
}
