import { localSampler } from "../samplers/local.js";
import type { SamplingTask, Statistics } from "../samplers/sampler.js";
import type { Compiled } from "./compile.js";
import type { SampleOptions, SolveEvent, Status } from "./options.js";
import { Referee } from "./referee.js";
import { Stopper } from "./stopper.js";

/** Runs a sampler, and gives the checked solutions and then how the run ended. */
export async function* sample(compiled: Compiled, options: SampleOptions = {}): AsyncGenerator<SolveEvent, void> {
  const started = performance.now();
  const { presolved } = compiled;
  const { objective } = compiled.model;
  const { sampler: choice = "auto", solutions: wanted = objective ? Infinity : 1, seed = 0, threads = 1 } = options;
  const sampler = typeof choice === "string" ? localSampler(choice, compiled.options) : choice;
  const referee = new Referee(compiled);
  const { bits, ancillas } = compiled.quboFor(sampler.target ?? "flips");
  const statistics: Statistics = { bits, ancillas, sampler: sampler.name };
  if (sampler.target !== "moves" && compiled.options.weights === "tuned") {
    statistics.weights = compiled.qubo.weighting.kind;
    if (statistics.weights === "tuned")
      yield { type: "note", text: "the weights are tuned, so the QUBO's ground states may be no solutions" };
  }
  let proof = presolved.refuted ? "presolve" : undefined;
  let surplus = false;
  const stopper = new Stopper(options.timeLimit, options.signal, sampler.openEnded === true);
  const { signal, deadline } = stopper;
  const task: SamplingTask = {
    model: presolved.model,
    get qubo() {
      return compiled.qubo;
    },
    get annealed() {
      return compiled.annealed;
    },
    seed,
    threads,
    enumerate: !objective && wanted > 1,
    deadline,
    signal,
  };
  try {
    for await (const event of proof ? [] : sampler.sample(task)) {
      if (event.type === "progress" || event.type === "note") yield event;
      else if (event.type === "statistics") Object.assign(statistics, event.statistics);
      // The proof is void if the search gave a wrong answer, or one that was not passed on.
      else if (event.type === "exhausted") proof ??= referee.rejected === 0 && !surplus ? "search" : undefined;
      else if (referee.accepted < wanted) {
        const solution = event.type === "bits" ? referee.judgeBits(event.bits) : referee.judge(event.values);
        if (!solution) continue;
        const foundBy = (event.type === "values" && event.foundBy) || sampler.name;
        Object.assign(statistics, { foundBy, energy: referee.cost }, objective && { objective: solution.objective });
        if (referee.reachedBound) proof = "bound";
        if (proof || referee.accepted === wanted) stopper.stop();
        yield { type: "solution", solution, foundBy };
        stopper.progressed();
      } else surplus = true;
    }
  } finally {
    stopper.stop();
  }
  const found = referee.accepted > 0;
  const status: Status = proof ? (found ? "complete" : "unsatisfiable") : found ? "satisfied" : "unknown";
  Object.assign(statistics, { nSolutions: referee.accepted, rejectedSamples: referee.rejected }, proof && { proof });
  yield {
    type: "end",
    status,
    statistics: { solveTime: Math.round(1000 * (performance.now() - started)) / 1e6, ...statistics },
  };
}
