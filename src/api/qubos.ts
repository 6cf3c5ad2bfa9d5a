import { decodeSample, readCompiled, storedQubo } from "../formats/compiled-file.js";
import { exportChunks } from "../formats/export.js";
import { FORMATS, type Format } from "../formats/names.js";
import { compile as compileModel } from "../solve/compile.js";
import type { CompileOptions } from "../solve/compile-options.js";
import type { Solution } from "../solve/options.js";
import { check, checkedBits, checkOptions, COUNT, either, oneOf, POSITIVE, TEXT, type Rule } from "./checks.js";
import { ENCODINGS, TABLE_ENCODINGS, WEIGHTS } from "./choices.js";
import { loadedQubos, models, quboHandle, qubos, type LoadedQubo, type Model, type Qubo } from "./handles.js";
import { textOf } from "./models.js";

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

export const COMPILE_RULES: Record<keyof CompileOptions, Rule> = {
  tableEncoding: oneOf(TABLE_ENCODINGS),
  encoding: oneOf(ENCODINGS),
  weights: oneOf(WEIGHTS),
  tuneEffort: POSITIVE,
  penaltyWeight: POSITIVE,
  intBound: either(COUNT, oneOf([0])),
};

/** Presolves the model. Under tuned weights it also translates it, and runs the trials. */
export function compile(model: Model, options: CompileOptions = {}): Qubo {
  checkOptions(options, COMPILE_RULES);
  const compiled = compileModel(models.open(model).model, options);
  // Otherwise the QUBO is made when it is first read, so that a search of the model never waits for it.
  if (compiled.options.weights === "tuned") compiled.translate();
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

/** Reads a file that `exportQubo` or `qubo-ts compile` wrote as "json", by this release or an earlier one. */
export function loadQubo(source: string | Uint8Array, options: { readonly file?: string } = {}): LoadedQubo {
  checkOptions(options, { file: TEXT });
  const { file = "<qubo>" } = options;
  const stored = readCompiled(textOf(source, file), file);
  return loadedQubos.wrap(
    { bits: stored.bits, approximations: Object.freeze([...(stored.model.approximations ?? [])]) },
    stored,
  );
}

/** Reads a sample, 0 or 1 for each bit, and checks it against the model as parsed. */
export function decode(qubo: Qubo | LoadedQubo, sample: ArrayLike<number>): Decoded {
  const stored = loadedQubos.has(qubo) ? loadedQubos.open(qubo) : storedQubo(qubos.open(qubo));
  const decoded = decodeSample(stored, checkedBits(sample, qubo.bits));
  return "fault" in decoded ? decoded : { solution: decoded };
}
