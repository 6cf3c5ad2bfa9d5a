import type { Assignment, Model } from "../model/model.js";
import type { Restoration } from "../presolve/presolved.js";
import type { Qubo } from "../qubo/qubo.js";

export type Statistics = Record<string, number | string>;

/** The model as parsed, and the way back to it. Plain data. */
export interface Original {
  readonly model: Model;
  readonly restoration: Restoration;
}

export interface SamplingTask {
  /** The presolved model that the QUBO stands for. */
  readonly model: Model;
  /** Reading it may translate the model. */
  readonly qubo: Qubo;
  readonly seed: number;
  readonly threads: number;
  /** More than one solution of a satisfaction problem is wanted. */
  readonly enumerate: boolean;
  /** Given if floats are rounded: what a solution has to pass before a search may rely on it. */
  readonly original?: Original;
  /** If given, solutions that agree on these variables count as one. */
  readonly shown?: readonly number[];
  /** When the time limit passes, on the clock of `performance.now()`; Infinity without one. */
  readonly deadline: number;
  /** Fires at the deadline, on interruption, and once enough solutions are in. The sampler then ends promptly. */
  readonly signal: AbortSignal;
}

export type SamplerEvent =
  /** A bit vector of `qubo`. It need not be a solution: every sample is decoded and checked. */
  | { readonly type: "bits"; readonly bits: ArrayLike<number> }
  /** The same, as values of the presolved model's variables. `foundBy` defaults to the sampler's name. */
  | { readonly type: "values"; readonly values: Assignment; readonly foundBy?: string }
  /** Proved: no further solution exists or, given an objective, no better one. */
  | { readonly type: "exhausted" }
  /** The fewest violated constraints lately, for a progress display. */
  | { readonly type: "progress"; readonly violated: number }
  /** A remark for a verbose run. */
  | { readonly type: "note"; readonly text: string }
  /** Later figures replace earlier ones of the same name. */
  | { readonly type: "statistics"; readonly statistics: Statistics };

/** Local and remote samplers alike. After `signal` fires, events are still read until the stream ends. */
export interface Sampler {
  readonly name: string;
  /** It searches until stopped, so a run without a time limit has to stop it. */
  readonly openEnded?: boolean;
  /** It works on the model or on parts of it, so that the whole need not be translated. */
  readonly needsNoQubo?: boolean;
  /** It weighs the penalties for itself, so that tuning them would be wasted. */
  readonly setsOwnWeights?: boolean;
  /** Prepares for a series of small QUBOs. */
  readonly forParts?: (bits: number | "auto", signal: AbortSignal) => Promise<PartSampling>;
  sample(task: SamplingTask): AsyncIterable<SamplerEvent>;
}

export interface PartSampling {
  readonly sampler: Sampler;
  /** The most bits that its hardware holds. */
  readonly bits?: number;
  /** Given if samples are paid for: they are then all read, and the series ends when this says so. */
  readonly isSpent?: () => boolean;
}
