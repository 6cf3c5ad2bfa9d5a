import { evaluator, type Evaluator } from "../model/evaluate.js";
import type { Derivation } from "../model/model.js";
import { decodeBits, type Decoded, type Layout } from "./layout.js";

/** How a bit vector becomes values. Plain data, stored in compiled files. */
export interface Decoding {
  /** One for each variable of the presolved model, and then for those that the translation added. */
  readonly layouts: readonly Layout[];
  /** Inputs before targets. */
  readonly derivations: readonly Derivation[];
  /** The number of the presolved model's variables. */
  readonly size: number;
}

export type Decoder = (bits: ArrayLike<number>) => Decoded;

const prepared = new WeakMap<readonly Derivation[], Evaluator[]>();

/** Reads the decision variables from their bits, and computes the defined ones, whatever their own bits say. */
export function decoderOf({ layouts, derivations, size }: Decoding): Decoder {
  const evaluators =
    prepared.get(derivations) ?? derivations.map(({ relation, target }) => evaluator(relation, target));
  prepared.set(derivations, evaluators);
  return (bits) => {
    const { values, invalid } = decodeBits(layouts, bits);
    const valueOf = (variable: number): number => values[variable];
    derivations.forEach(({ target }, position) => {
      const result = evaluators[position](valueOf);
      if (Number.isSafeInteger(result)) values[target] = result;
    });
    return { values: values.subarray(0, size), invalid };
  };
}
