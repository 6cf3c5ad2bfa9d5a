import { ExactSearch } from "../exact/exact-search.js";
import { firstViolation } from "../model/holds.js";
import { costAt, type Model } from "../model/model.js";
import { restore } from "../presolve/presolved.js";
import { energyOf, type Matrix } from "../qubo/matrix.js";
import type { Original } from "../search/sampler.js";
import type { Accepts, Search } from "../search/search.js";
import { Random } from "../support/random.js";
import { AnnealSearch } from "./anneal/anneal-search.js";
import { FlipSearch, type ExpandedQubo } from "./flip/flip-search.js";
import { Portfolio, type Entrant, type Started } from "./portfolio.js";
import { QuboSearch, type DecodableProblem } from "./qubo-search.js";
import { startSearch, type BitProblem } from "./qubo/bit-problem.js";

/** What one thread is to do. Plain data. */
export type Job = ModelJob | MatrixJob;

export type Method =
  | { readonly name: "exact" | "anneal" }
  | { readonly name: "flip"; readonly input: ExpandedQubo }
  | { readonly name: "qubo"; readonly input: DecodableProblem };

export interface ModelJob {
  readonly model: Model;
  readonly methods: readonly Method[];
  readonly seed: number;
  /** Tells the threads' searches apart. */
  readonly stream: number;
  readonly enumerate: boolean;
  readonly original?: Original;
  readonly shown?: readonly number[];
  /** On the clock of `Date.now()`, which threads share. */
  readonly endsAt: number;
}

/** Its solutions are bit vectors. */
export interface MatrixJob {
  readonly matrix: Matrix;
  readonly problems: readonly BitProblem[];
  readonly seed: number;
  readonly stream: number;
}

/** Roughly what a step takes, and what setting up the annealer takes for each constraint. */
export const STEP_MS = 5;
const SET_UP_MS = 0.06;
/** With fewer constraints, setting up is not worth a wait. */
const MANY_CONSTRAINTS = 10_000;
/** In sharing the time, beside 1 for `exact` and 1 for `anneal`. On a plain matrix its kernel is far the fastest. */
const QUBO_WEIGHT = { factored: 0.5, plain: 10 };

export function portfolioOf(job: Job, others: readonly Entrant[] = []): Portfolio {
  if ("matrix" in job) {
    const entrants = job.problems.map((problem): Entrant => {
      return { delay: 0, start: () => ({ search: matrixSearch(problem, job), weight: 1 }) };
    });
    return new Portfolio(entrants, (bits) => energyOf(job.matrix, bits));
  }
  const { model, methods, endsAt } = job;
  const setUp = model.constraints.length > MANY_CONSTRAINTS ? SET_UP_MS * model.constraints.length : 0;
  const [first] = methods;
  // The plain kernel leaves the others little to gain, so they wait much longer.
  const patience = first.name === "qubo" && "matrix" in first.input.problem ? QUBO_WEIGHT.plain : 1;
  const entrants = methods.map((method, place): Entrant => {
    const start: Entrant["start"] = () => started(method, job);
    if (place === 0) return { delay: 0, start };
    // Shortly before the end, the time is worth more to the search that is already running.
    return {
      delay: (patience * setUp) / STEP_MS,
      start: () => (Date.now() + 2 * setUp < endsAt ? start() : undefined),
    };
  });
  return new Portfolio([...entrants, ...others], model.objective && ((values) => costAt(model, values)));
}

export function started(method: Method, job: ModelJob): Started {
  if (method.name !== "qubo") return { search: searchOf(method, job), weight: 1 };
  return {
    search: searchOf(method, job),
    weight: QUBO_WEIGHT["matrix" in method.input.problem ? "plain" : "factored"],
  };
}

function searchOf(method: Method, job: ModelJob): Search {
  const { model, original } = job;
  const accepts: Accepts | undefined =
    original && ((values) => firstViolation(original.model, restore(original.restoration, values)) === undefined);
  const options = { ...job, accepts };
  switch (method.name) {
    case "exact":
      return new ExactSearch(model, options);
    case "anneal":
      return new AnnealSearch(model, options);
    case "flip":
      return new FlipSearch(model, method.input, options);
    case "qubo":
      return new QuboSearch(model, method.input, options);
  }
}

function matrixSearch(problem: BitProblem, { seed, stream }: MatrixJob): Search {
  const search = startSearch(problem, new Random(seed, stream));
  return {
    name: "qubo",
    exhausted: false,
    step() {
      const bits = search.step();
      return bits && Float64Array.from(bits);
    },
    adopt: (bits) => search.adopt(Uint8Array.from(bits)),
    statistics: () => ({ moves: search.moves }),
  };
}
