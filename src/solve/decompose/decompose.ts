import type { PartSampling, Sampler } from "../../search/sampler.js";
import { QuboError } from "../../support/errors.js";
import type { Compiled } from "../compile.js";
import type { CompileOptions } from "../compile-options.js";
import { PartSearch } from "./part-search.js";

export interface Decomposition {
  /** The most bits in a part, or "auto" to ask the sampler. */
  readonly bits: number | "auto";
  /** For a sampler that has to know its part as more than a task. */
  readonly samplerOf?: (part: Compiled) => Sampler;
}

/** Searches a model through small QUBOs: each frees a few sources, and keeps the others at their values. */
export function decomposed(inner: Sampler, { bits, samplerOf }: Decomposition, options: CompileOptions): Sampler {
  const { name, forParts } = inner;
  if (!forParts && !samplerOf)
    throw new QuboError(`decomposition needs qubo, flip, leap-qpu or a sampler of your own, and not ${name}`);
  const weights =
    options.weights ?? (options.penaltyWeight === undefined && !inner.setsOwnWeights ? "tuned" : undefined);
  return {
    name,
    needsNoQubo: true,
    openEnded: inner.openEnded || !forParts,
    async *sample(task) {
      const prepared = await forParts?.(bits, task.signal).catch((error: unknown) => {
        if (!task.signal.aborted || error instanceof QuboError) throw error;
      });
      const sampling: PartSampling = prepared ?? { sampler: inner };
      const limit = bits === "auto" ? sampling.bits : bits;
      if (task.signal.aborted) return;
      if (limit === undefined)
        throw new QuboError(`only a processor can choose the size of the parts; give ${name} a number of bits`);
      yield* new PartSearch(
        task,
        limit,
        { ...options, weights },
        samplerOf ?? (() => sampling.sampler),
        sampling,
      ).run();
    },
  };
}
