import { firstViolation } from "../../model/holds.js";
import { costAt, type Assignment } from "../../model/model.js";
import type { Matrix } from "../../qubo/matrix.js";
import { QuboError } from "../../support/errors.js";
import type { SamplerEvent, SamplingTask, Statistics } from "../../search/sampler.js";
import { connect } from "../client/connect.js";
import type { Problem } from "../client/replies.js";
import type { Service } from "../client/service.js";
import type { SolverKind } from "../client/solvers.js";
import type { Chains } from "../../embedding/chains.js";
import type { LeapOptions } from "../options.js";
import { checkOptions } from "./check-options.js";
import { Jobs } from "./jobs.js";
import { matrixDigest, provenanceOf } from "./label.js";
import type { Processor } from "./qpu-plan.js";
import { Tally, type Sample } from "./tally.js";

/** What a run has cost. */
export interface Account {
  /** Filled in as the run goes. */
  readonly statistics: Statistics;
  /** The seconds that its jobs were expected to take, for a service that does not tell. */
  estimated: number;
  /** Another job would pass the cap. */
  isSpent: boolean;
}

/** What the parts of a decomposed model share. */
export interface Series {
  readonly service: Service;
  readonly processor: Processor;
  readonly clique: Chains;
  readonly account: Account;
}

export interface Run {
  readonly service: Service;
  readonly jobs: Jobs;
  readonly options: LeapOptions;
  readonly signal: AbortSignal;
  readonly deadline: number;
  readonly account: Account;
  /** The account's. */
  readonly statistics: Statistics;
  readonly series?: Series;
}

/** The samples of one problem: bits of a matrix, or values of the model's variables. */
export type Harvest =
  { readonly matrix: Matrix; readonly samples: readonly Sample[] } | { readonly assignments: readonly Assignment[] };

/** What differs between the processor and the hybrid solvers. */
export interface Route {
  readonly kind: SolverKind;
  /** These two are for a route that sends something other than the QUBO. */
  isEmpty?(task: SamplingTask): boolean;
  digest?(task: SamplingTask): string;
  /** Submits the next problem only when asked for the next harvest. */
  solve(task: SamplingTask, run: Run): AsyncIterable<Harvest>;
  collect(task: SamplingTask, problems: readonly Problem[], run: Run): AsyncIterable<Harvest>;
}

export async function* runOnLeap(
  route: Route,
  task: SamplingTask,
  options: LeapOptions,
  series?: Series,
): AsyncGenerator<SamplerEvent> {
  const { model, signal, deadline } = task;
  const { report = (): void => {}, collect = [] } = options;
  checkOptions(options);
  const account = series?.account ?? { statistics: {}, estimated: 0, isSpent: false };
  const { statistics } = account;
  let jobs: Jobs | undefined;
  let tally: Tally | undefined;
  const summary = (): SamplerEvent => ({
    type: "statistics",
    statistics: series
      ? { ...statistics }
      : { ...statistics, ...(jobs?.ids.length && { problemId: jobs.ids.join() }), ...tally?.statistics() },
  });
  try {
    const service = series?.service ?? (await connect(options, signal));
    if ((route.isEmpty?.(task) ?? task.qubo.bits === 0) && collect.length === 0) {
      report("presolve left no bit to sample, so nothing was sent to Leap");
      return yield route.isEmpty ? { type: "values", values: new Float64Array(0) } : { type: "bits", bits: [] };
    }
    jobs = new Jobs(service, signal, report);
    const run = { service, jobs, options, signal, deadline, account, statistics, series };
    for await (const harvest of collect.length > 0 ? collected(route, task, collect, run) : route.solve(task, run)) {
      if ("assignments" in harvest) {
        const solutions = harvest.assignments.filter((values) => firstViolation(model, values) === undefined);
        statistics.samples = Number(statistics.samples ?? 0) + harvest.assignments.length;
        statistics.rawSolutions = Number(statistics.rawSolutions ?? 0) + solutions.length;
        for (const values of solutions.sort((a, b) => costAt(model, a) - costAt(model, b)))
          yield { type: "values", values };
      } else {
        tally ??= new Tally(task, harvest.matrix, options.repair ? `${route.kind.sampler}, repaired` : undefined);
        yield* tally.take(harvest.samples);
      }
      yield summary();
    }
    if (!series && (tally?.foundNothing ?? statistics.rawSolutions === 0))
      report(`no sample from Leap is a solution${options.repair || !tally ? "" : "; --leap-repair may help"}`);
  } catch (error) {
    yield summary();
    if (signal.aborted && !(error instanceof QuboError)) return;
    if (!(error instanceof QuboError) || !jobs?.ids.length) throw error;
    throw new QuboError(
      `${error.message} (Leap problem ${jobs.ids.join()}${series ? "" : "; --leap-collect fetches any answer later"})`,
    );
  }
}

/** Checks all the problems before it reads any. */
async function* collected(route: Route, task: SamplingTask, ids: readonly string[], run: Run): AsyncGenerator<Harvest> {
  const digest = route.digest?.(task) ?? matrixDigest(task.qubo.expand());
  const problems: Problem[] = [];
  for (const id of new Set(ids)) {
    const problem = await run.jobs.find(id);
    const provenance = provenanceOf(problem.label);
    if (!provenance) throw new QuboError(`Leap problem ${id} was not submitted by qubo-ts`);
    if (provenance.model !== digest) {
      throw new QuboError(`Leap problem ${id} is of another model; give the same files, data and encoding options`);
    }
    if (problem.type !== route.kind.problemType) {
      throw new QuboError(`Leap problem ${id} did not go to a ${route.kind.title}; give the sampler that submitted it`);
    }
    problems.push(problem);
  }
  yield* route.collect(task, problems, run);
}
