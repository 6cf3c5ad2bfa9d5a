import type { Matrix } from "../qubo/matrix.js";
import type { Sampler, SamplerEvent, SamplingTask } from "../search/sampler.js";
import type { DimodSamplerName } from "./name.js";
import { PythonProcess, type SamplerOptions } from "./python-process.js";

/** Of each part, only this many samples of the lowest energy are checked. */
const SAMPLES_OF_A_PART = 32;

/** A dimod sampler, which is called once: it may be paid for. `inParts`, it is called for each part until the run ends. */
export function dimodSampler(name: DimodSamplerName, options: SamplerOptions, inParts: boolean): Sampler {
  return {
    name,
    openEnded: inParts,
    sample: (task) => dimodSamples(name, options, task.qubo.expand(), task),
    async forParts(_bits, signal) {
      const python = new PythonProcess(name, options, signal);
      const sample = ({ qubo, seed }: SamplingTask): AsyncGenerator<SamplerEvent> =>
        asEvents(python.sample(qubo.expand(), seed, SAMPLES_OF_A_PART));
      return { sampler: { name, sample } };
    },
  };
}

/** The samples of one call, in a Python of its own. */
export async function* dimodSamples(
  name: DimodSamplerName,
  options: SamplerOptions,
  matrix: Matrix,
  { seed, signal }: Pick<SamplingTask, "seed" | "signal">,
): AsyncGenerator<SamplerEvent> {
  // Many samplers give no sample of a matrix without variables.
  if (matrix.bits === 0) return yield { type: "bits", bits: [] };
  const python = new PythonProcess(name, options, signal);
  try {
    yield* asEvents(python.sample(matrix, seed));
  } finally {
    python.close();
  }
}

async function* asEvents(samples: AsyncIterable<Uint8Array>): AsyncGenerator<SamplerEvent> {
  for await (const bits of samples) yield { type: "bits", bits };
}
