import * as v from "valibot";
import { bqmChunks } from "../../formats/bqm.js";
import { readSampleSet, type SampleSet } from "../../formats/sample-set.js";
import type { Matrix } from "../../qubo/matrix.js";
import type { Qubo } from "../../qubo/qubo.js";
import { QuboError } from "../../support/errors.js";
import { malformedReply } from "../client/failures.js";
import { hybridProperties, parseReply, type Solver } from "../client/replies.js";
import type { Service } from "../client/service.js";
import { chooseSolver, HYBRID } from "../client/solvers.js";
import { upload } from "../client/upload.js";
import { DEFAULTS, type LeapOptions } from "../options.js";
import { checkedParameters } from "./annealing.js";
import { matrixDigest, newLabel } from "./label.js";
import type { Harvest, Route, Run } from "./run.js";
import { addCharge, checkCharge, hybridTimeLimit, interpolate, rounded } from "./time.js";

export interface HybridPlan {
  readonly solver: Solver;
  readonly name: string;
  readonly seconds: number;
}

export function checkSize(name: string, count: number, most: number, what: string): void {
  if (count > most)
    throw new QuboError(`the problem is too large for ${name}: it has ${count} ${what}, and the limit is ${most}`);
}

/** Everything up to the upload. */
export async function planHybrid(
  qubo: Qubo,
  service: Service,
  options: LeapOptions,
  signal?: AbortSignal,
): Promise<HybridPlan & { readonly matrix: Matrix }> {
  const solver = await chooseSolver(service, HYBRID, signal);
  const name = service.quote(solver.identity.name);
  const properties = parseReply(hybridProperties, solver.properties, "reading the solver's properties");
  checkSize(name, qubo.bits, properties.maximum_number_of_variables, "bits");
  const least = interpolate(properties.minimum_time_limit, qubo.bits);
  const seconds = hybridTimeLimit(least, properties.maximum_time_limit_hrs, `${qubo.bits} bits`, options);
  checkCharge(seconds, options.maxCharge ?? DEFAULTS.maxHybridCharge);
  const matrix = qubo.expand();
  checkSize(name, matrix.bits + matrix.values.length, properties.maximum_number_of_biases, "terms");
  return { solver, name, matrix, seconds };
}

export const hybrid: Route = {
  kind: HYBRID,

  async *solve({ qubo }, run) {
    const plan = await planHybrid(qubo, run.service, run.options, run.signal);
    const { matrix } = plan;
    yield harvest(await runHybridJob(plan, "bqm", () => bqmChunks(matrix), matrixDigest(matrix), run), matrix, run);
  },

  async *collect({ qubo }, problems, run) {
    const matrix = qubo.expand();
    for (const problem of problems) yield harvest(await run.jobs.collect(problem), matrix, run);
  },
};

/** Uploads the file, submits it, and returns the answer. */
export async function runHybridJob(
  { solver, name, seconds }: HybridPlan,
  type: "bqm" | "cqm",
  file: () => Iterable<Uint8Array>,
  digest: string,
  run: Run,
): Promise<unknown> {
  const { parameters } = run.options;
  if (parameters && "time_limit" in parameters)
    throw new QuboError("give the parameter time_limit by --leap-hybrid-time");
  const params = { ...checkedParameters(parameters, Object(solver.properties.parameters)), time_limit: seconds };
  Object.assign(run.statistics, { leapSolver: name, hybridTime: seconds });
  checkTimeLeft(seconds, run);
  const data = { format: "ref", data: await upload(run.service, file, run.signal) };
  checkTimeLeft(seconds, run);
  return run.jobs.run({ solver: solver.identity, type, data, params, label: newLabel({ model: digest }) });
}

/** A job that outlasts the time limit would be paid for and never read. */
function checkTimeLeft(seconds: number, { deadline }: Run): void {
  if (performance.now() + 1000 * seconds <= deadline) return;
  throw new QuboError(
    `the hybrid solver needs ${rounded(seconds)} s, more than is left of the time limit; nothing was submitted`,
  );
}

const bqAnswer = v.object({ format: v.literal("bq"), data: v.unknown() });

/** Reads the SampleSet in a hybrid solver's answer, and notes its charge. */
export function readAnswer<Read extends Pick<SampleSet, "info">>(
  answer: unknown,
  { service, statistics }: Run,
  read: (data: unknown) => Read,
): Read {
  const doing = "reading the answer";
  const { data } = parseReply(bqAnswer, answer, doing);
  try {
    const set = read(data);
    if (typeof set.info.charge_time === "number") addCharge(statistics, set.info.charge_time);
    return set;
  } catch (error) {
    throw error instanceof QuboError ? malformedReply(doing, service.quote(error.message)) : error;
  }
}

function harvest(answer: unknown, matrix: Matrix, run: Run): Harvest {
  const { rows, occurrences } = readAnswer(answer, run, (data) => readSampleSet(data, matrix.bits));
  return { matrix, samples: rows.map((bits, row) => ({ bits, occurrences: occurrences[row] })) };
}
