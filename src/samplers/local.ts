import { setImmediate } from "node:timers/promises";
import type { Sampler, SamplerEvent, SamplingTask } from "../search/sampler.js";
import { unlessInterrupted } from "../support/time-limit.js";
import { earlyQubo, lateQubo } from "./auto-qubo.js";
import { portfolioOf, type Method, type ModelJob } from "./jobs.js";
import { decodableProblemOf } from "./qubo-search.js";
import { flipReads, quboReads } from "./reads.js";
import { runThreads } from "./threads.js";

export type LocalSamplerName = "auto" | Method["name"];

/** With more constraints a search can take seconds to set up, so this thread only waits for the others, and for signals. */
const MAX_OWN_CONSTRAINTS = 50_000;
const READS = { flip: flipReads, qubo: quboReads };

export function localSampler(name: LocalSamplerName): Sampler {
  const sampler = { name, openEnded: true, sample: (task: SamplingTask) => search(name, task) };
  if (name !== "flip" && name !== "qubo") return { ...sampler, needsNoQubo: true };
  return {
    ...sampler,
    setsOwnWeights: name === "qubo",
    forParts: async () => ({ sampler: { name, sample: READS[name] } }),
  };
}

async function* search(name: LocalSamplerName, task: SamplingTask): AsyncGenerator<SamplerEvent> {
  const { model, seed, threads, enumerate, shown, original, deadline, signal } = task;
  const method = name === "auto" ? undefined : unlessInterrupted(deadline, () => methodOf(name, task));
  const early = name === "auto" ? earlyQubo(task) : [];
  // Lets a signal through that came meanwhile.
  await setImmediate();
  if (name !== "auto" && !method) return;
  const endsAt = Date.now() + deadline - performance.now();
  const jobs = Array.from({ length: threads }, (_, stream): ModelJob => {
    const methods = method ? [method] : [...early, ...autoMethods(stream, threads)];
    return { model, methods, seed, stream, enumerate, shown, original, endsAt };
  });
  const shares = model.objective !== undefined;
  if (model.constraints.length > MAX_OWN_CONSTRAINTS)
    return yield* runThreads({ own: undefined, jobs, shares }, signal);
  const own = portfolioOf(jobs[0], name === "auto" && early.length === 0 ? [lateQubo(task, jobs[0])] : []);
  yield* runThreads({ own, jobs: jobs.slice(1), shares }, signal);
}

function methodOf(name: Method["name"], task: SamplingTask): Method {
  if (name === "flip") return { name, input: { matrix: task.qubo.expand(), decoding: task.qubo.decoding } };
  return name === "qubo" ? { name, input: decodableProblemOf(task.qubo) } : { name };
}

/** One thread takes turns. Of several, every third one searches exactly and the others anneal. */
function autoMethods(thread: number, threads: number): Method[] {
  if (threads === 1) return [{ name: "exact" }, { name: "anneal" }];
  return [{ name: thread % 3 === 0 ? "exact" : "anneal" }];
}
