// The whole public API. docs/api.md describes it.
export { explain } from "./api/explanation.js";
export type { Contribution, Explanation } from "./api/explanation.js";
export type { LeapSampler, LoadedQubo, Model, Qubo } from "./api/handles.js";
export { leapCqm, leapHybrid, leapQpu } from "./api/leap.js";
export { flattenMiniZinc, formatSolutions, parseFlatZinc } from "./api/models.js";
export type { FlattenOptions, ParseOptions } from "./api/models.js";
export { compile, decode, expand, exportQubo, loadQubo } from "./api/qubos.js";
export type { Decoded, ExpandOptions, Matrix } from "./api/qubos.js";
export { sample } from "./api/sampling.js";
export type { CustomSampler, CustomSamplerTask, SampleOptions } from "./api/sampling.js";
export { solve } from "./api/solving.js";
export type { PrintedSolution, SolveOptions, SolveResult } from "./api/solving.js";
export type { Format } from "./formats/names.js";
export type { LeapOptions } from "./leap/options.js";
export type { CompileOptions } from "./solve/compile-options.js";
export type { Solution, SolveEvent, Status } from "./solve/options.js";
export { QuboError } from "./support/errors.js";
