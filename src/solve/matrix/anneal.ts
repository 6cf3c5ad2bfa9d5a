import { setImmediate } from "node:timers/promises";
import type { Matrix } from "../../qubo/matrix.js";
import { Metropolis } from "../../samplers/flip/metropolis.js";
import { scheduleFor, temperatureAt } from "../../samplers/flip/schedule.js";
import type { SamplerEvent, SamplingTask } from "../../search/sampler.js";
import { Random } from "../../support/random.js";

export interface MatrixTask extends Pick<SamplingTask, "seed" | "threads" | "deadline" | "signal"> {
  /** Ends the search after this many proposals for each bit. */
  readonly sweeps?: number;
}

const WORK_PER_TURN = 2_000_000;
const FIRST_RUN_SWEEPS = 32;
const RUN_GROWTH = 1.25;

/** Single flips, in runs that grow. It gives ever lower states, until the signal fires or the sweeps are done. */
export async function* annealMatrix(
  matrix: Matrix,
  { seed, signal, sweeps }: MatrixTask,
): AsyncGenerator<SamplerEvent> {
  const chain = new Metropolis(matrix, new Random(seed));
  const schedule = scheduleFor(matrix);
  let [lowest, done, turnEnd] = [Infinity, 0, WORK_PER_TURN];
  let untold: Uint8Array | undefined;
  for (let length = sweeps ?? FIRST_RUN_SWEEPS; done < (sweeps ?? Infinity) && !signal.aborted; length *= RUN_GROWTH) {
    for (let sweep = 0; sweep <= length && !signal.aborted; sweep++, done++) {
      chain.sweep(sweep < length - 1 ? temperatureAt(schedule, sweep, length) : 0);
      if (chain.energy < lowest) [lowest, untold] = [chain.energy, chain.sample()];
      if (chain.work < turnEnd) continue;
      if (untold) yield { type: "bits", bits: untold };
      [untold, turnEnd] = [undefined, chain.work + WORK_PER_TURN];
      await setImmediate();
    }
    chain.randomise();
  }
  if (untold) yield { type: "bits", bits: untold };
  yield { type: "statistics", statistics: { moves: done * matrix.bits } };
}
