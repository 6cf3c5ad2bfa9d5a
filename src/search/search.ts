import type { Assignment } from "../model/model.js";
import type { Statistics } from "./sampler.js";

/** Where floats are rounded, a solution of the presolved model need not be one of the model as parsed. */
export type Accepts = (solution: Assignment) => boolean;

/** A local search method, driven in slices so that several can share a thread and signals get through. */
export interface Search {
  readonly name: string;
  /**
   * Works for a few milliseconds, by a count of work and never by the clock, so that a seed fixes the search.
   * Returns early with a solution of the presolved model. Given an objective, each is better than all known.
   */
  step(): Assignment | undefined;
  /** Tells of a solution of an optimisation problem that was found elsewhere and is the best so far. */
  adopt(solution: Assignment): void;
  /** Proved: no further solution exists or, given an objective, none better than the best found or adopted. */
  readonly exhausted: boolean;
  /** The fewest violated constraints lately, where the method knows. */
  readonly violated?: number;
  /** Remarks on why no solution was found. */
  diagnose?(): string[];
  statistics(): Statistics;
}
