import { coefficientRange } from "../../src/explain/report.js";
import { exportChunks } from "../../src/formats/export.js";
import { costAt, type Model } from "../../src/model/model.js";
import type { Matrix } from "../../src/qubo/matrix.js";
import { FlipSearch } from "../../src/samplers/flip/flip-search.js";
import { compile, type Compiled } from "../../src/solve/compile.js";
import type { CompileOptions } from "../../src/solve/compile-options.js";
import { QuboError } from "../../src/support/errors.js";
import { beats, type Instance } from "../suite/instances.js";

export interface Size {
  /** Absent if even the factored QUBO was refused. */
  readonly bits?: number;
  readonly refusal?: string;
  readonly expanded?: {
    /** Its QUBO hands out the matrix that was already built. */
    readonly compiled: Compiled;
    readonly couplers: number;
    /** The greatest size of a coefficient over the least. */
    readonly range?: number;
  };
}

export function measureQubo(model: Model, options: CompileOptions = {}): Size {
  let bits: number | undefined;
  try {
    const compiled = compile(model, options);
    bits = compiled.qubo.bits;
    const matrix = compiled.qubo.expand();
    Object.assign(compiled.qubo, { expand: (): Matrix => matrix });
    const range = coefficientRange(matrix);
    const sizes = { couplers: matrix.columns.length, range: range && range[1] / range[0] };
    return { bits, expanded: { compiled, ...sizes } };
  } catch (error) {
    return { ...refusedSize(error), bits };
  }
}

export function refusedSize(error: unknown): Size {
  if (error instanceof QuboError) return { refusal: error.message };
  throw error;
}

export function exportedBytes(compiled: Compiled): number {
  let bytes = 0;
  for (const chunk of exportChunks(compiled, "json")) bytes += Buffer.byteLength(chunk);
  return bytes;
}

/** On how many seeds `flip` reaches a solution, an optimal one given an objective. A step is a fixed amount of work. */
export function flipSuccesses(
  instance: Instance,
  { presolved: { model }, qubo }: Compiled,
  seeds: number,
  steps: number,
): number {
  const succeeds = (seed: number): boolean => {
    const search = new FlipSearch(model, { matrix: qubo.expand(), decoding: qubo.decoding }, { seed, stream: 0 });
    for (let step = 0; step < steps; step++) {
      const solution = search.step();
      if (solution && !beats(instance, instance.best, costAt(model, solution) / (model.objective?.unit ?? 1)))
        return true;
    }
    return false;
  };
  return Array.from({ length: seeds }, (_, seed) => seed + 1).filter(succeeds).length;
}
