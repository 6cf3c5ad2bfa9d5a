import type { Assignment } from "../../model/model.js";
import { Random } from "../../support/random.js";
import type { SamplingTask } from "../../search/sampler.js";
import { localModelOf } from "./local-model/build.js";
import { findNeighbourhoods, FINDERS, Narrowing } from "./neighbourhoods/finders.js";
import { Trajectory } from "./trajectory.js";

/** About a millisecond: enough for a near miss, and too little to pass for a search of its own. */
const REPAIR_WORK = 120_000;

/** A short, cool anneal from a near miss, which presumes nothing. */
export function repair(
  { model, seed }: Pick<SamplingTask, "model" | "seed">,
  work: number = REPAIR_WORK,
): (start: Assignment) => Assignment | undefined {
  const begin = (random: Random): Trajectory => {
    const local = localModelOf(model);
    const found = findNeighbourhoods(local, random, {
      narrowing: Narrowing.None,
      doubted: new Set(FINDERS),
    });
    return new Trajectory(local, found, random, 0);
  };
  let trajectory: Trajectory | undefined;
  return (start) => (trajectory ??= begin(new Random(seed))).repair(start, work);
}
