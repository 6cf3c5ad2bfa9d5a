import { energyOf, type Matrix } from "../qubo/matrix.js";
import type { Statistics } from "../search/sampler.js";
import { portfolioOf, type MatrixJob } from "./jobs.js";
import { problemsIn } from "./qubo/bit-problem.js";
import { runThreads } from "./threads.js";

export type MatrixEvent =
  /** Lower than all before it. */
  | { readonly type: "bits"; readonly bits: Uint8Array; readonly energy: number }
  /** The last event. */
  | { readonly type: "statistics"; readonly statistics: Statistics };

/** The `qubo` sampler on a plain matrix, until the signal fires. It gives at least one bit vector. */
export async function* sampleMatrix(
  matrix: Matrix,
  { seed, threads, signal }: { readonly seed: number; readonly threads: number; readonly signal: AbortSignal },
): AsyncGenerator<MatrixEvent> {
  const problems = problemsIn(matrix);
  const [own, ...jobs] = Array.from({ length: threads }, (_, stream): MatrixJob => ({
    matrix,
    problems,
    seed,
    stream,
  }));
  let lowest = Infinity;
  for await (const event of runThreads({ own: portfolioOf(own), jobs, shares: true }, signal)) {
    if (event.type === "values") {
      const energy = energyOf(matrix, event.values);
      if (energy < lowest) yield { type: "bits", bits: Uint8Array.from(event.values), energy };
      lowest = Math.min(lowest, energy);
    } else if (event.type === "statistics") {
      if (lowest === Infinity) yield { type: "bits", bits: new Uint8Array(matrix.bits), energy: matrix.offset };
      yield event;
    }
  }
}

/** One independent read for each seed: the best state after so many steps, of a few milliseconds of counted work each. */
export function matrixReader(matrix: Matrix): (seed: number, steps: number) => Uint8Array {
  const problems = problemsIn(matrix);
  return (seed, steps) => {
    const portfolio = portfolioOf({ matrix, problems, seed, stream: 0 });
    for (let step = 0; step < steps || !portfolio.bestValues; step++) portfolio.step();
    return Uint8Array.from(portfolio.bestValues);
  };
}
