// The whole public API. docs/api.md describes it.
export type { LeapSampler, Model, Qubo } from "./api/handles.js";
export { leapCqm, leapHybrid, leapQpu } from "./api/leap.js";
export { flattenMiniZinc, formatSolutions, parseFlatZinc } from "./api/models.js";
export type { FlattenOptions, ParseOptions } from "./api/models.js";
export { compile, decode, expand, exportQubo } from "./api/qubos.js";
export type { Decoded, ExpandOptions, Matrix } from "./api/qubos.js";
export { sample } from "./api/sampling.js";
export type { CustomSampler, CustomSamplerTask, SampleOptions } from "./api/sampling.js";
export type { Format } from "./formats/names.js";
export type { LeapOptions } from "./samplers/leap/options.js";
export type { CompileOptions, Solution, SolveEvent, Status } from "./solve/options.js";
export { QuboError } from "./support/errors.js";
