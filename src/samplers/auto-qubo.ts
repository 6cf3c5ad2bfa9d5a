import { findDependencies } from "../analysis/definitions.js";
import type { Model } from "../model/model.js";
import type { SamplingTask } from "../search/sampler.js";
import { unlessRefused } from "../support/errors.js";
import { unlessInterrupted } from "../support/time-limit.js";
import { started, STEP_MS, type Method, type ModelJob } from "./jobs.js";
import type { Entrant } from "./portfolio.js";
import { decodableProblemOf } from "./qubo-search.js";
import { translationMilliseconds } from "./translation-cost.js";

// When `auto` builds a QUBO for the `qubo` sampler, and how long that may take.

/** The steps that the other searches get first, at the least. */
const LEAST_DELAY = 40;
/** The share of the time left that it may take, before the other searches and after their head start. */
const SHARE = { early: 0.6, late: 0.3 };
const MOST_MILLISECONDS = 5000;
/** It is also given up once it takes this much longer than estimated. */
const OVERRUN = { factor: 4, milliseconds: 1000 };
/** With fewer constraints, a head start for the others costs nothing. */
const LEAST_EARLY_CONSTRAINTS = 1000;

/** A large objective without constraints is a QUBO in all but name, so every thread begins with it. */
export function earlyQubo(task: SamplingTask): Method[] {
  const { model } = task;
  const isWorthIt =
    model.constraints.length >= LEAST_EARLY_CONSTRAINTS && fits(task, SHARE.early) && isUnconstrained(model);
  const method = isWorthIt ? build(task, SHARE.early, () => methodOf(task)) : undefined;
  return method ? [method] : [];
}

/** Otherwise it joins one thread, once the others have had as long as it takes to translate the model. */
export function lateQubo(task: SamplingTask, job: ModelJob): Entrant {
  return {
    delay: Math.max(LEAST_DELAY, translationMilliseconds(task.model) / STEP_MS),
    start: () => (fits(task, SHARE.late) ? build(task, SHARE.late, () => started(methodOf(task), job)) : undefined),
  };
}

function isUnconstrained(model: Model): boolean {
  return model.objective !== undefined && findDependencies(model, "translation").length === model.constraints.length;
}

function methodOf({ qubo }: SamplingTask): Method {
  return { name: "qubo", input: decodableProblemOf(qubo) };
}

function budgetOf({ deadline }: SamplingTask, share: number): number {
  return Math.min(share * (deadline - performance.now()), MOST_MILLISECONDS);
}

function fits(task: SamplingTask, share: number): boolean {
  return translationMilliseconds(task.model) <= budgetOf(task, share);
}

function build<T>(task: SamplingTask, share: number, work: () => T): T | undefined {
  const expected = OVERRUN.milliseconds + OVERRUN.factor * translationMilliseconds(task.model);
  return unlessInterrupted(performance.now() + Math.min(budgetOf(task, share), expected), () => unlessRefused(work));
}
