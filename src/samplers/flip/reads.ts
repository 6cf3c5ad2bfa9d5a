import { Random } from "../../support/random.js";
import type { SamplerEvent, SamplingTask } from "../../search/sampler.js";
import { Metropolis } from "./metropolis.js";
import { scheduleFor, temperatureAt } from "./schedule.js";

const SWEEPS = 200;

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
