import type { LocalSamplerName } from "../samplers/local.js";
import type { Sampler, Statistics } from "../search/sampler.js";
import type { Decomposition } from "./decompose/decompose.js";

export type { LocalSamplerName };

export interface SampleOptions {
  /** Default "auto". */
  readonly sampler?: LocalSamplerName | Sampler;
  /** How many distinct solutions to stop at. Default 1 for satisfaction, and Infinity given an objective. */
  readonly solutions?: number;
  readonly decompose?: Decomposition;
  /** In milliseconds from the call. Without one, a local search ends when it has stopped finding solutions. */
  readonly timeLimit?: number;
  readonly seed?: number;
  readonly threads?: number;
  readonly signal?: AbortSignal;
  /** Whether a search that needs no QUBO still gives its size in the statistics, if that is quick. Default true. */
  readonly countsBits?: boolean;
}

/** An assignment that was checked against the model as parsed. */
export interface Solution {
  /** The output variables in FlatZinc's output format, one a line, without the separator. */
  readonly text: string;
  /** The same, by name. An array is flat, and a set is the array of its members. */
  readonly values: ReadonlyMap<string, unknown>;
  readonly objective?: number;
}

/** `complete` and `unsatisfiable` are proved. `complete` means optimal, or that every solution was given. */
export type Status = "complete" | "unsatisfiable" | "satisfied" | "unknown";

export type SolveEvent =
  /** Distinct from all before it or, given an objective, better. */
  | { readonly type: "solution"; readonly solution: Solution; readonly foundBy: string }
  | { readonly type: "progress"; readonly violated: number }
  | { readonly type: "note"; readonly text: string }
  /** Always the last event. */
  | { readonly type: "end"; readonly status: Status; readonly statistics: Statistics };
