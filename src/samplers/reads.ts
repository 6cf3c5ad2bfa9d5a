import { Random } from "../support/random.js";
import type { SamplerEvent, SamplingTask } from "../search/sampler.js";
import { Metropolis } from "./flip/metropolis.js";
import { scheduleFor, temperatureAt } from "./flip/schedule.js";
import { bitProblemOf, startSearch } from "./qubo/bit-problem.js";

const SWEEPS = 200;
/** The steps of `qubo` on one part. */
const STEPS = 3;

/** The last states of short anneals from random bits, as a processor gives them, until the signal fires. */
export async function* flipReads({ qubo, seed, signal }: SamplingTask): AsyncGenerator<SamplerEvent> {
  const matrix = qubo.expand();
  const chain = new Metropolis(matrix, new Random(seed));
  const schedule = scheduleFor(matrix);
  while (!signal.aborted) {
    for (let sweep = 0; sweep <= SWEEPS; sweep++)
      chain.sweep(sweep < SWEEPS ? temperatureAt(schedule, sweep, SWEEPS) : 0);
    yield { type: "bits", bits: chain.sample() };
    chain.randomise();
  }
}

/** What a short search finds or, if that is nothing, the state that it ends in. */
export async function* quboReads({ qubo, seed, signal }: SamplingTask): AsyncGenerator<SamplerEvent> {
  const search = startSearch(bitProblemOf(qubo), new Random(seed));
  for (let step = 0; step < STEPS && !signal.aborted; step++) {
    const bits = search.step();
    if (bits) yield { type: "bits", bits };
  }
  yield { type: "bits", bits: search.sample() };
}
