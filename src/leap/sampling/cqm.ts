import { cqmFile, type CqmFile } from "../../formats/cqm.js";
import { readAssignments } from "../../formats/sample-set.js";
import type { Model } from "../../model/model.js";
import { QuboError } from "../../support/errors.js";
import { constrain, constrainedDecoding } from "../../translate/constrained/constrain.js";
import { cqmProperties, parseReply } from "../client/replies.js";
import type { Service } from "../client/service.js";
import { chooseSolver, CQM } from "../client/solvers.js";
import { DEFAULTS, type LeapOptions } from "../options.js";
import { checkSize, readAnswer, runHybridJob, type HybridPlan } from "./hybrid.js";
import { digest } from "./label.js";
import type { Harvest, Route, Run } from "./run.js";
import { checkCharge, hybridTimeLimit } from "./time.js";

function fileOf(model: Model): CqmFile {
  return cqmFile(constrain({ model, refuted: false }));
}

/** Everything up to the upload. */
export async function planCqm(
  model: Model,
  service: Service,
  options: LeapOptions,
  signal?: AbortSignal,
): Promise<HybridPlan & CqmFile> {
  if (options.repair) throw new QuboError("--leap-repair needs --sampler leap-qpu or --sampler leap-hybrid");
  const solver = await chooseSolver(service, CQM, signal);
  const name = service.quote(solver.identity.name);
  const limits = parseReply(cqmProperties, solver.properties, "reading the solver's properties");
  const file = fileOf(model);
  const { variables, constraints, biases, quadraticVariables } = file.counts;
  checkSize(name, variables, limits.maximum_number_of_variables, "variables");
  checkSize(name, constraints, limits.maximum_number_of_constraints, "constraints");
  checkSize(name, biases, limits.maximum_number_of_biases, "terms");
  checkSize(name, quadraticVariables, limits.maximum_number_of_quadratic_variables, "quadratic variables");
  const least = Math.max(
    limits.minimum_time_limit_s,
    limits.num_variables_multiplier * variables +
      limits.num_biases_multiplier * biases +
      limits.num_constraints_multiplier * variables * constraints,
  );
  const seconds = hybridTimeLimit(least, limits.maximum_time_limit_hrs, `${variables} variables`, options);
  checkCharge(seconds, options.maxCharge ?? DEFAULTS.maxHybridCharge);
  return { solver, name, seconds, ...file };
}

export const cqm: Route = {
  kind: CQM,
  isEmpty: ({ model }) => model.variables.length === 0,
  digest: ({ model }) => digest(...fileOf(model).chunks),

  async *solve({ model }, run) {
    const plan = await planCqm(model, run.service, run.options, run.signal);
    yield harvest(await runHybridJob(plan, "cqm", () => plan.chunks, digest(...plan.chunks), run), model, run);
  },

  async *collect({ model }, problems, run) {
    for (const problem of problems) yield harvest(await run.jobs.collect(problem), model, run);
  },
};

function harvest(answer: unknown, model: Model, run: Run): Harvest {
  const decoding = constrainedDecoding(model);
  return { assignments: readAnswer(answer, run, (data) => readAssignments(data, decoding)).rows };
}
