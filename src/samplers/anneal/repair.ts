import type { Assignment } from "../../model/model.js";
import type { SamplingTask } from "../sampler.js";
import { AnnealSearch } from "./anneal-search.js";

/** About a millisecond: enough for a near miss, and too little to pass for a search of its own. */
const REPAIR_STEPS = 0.2;

/** A short, cool anneal from a near miss. */
export function repair({ annealed, seed }: SamplingTask): (start: Assignment) => Assignment | undefined {
  let search: AnnealSearch | undefined;
  return (start) => (search ??= new AnnealSearch(annealed, { seed, stream: 0 })).repair(start, REPAIR_STEPS);
}
