import { setImmediate } from "node:timers/promises";
import type { Sampler } from "../search/sampler.js";
import type { LocalSamplerName, SolveEvent } from "../solve/options.js";
import { sample as sampleCompiled } from "../solve/sample.js";
import { check, checkedBits, checkOptions, COUNT, either, numberThat, oneOf, SIGNAL, type Rule } from "./checks.js";
import { LOCAL_SAMPLERS, MAX_THREADS } from "./choices.js";
import { leapSamplers, quboHandle, qubos, type LeapSampler, type Qubo } from "./handles.js";

export interface CustomSamplerTask {
  readonly qubo: Qubo;
  readonly seed: number;
  /** Fires at the time limit, on an abort, and once enough solutions are in. One more sample is then read. */
  readonly signal: AbortSignal;
}

/** Your own sampler. It gives bit vectors, which need not be solutions: each is decoded and checked. */
export interface CustomSampler {
  readonly name: string;
  sample(task: CustomSamplerTask): Iterable<ArrayLike<number>> | AsyncIterable<ArrayLike<number>>;
}

export interface SampleOptions {
  /** Default "auto". */
  readonly sampler?: LocalSamplerName | LeapSampler | CustomSampler;
  /** Samples parts of at most this many bits, one after another. On a processor, "auto" takes the chip's size. */
  readonly decompose?: number | "auto";
  /** How many solutions to stop at; Infinity for all. Default 1, or Infinity given an objective. */
  readonly solutions?: number;
  /** In milliseconds. Without one, a local search ends when it has stopped finding solutions. */
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
  /** Ends the run early. The `end` event still follows, and nothing is thrown. */
  readonly signal?: AbortSignal;
}

const OWN_SAMPLER: Rule = {
  wanted: "a Leap sampler or an object with a name and a sample method",
  accepts(value) {
    const { name, sample } = Object(value) as Partial<CustomSampler>;
    return leapSamplers.has(value) || (typeof name === "string" && typeof sample === "function");
  },
};

const ITERABLE: Rule = {
  wanted: "an iterable or an async iterable",
  accepts: (value) => Symbol.iterator in Object(value) || Symbol.asyncIterator in Object(value),
};

export const SAMPLE_RULES: Record<keyof SampleOptions, Rule> = {
  sampler: either(oneOf(LOCAL_SAMPLERS), OWN_SAMPLER),
  decompose: either(COUNT, oneOf(["auto"])),
  solutions: either(COUNT, oneOf([Infinity])),
  timeLimit: numberThat("a number of milliseconds, at least 0", (value) => value >= 0),
  seed: numberThat("a safe integer", Number.isSafeInteger),
  threads: numberThat(`a whole number from 1 to ${MAX_THREADS}`, (n) => COUNT.accepts(n) && n <= MAX_THREADS),
  signal: SIGNAL,
};

/** Searches the QUBO. The search runs while you iterate, and leaving the loop ends it. */
export function sample(qubo: Qubo, options: SampleOptions = {}): AsyncGenerator<SolveEvent, void> {
  const compiled = qubos.open(qubo);
  checkOptions(options, SAMPLE_RULES);
  const { sampler = "auto", decompose: bits } = options;
  const isOwn = typeof sampler !== "string" && !leapSamplers.has(sampler);
  return sampleCompiled(compiled, {
    ...options,
    sampler: typeof sampler === "string" ? sampler : open(sampler, qubo),
    decompose:
      bits === undefined
        ? undefined
        : { bits, samplerOf: isOwn ? (part) => open(sampler, quboHandle(part)) : undefined },
  });
}

function open(sampler: LeapSampler | CustomSampler, qubo: Qubo): Sampler {
  if (leapSamplers.has(sampler)) return leapSamplers.open(sampler);
  return {
    name: sampler.name,
    async *sample({ seed, signal }) {
      const samples = sampler.sample({ qubo, seed, signal });
      check(`the result of the sampler "${sampler.name}"`, samples, ITERABLE);
      try {
        for await (const bits of samples) {
          const isLast = signal.aborted;
          yield { type: "bits", bits: checkedBits(bits, qubo.bits) };
          if (isLast) return;
          // A sampler that never waits would keep the time limit's timer from firing.
          await setImmediate();
        }
      } catch (error) {
        // As `fetch` does when it is handed the signal.
        const obeysSignal = signal.aborted && (error === signal.reason || (error as Error)?.name === "AbortError");
        if (!obeysSignal) throw error;
      }
    },
  };
}
