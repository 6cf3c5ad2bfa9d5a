import * as v from "valibot";
import { malformedReply } from "./failures.js";

export type Schema<Reply> = v.GenericSchema<unknown, Reply>;

/** A fault is named by its path alone, since the value found there could be anything. */
export function parseReply<Reply>(schema: Schema<Reply>, json: unknown, doing: string): Reply {
  const parsed = v.safeParse(schema, json, { abortEarly: true });
  if (parsed.success) return parsed.output;
  throw malformedReply(doing, `${v.getDotPath(parsed.issues[0]) ?? "its content"} is missing or wrong`);
}

/** Unknown fields are kept, since an identity goes back to the service. As in Ocean, a null version does not. */
const identity = v.looseObject({
  name: v.string(),
  version: v.pipe(
    v.nullish(v.looseObject({ graph_id: v.nullish(v.string()) })),
    v.transform((version) => version ?? undefined),
  ),
});
export type Identity = v.InferOutput<typeof identity>;

/** Older problems name their solver by a string. */
const bareName = v.pipe(
  v.string(),
  v.transform((name) => ({ name })),
  identity,
);

/** As the solver setting spells it. */
export function formatIdentity({ name, version }: Identity): string {
  return encodeURIComponent(name) + (version?.graph_id ? `;graph_id=${encodeURIComponent(version.graph_id)}` : "");
}

export const solver = v.object({
  identity,
  status: v.nullish(v.string(), "ONLINE"),
  avg_load: v.nullish(v.number()),
  properties: v.looseObject({
    category: v.optional(v.pipe(v.string(), v.toLowerCase())),
    supported_problem_types: v.optional(v.array(v.string()), []),
  }),
});
export type Solver = v.InferOutput<typeof solver>;

const pair = v.tuple([v.number(), v.number()]);
const optionalPair = v.pipe(
  v.nullish(pair),
  v.transform((range) => range ?? undefined),
);
const index = v.pipe(v.number(), v.integer(), v.minValue(0));

export const qpuProperties = v.object({
  qubits: v.array(index),
  couplers: v.array(v.tuple([index, index])),
  topology: v.object({ type: v.string(), shape: v.array(index) }),
  parameters: v.record(v.string(), v.unknown()),
  h_range: pair,
  j_range: pair,
  extended_j_range: optionalPair,
  per_qubit_coupling_range: optionalPair,
  per_group_coupling_range: optionalPair,
  num_reads_range: pair,
  annealing_time_range: pair,
  problem_run_duration_range: pair,
  default_annealing_time: v.optional(v.number(), 20),
  num_qubits: v.nullish(index),
  max_anneal_schedule_points: v.nullish(index),
  problem_timing_data: v.optional(v.unknown()),
});
export type QpuProperties = v.InferOutput<typeof qpuProperties>;

export const hybridProperties = v.object({
  minimum_time_limit: v.pipe(v.array(pair), v.nonEmpty()),
  maximum_time_limit_hrs: v.optional(v.number(), Infinity),
  maximum_number_of_variables: v.optional(v.number(), Infinity),
  maximum_number_of_biases: v.optional(v.number(), Infinity),
});
export type HybridProperties = v.InferOutput<typeof hybridProperties>;

export const cqmProperties = v.object({
  ...v.omit(hybridProperties, ["minimum_time_limit"]).entries,
  maximum_number_of_constraints: v.optional(v.number(), Infinity),
  maximum_number_of_quadratic_variables: v.optional(v.number(), Infinity),
  minimum_time_limit_s: v.number(),
  num_variables_multiplier: v.number(),
  num_biases_multiplier: v.number(),
  num_constraints_multiplier: v.number(),
});

/** The id of a problem or an upload, which becomes part of a route. */
export const id = v.pipe(v.string(), v.regex(/^\w[\w-]{0,99}$/));

export const problem = v.object({
  id,
  status: v.picklist(["PENDING", "IN_PROGRESS", "COMPLETED", "FAILED", "CANCELLED"]),
  type: v.nullish(v.string()),
  solver: v.nullish(v.union([identity, bareName])),
  label: v.nullish(v.string()),
  error_message: v.nullish(v.string()),
  answer: v.optional(v.unknown()),
});
export type Problem = v.InferOutput<typeof problem>;

/** What stands in a problem's place, under HTTP 200, when the service turns it down. */
const problemError = v.object({ error_code: v.number(), error_msg: v.optional(v.string(), "") });

export const problemList = v.array(v.union([problem, problemError]));
