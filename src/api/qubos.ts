import { decodeSample, storedQubo } from "../formats/compiled-file.js";
import { exportChunks } from "../formats/export.js";
import { FORMATS, type Format } from "../formats/names.js";
import { compile as compileModel } from "../solve/compile.js";
import type { CompileOptions, Solution } from "../solve/options.js";
import { check, checkedBits, checkOptions, COUNT, either, oneOf, POSITIVE } from "./checks.js";
import { ENCODINGS, TABLE_ENCODINGS, WEIGHTS } from "./choices.js";
import { models, quboHandle, qubos, type Model, type Qubo } from "./handles.js";

export interface ExpandOptions {
  /** A matrix that could have more terms is refused before it is built. */
  readonly maxTerms?: number;
}

/** The energy of x is offset + Σ q·x[i]·x[j] over all terms. */
export interface Matrix {
  readonly bits: number;
  readonly offset: number;
  /** Each pair i ≤ j at most once. */
  readonly terms: readonly (readonly [i: number, j: number, q: number])[];
  /** The factor on the objective in the energy, which keeps the penalties' weights whole numbers. */
  readonly objectiveScale: number;
}

/** A checked solution, or why the sample is none. */
export type Decoded =
  | { readonly solution: Solution; readonly fault?: undefined }
  | { readonly solution?: undefined; readonly fault: string };

/** Presolves the model and translates it. Under tuned weights it also runs the trials. */
export function compile(model: Model, options: CompileOptions = {}): Qubo {
  checkOptions(options, {
    tableEncoding: oneOf(TABLE_ENCODINGS),
    encoding: oneOf(ENCODINGS),
    weights: oneOf(WEIGHTS),
    penaltyWeight: POSITIVE,
    intBound: either(COUNT, oneOf([0])),
  });
  const compiled = compileModel(models.open(model).model, options);
  // Refusals come from this call. Whoever only runs `anneal` never waits for the matrix's forms.
  compiled.quboFor(options.weights === "tuned" ? "flips" : "moves");
  return quboHandle(compiled);
}

export function expand(qubo: Qubo, options: ExpandOptions = {}): Matrix {
  checkOptions(options, { maxTerms: COUNT });
  const { bits, offset, linear, rowStart, columns, values } = qubos.open(qubo).qubo.expand(options.maxTerms);
  const terms: [number, number, number][] = [];
  for (let row = 0; row < bits; row++) {
    if (linear[row] !== 0) terms.push([row, row, linear[row]]);
    for (let at = rowStart[row]; at < rowStart[row + 1]; at++) terms.push([row, columns[at], values[at]]);
  }
  return { bits, offset, terms, objectiveScale: qubos.open(qubo).qubo.weighting.objective };
}

/** The pieces of a file, in order, as `fs.promises.writeFile` and `stream.pipeline` take them. */
export function exportQubo(qubo: Qubo, format: Format, options: ExpandOptions = {}): Iterable<string | Uint8Array> {
  check("the format", format, oneOf(FORMATS));
  checkOptions(options, { maxTerms: COUNT });
  return exportChunks(qubos.open(qubo), format, options);
}

/** Reads a sample, 0 or 1 for each bit, and checks it against the model as parsed. */
export function decode(qubo: Qubo, sample: ArrayLike<number>): Decoded {
  const decoded = decodeSample(storedQubo(qubos.open(qubo)), checkedBits(sample, qubo.bits));
  return "fault" in decoded ? decoded : { solution: decoded };
}
