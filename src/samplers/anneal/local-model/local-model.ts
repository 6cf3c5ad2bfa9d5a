import type { Analysis } from "../../../analysis/analysis.js";
import type { Domain } from "../../../model/domain.js";
import type { Constraint, Model } from "../../../model/model.js";
import type { Expression } from "../invariants/expression.js";
import type { Invariant } from "../invariants/invariant.js";
import type { Variable } from "../invariants/variable.js";

/** Σ over the values outside `except` of the pairs of variables that both take the value. */
export interface Collisions {
  readonly kind: "collisions";
  readonly variables: readonly Variable[];
  readonly except: Domain;
}

/** A constraint holds exactly if all its penalties are 0. */
export interface Penalty {
  readonly constraint: Constraint;
  /** Made on demand, since a neighbourhood may keep the constraint. */
  readonly measure: () => Invariant | Collisions;
}

/** A root that is a function of other variables. A result outside its domain is clamped, and a penalty then tells. */
export interface Definition {
  readonly target: Variable;
  readonly invariant: () => Invariant;
}

/** A model as a local search sees it: which variables follow from others, and how far each constraint is missed. */
export interface LocalModel {
  /** After the rules that only add variables. Its variables are the first of `variables`. */
  readonly model: Model;
  readonly analysis: Analysis;
  readonly variables: readonly Variable[];
  /** How many of the variables are those of the presolved model. */
  readonly presolvedVariables: number;
  /** Free of cycles. */
  readonly definitions: readonly Definition[];
  readonly penalties: readonly Penalty[];
  readonly objective: Expression | undefined;
}
