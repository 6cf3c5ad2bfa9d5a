import type { Assignment, Model } from "../../src/model/model.js";
import { ExactSearch, type ExactOptions } from "../../src/exact/exact-search.js";

/** Every solution that the search gives for a presolved model. Throws if it needs more than `steps` without one. */
export function searchToEnd(model: Model, options: Partial<ExactOptions> = {}, steps = 2000): Assignment[] {
  const search = new ExactSearch(model, { seed: 1, stream: 0, enumerate: true, ...options });
  const solutions: Assignment[] = [];
  while (!search.exhausted) {
    const solution = search.step();
    if (solution) solutions.push(solution);
    else if (--steps < 0) throw new Error("the search did not end");
  }
  return solutions;
}
