import type { Matrix } from "../../../qubo/matrix.js";
import type { Qubo } from "../../../qubo/qubo.js";
import { QuboError } from "../../../support/errors.js";
import type { SamplerEvent, SamplingTask, Statistics } from "../../sampler.js";
import { connect } from "../client/connect.js";
import type { Problem } from "../client/replies.js";
import type { Service } from "../client/service.js";
import type { SolverKind } from "../client/solvers.js";
import type { LeapOptions } from "../options.js";
import { checkOptions } from "./check-options.js";
import { Jobs } from "./jobs.js";
import { matrixDigest, provenanceOf } from "./label.js";
import { Tally, type Sample } from "./tally.js";

export interface Run {
  readonly service: Service;
  readonly jobs: Jobs;
  readonly options: LeapOptions;
  readonly signal: AbortSignal;
  readonly deadline: number;
  /** Filled in as the run goes. */
  readonly statistics: Statistics;
}

/** The samples of one problem. */
export interface Harvest {
  readonly matrix: Matrix;
  readonly samples: readonly Sample[];
}

/** What differs between the processor and the hybrid solver. */
export interface Route {
  readonly kind: SolverKind;
  /** Submits the next problem only when asked for the next harvest. */
  solve(qubo: Qubo, run: Run): AsyncIterable<Harvest>;
  collect(matrix: Matrix, problems: readonly Problem[], run: Run): AsyncIterable<Harvest>;
}

export async function* runOnLeap(route: Route, task: SamplingTask, options: LeapOptions): AsyncGenerator<SamplerEvent> {
  const { qubo, signal, deadline } = task;
  const { report = (): void => {}, collect = [] } = options;
  checkOptions(options);
  const statistics: Statistics = {};
  let jobs: Jobs | undefined;
  let tally: Tally | undefined;
  const summary = (): SamplerEvent => ({
    type: "statistics",
    statistics: { ...statistics, ...(jobs?.ids.length && { problemId: jobs.ids.join() }), ...tally?.statistics() },
  });
  try {
    const service = await connect(options, signal);
    if (qubo.bits === 0 && collect.length === 0) {
      report("presolve left no bit to sample, so nothing was sent to Leap");
      return yield { type: "bits", bits: [] };
    }
    jobs = new Jobs(service, signal, report);
    const run = { service, jobs, options, signal, deadline, statistics };
    const harvests = collect.length > 0 ? collected(route, qubo.expand(), collect, run) : route.solve(qubo, run);
    for await (const { matrix, samples } of harvests) {
      tally ??= new Tally(task, matrix, options.repair ? `${route.kind.sampler}, repaired` : undefined);
      yield* tally.take(samples);
      yield summary();
    }
    if (tally?.foundNothing)
      report(`no sample from Leap is a solution${options.repair ? "" : "; --leap-repair may help"}`);
  } catch (error) {
    yield summary();
    if (signal.aborted && !(error instanceof QuboError)) return;
    if (!(error instanceof QuboError) || !jobs?.ids.length) throw error;
    throw new QuboError(`${error.message} (Leap problem ${jobs.ids.join()}; --leap-collect fetches any answer later)`);
  }
}

/** Checks all the problems before it reads any. */
async function* collected(route: Route, matrix: Matrix, ids: readonly string[], run: Run): AsyncGenerator<Harvest> {
  const problems: Problem[] = [];
  for (const id of new Set(ids)) {
    const problem = await run.jobs.find(id);
    const provenance = provenanceOf(problem.label);
    if (!provenance) throw new QuboError(`Leap problem ${id} was not submitted by qubo-ts`);
    if (provenance.model !== matrixDigest(matrix)) {
      throw new QuboError(`Leap problem ${id} is of another model; give the same files, data and encoding options`);
    }
    if (problem.type !== route.kind.problemType) {
      throw new QuboError(`Leap problem ${id} did not go to a ${route.kind.title}; give the sampler that submitted it`);
    }
    problems.push(problem);
  }
  yield* route.collect(matrix, problems, run);
}
