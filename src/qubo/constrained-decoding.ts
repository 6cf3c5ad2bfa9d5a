import { evaluator } from "../model/evaluate.js";
import type { Derivation } from "../model/model.js";

/** How a point of the constrained model becomes values. Plain data, stored in compiled files. */
export interface ConstrainedDecoding {
  /** The number of the presolved model's variables, and of those with all that the rules added. */
  readonly size: number;
  readonly places: number;
  /** Of each variable that no label names. Inputs before targets. */
  readonly derivations: readonly Derivation[];
}

/**
 * A label says what its variable stands for: "v7" is the value at place 7, "v7=3" is 1 if that value is 3, and "v7=3|8"
 * is 0 for 3 and 1 for 8. Commas join several meanings. "a7" is an auxiliary.
 */
export const LABEL = /^(a\d+|v\d+(=-?\d+(\|-?\d+)?)?(,v\d+=-?\d+)*)$/;

export function labelOf(place: number, ...values: number[]): string {
  return values.length > 0 ? `v${place}=${values.join("|")}` : `v${place}`;
}

interface Reading {
  readonly column: number;
  readonly place: number;
  readonly values: readonly number[];
}

/** Reads rows whose columns have these labels. A variable that has no value there, or two, gets NaN. */
export function constrainedDecoderOf(
  { size, places, derivations }: ConstrainedDecoding,
  labels: readonly unknown[],
  refuse: (cause: string) => never,
): (entryAt: (column: number) => number) => Float64Array {
  const readings = labels.flatMap((label, column) => readingsOf(String(label), column));
  if (readings.some(({ place }) => place >= places)) refuse(`has more variables than the model's ${places}`);
  const known = new Set([...readings.map(({ place }) => place), ...derivations.map(({ target }) => target)]);
  for (let place = 0; place < places; place++) if (!known.has(place)) refuse(`lacks the variable v${place}`);
  const evaluators = derivations.map(({ relation, target }) => evaluator(relation, target));

  return (entryAt) => {
    const [result, counts] = [new Float64Array(places), new Int32Array(places)];
    for (const { column, place, values } of readings) {
      const entry = entryAt(column);
      if (values.length === 1 && entry === 0) continue;
      result[place] = values.length === 0 ? entry : ((values.length === 1 ? values[entry - 1] : values[entry]) ?? NaN);
      counts[place]++;
    }
    counts.forEach((count, place) => (result[place] = count === 1 ? result[place] : NaN));
    derivations.forEach(({ target }, position) => (result[target] = evaluators[position]((place) => result[place])));
    return result.subarray(0, size);
  };
}

function readingsOf(label: string, column: number): Reading[] {
  if (!label.startsWith("v") || !LABEL.test(label)) return [];
  return label.split(",").map((meaning) => {
    const [place, ...values] = meaning.slice(1).split(/[=|]/).map(Number);
    return { column, place, values };
  });
}
