import * as v from "valibot";
import { bqmChunks } from "../../../formats/bqm.js";
import { readSampleSet } from "../../../formats/sample-set.js";
import type { Matrix } from "../../../qubo/matrix.js";
import type { Qubo } from "../../../qubo/qubo.js";
import { QuboError } from "../../../support/errors.js";
import { malformedReply } from "../client/failures.js";
import { hybridProperties, parseReply, type Solver } from "../client/replies.js";
import type { Service } from "../client/service.js";
import { chooseSolver, HYBRID } from "../client/solvers.js";
import { upload } from "../client/upload.js";
import { DEFAULTS, type LeapOptions } from "../options.js";
import { matrixDigest, newLabel } from "./label.js";
import type { Harvest, Route, Run } from "./run.js";
import { addCharge, checkCharge, hybridTimeLimit, rounded } from "./time.js";

export interface HybridPlan {
  readonly solver: Solver;
  readonly name: string;
  readonly matrix: Matrix;
  readonly seconds: number;
}

/** Everything up to the upload. */
export async function planHybrid(
  qubo: Qubo,
  service: Service,
  options: LeapOptions,
  signal?: AbortSignal,
): Promise<HybridPlan> {
  const solver = await chooseSolver(service, HYBRID, signal);
  const name = service.quote(solver.identity.name);
  const properties = parseReply(hybridProperties, solver.properties, "reading the solver's properties");
  const checkSize = (count: number, most: number, what: string): void => {
    if (count > most)
      throw new QuboError(`the problem is too large for ${name}: it has ${count} ${what}, and the limit is ${most}`);
  };
  checkSize(qubo.bits, properties.maximum_number_of_variables, "bits");
  const seconds = hybridTimeLimit(properties, qubo.bits, options);
  checkCharge(seconds, options.maxCharge ?? DEFAULTS.maxHybridCharge);
  const matrix = qubo.expand();
  checkSize(matrix.bits + matrix.values.length, properties.maximum_number_of_biases, "terms");
  return { solver, name, matrix, seconds };
}

export const hybrid: Route = {
  kind: HYBRID,

  async *solve(qubo, run) {
    const { service, signal } = run;
    const { solver, name, matrix, seconds } = await planHybrid(qubo, service, run.options, signal);
    Object.assign(run.statistics, { leapSolver: name, hybridTime: rounded(seconds) });
    checkTimeLeft(seconds, run);
    const file = await upload(service, () => bqmChunks(matrix), signal);
    checkTimeLeft(seconds, run);
    const answer = await run.jobs.run({
      solver: solver.identity,
      type: "bqm",
      data: { format: "ref", data: file },
      params: { time_limit: seconds },
      label: newLabel({ model: matrixDigest(matrix) }),
    });
    yield harvest(answer, matrix, run);
  },

  async *collect(matrix, problems, run) {
    for (const problem of problems) yield harvest(await run.jobs.collect(problem), matrix, run);
  },
};

/** A job that outlasts the time limit would be paid for and never read. */
function checkTimeLeft(seconds: number, { deadline }: Run): void {
  if (performance.now() + 1000 * seconds <= deadline) return;
  throw new QuboError(
    `the hybrid solver needs ${rounded(seconds)} s, more than is left of the time limit; nothing was submitted`,
  );
}

const bqAnswer = v.object({ format: v.literal("bq"), data: v.unknown() });

function harvest(answer: unknown, matrix: Matrix, { service, statistics }: Run): Harvest {
  const doing = "reading the answer";
  const { data } = parseReply(bqAnswer, answer, doing);
  try {
    const { rows, occurrences, info } = readSampleSet(data, matrix.bits);
    if (typeof info.charge_time === "number") addCharge(statistics, info.charge_time);
    return { matrix, samples: rows.map((bits, row) => ({ bits, occurrences: occurrences[row] })) };
  } catch (error) {
    throw error instanceof QuboError ? malformedReply(doing, service.quote(error.message)) : error;
  }
}
