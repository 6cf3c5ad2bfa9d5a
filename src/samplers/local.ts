import { setImmediate } from "node:timers/promises";
import type { Qubo } from "../qubo/qubo.js";
import type { Sampler, SamplerEvent, SamplingTask } from "../search/sampler.js";
import { unlessRefused } from "../support/errors.js";
import { unlessInterrupted } from "../support/time-limit.js";
import { portfolioOf, searchOf, STEP_MS, type Method, type ModelJob } from "./jobs.js";
import type { Entrant } from "./portfolio.js";
import type { DecodableProblem } from "./qubo-search.js";
import { bitProblemOf } from "./qubo/bit-problem.js";
import { flipReads, quboReads } from "./reads.js";
import { runThreads } from "./threads.js";
import { translationMilliseconds } from "./translation-cost.js";

export type LocalSamplerName = "auto" | Method["name"];

/** With more constraints a search can take seconds to set up, so this thread only waits for the others, and for signals. */
const MAX_OWN_CONSTRAINTS = 50_000;
/** In `auto`: the steps that the other searches get before a QUBO is built, at the least. */
const QUBO_DELAY = 40;
/** The share of the time left that building it may take, and the most that it may. */
const QUBO_BUDGET = { share: 0.3, most: 5000 };
/** It is also given up if it takes this much longer than estimated. */
const OVERRUN = { factor: 4, milliseconds: 1000 };
/** Its weight beside 1 for `exact` and 1 for `anneal`. On a plain matrix its kernel is far the fastest. */
const QUBO_WEIGHT = { factored: 0.5, plain: 6 };

const READS = { flip: flipReads, qubo: quboReads };

export function localSampler(name: LocalSamplerName): Sampler {
  const sampler = { name, openEnded: true, sample: (task: SamplingTask) => search(name, task) };
  if (name !== "flip" && name !== "qubo") return { ...sampler, needsNoQubo: true };
  return { ...sampler, forParts: async () => ({ sampler: { name, sample: READS[name] } }) };
}

async function* search(name: LocalSamplerName, task: SamplingTask): AsyncGenerator<SamplerEvent> {
  const { model, seed, threads, enumerate, shown, original, deadline, signal } = task;
  const method = name === "auto" ? undefined : unlessInterrupted(deadline, () => methodOf(name, task));
  if (name !== "auto" && !method) return await setImmediate();
  const endsAt = Date.now() + deadline - performance.now();
  const jobs = Array.from({ length: threads }, (_, stream): ModelJob => {
    const methods = method ? [method] : autoMethods(stream, threads);
    return { model, methods, seed, stream, enumerate, shown, original, endsAt };
  });
  const shares = model.objective !== undefined;
  if (model.constraints.length > MAX_OWN_CONSTRAINTS)
    return yield* runThreads({ own: undefined, jobs, shares }, signal);
  const own = portfolioOf(jobs[0], name === "auto" ? [quboEntrant(task, jobs[0])] : []);
  yield* runThreads({ own, jobs: jobs.slice(1), shares }, signal);
}

function methodOf(name: Method["name"], task: SamplingTask): Method {
  if (name === "flip") return { name, input: { matrix: task.qubo.expand(), decoding: task.qubo.decoding } };
  return name === "qubo" ? { name, input: decodableProblemOf(task.qubo) } : { name };
}

function decodableProblemOf(qubo: Qubo): DecodableProblem {
  return { problem: bitProblemOf(qubo), decoding: qubo.decoding };
}

/** One thread takes turns. Of several, every third one searches exactly and the others anneal. */
function autoMethods(thread: number, threads: number): Method[] {
  if (threads === 1) return [{ name: "exact" }, { name: "anneal" }];
  return [{ name: thread % 3 === 0 ? "exact" : "anneal" }];
}

/** `qubo` joins `auto` once the others have had as long as it takes to translate the model, if that fits its budget. */
function quboEntrant(task: SamplingTask, job: ModelJob): Entrant {
  const estimate = translationMilliseconds(task.model);
  const start: Entrant["start"] = () => {
    const input = decodableProblemOf(task.qubo);
    const weight = "matrix" in input.problem ? QUBO_WEIGHT.plain : QUBO_WEIGHT.factored;
    return { search: searchOf({ name: "qubo", input }, job), weight };
  };
  return {
    delay: Math.max(QUBO_DELAY, estimate / STEP_MS),
    start() {
      const now = performance.now();
      const budget = Math.min(QUBO_BUDGET.share * (task.deadline - now), QUBO_BUDGET.most);
      if (estimate > budget) return undefined;
      const allowed = Math.min(budget, OVERRUN.milliseconds + OVERRUN.factor * estimate);
      return unlessInterrupted(now + allowed, () => unlessRefused(start));
    },
  };
}
