import { shift } from "../model/domain.js";
import type { Model } from "../model/model.js";
import { presolve } from "../presolve/presolve.js";
import type { Presolved } from "../presolve/presolved.js";
import { unlessRefused } from "../support/errors.js";
import type { CompileOptions } from "./compile-options.js";

// Where no bound follows for an integer, the search assumes one, and widens it when that box is used up.

const FIRST_BOUND = { least: 100, most: 10 ** 6 };
const GROWTH = 100;
const LAST_BOUND = 10 ** 14;

/** A presolved model, and the bound that it was given. */
export interface Boxed {
  readonly presolved: Presolved;
  readonly bound: number;
}

/** The power of ten that covers the model's own numbers. */
export function firstBound({ variables, constraints }: Model): number {
  let largest = FIRST_BOUND.least;
  const note = (ends: readonly number[]): void => {
    for (let at = 0; at < ends.length; at++)
      if (Number.isFinite(ends[at])) largest = Math.max(largest, Math.abs(ends[at]));
  };
  for (const { domain } of variables) note(domain);
  for (const constraint of constraints) if ("allowed" in constraint) note(constraint.allowed);
  return Math.min(10 ** Math.ceil(Math.log10(largest)), FIRST_BOUND.most);
}

/** Undefined if the box may not grow. */
export function nextBound(bound: number, { intBound }: CompileOptions): number | undefined {
  return intBound === undefined && bound < LAST_BOUND ? bound * GROWTH : undefined;
}

/** Presolves in the first box from `bound` on that presolve does not refute. With `below`, only for lower costs. */
export function presolveInBox(given: Model, options: CompileOptions, bound: number, below?: number): Boxed {
  const model = below === undefined ? given : withCostBelow(given, below);
  const within = (each: number): Boxed => ({
    presolved: presolve(model, { keepTables: options.tableEncoding === "paper", bound: each }),
    bound: each,
  });
  let boxed = within(bound);
  for (
    let next = nextBound(bound, options);
    boxed.presolved.refuted && boxed.presolved.box && next;
    next = nextBound(next, options)
  ) {
    // A wider box can pass a limit that a narrower one kept.
    const wider = unlessRefused(() => within(next));
    if (!wider) break;
    boxed = wider;
  }
  return boxed;
}

function withCostBelow(model: Model, cost: number): Model {
  if (!model.objective) return model;
  const { coefficients, variables, constant } = model.objective;
  const allowed = shift([-Infinity, cost - 1], -constant);
  const origin = { file: "", predicate: "bound on the objective" };
  return {
    ...model,
    constraints: [...model.constraints, { kind: "linear", coefficients, variables, allowed, origin }],
  };
}
