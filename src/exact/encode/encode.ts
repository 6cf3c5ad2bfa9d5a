import { highest, lowest } from "../../model/domain.js";
import { holds } from "../../model/holds.js";
import { scopeOf, type Constraint, type Sum } from "../../model/model.js";
import { Check } from "../propagators/check.js";
import type { Encoder } from "./encoder.js";
import { encodeArithmetic, encodeElement, encodeExtremum } from "./functions.js";
import { encodeGraph } from "./graphs.js";
import { encodeLinear, offerControl } from "./linear.js";
import { encodeAllDifferent, encodeCircuit, encodeInverse } from "./permutations.js";
import { encodeAllowed, encodeForbidden, encodeReifiedTable } from "./tables.js";

/** Slacks and explanations add up to four numbers of a sum's size, which must stay exact. */
const EXACT_MAGNITUDE = 2 ** 51;

/** States a presolved model in the engine, pausing often. */
export function* encode(encoder: Encoder): Generator<void> {
  const { model, engine } = encoder;
  const done = new Set<Constraint>();
  const visit = function* (absorb: (constraint: Constraint) => boolean): Generator<void> {
    for (const constraint of model.constraints) {
      if (!done.has(constraint) && isExact(constraint, encoder) && absorb(constraint)) done.add(constraint);
      engine.trail.work += 40;
      yield;
    }
  };
  yield* visit((constraint) => encoder.absorbView(constraint));
  for (const variable of model.variables.keys()) encoder.side(encoder.rootOf(variable));
  yield* visit((constraint) => constraint.kind === "reifiedLinear" && offerControl(constraint, encoder));
  yield* encoder.bindOffers();
  // Sums come last, as they make use of value literals that exist by then, and can do without.
  for (const sums of [false, true]) {
    for (const constraint of model.constraints) {
      if (done.has(constraint) || "allowed" in constraint !== sums) continue;
      if (!isExact(constraint, encoder) || !(yield* encodeConstraint(constraint, encoder))) check(constraint, encoder);
      yield;
    }
  }
  for (const variable of model.variables.keys()) encoder.excludeGaps(variable);
}

/** Returns whether the constraint is now enforced in full. */
function* encodeConstraint(constraint: Constraint, encoder: Encoder): Generator<void, boolean> {
  switch (constraint.kind) {
    case "linear":
    case "reifiedLinear":
      encodeLinear(constraint, encoder);
      return true;
    case "table":
      if (constraint.forbidden) return encodeForbidden(constraint, encoder);
      encodeAllowed(constraint, encoder);
      return true;
    case "reifiedTable":
      return encodeReifiedTable(constraint, encoder);
    case "allDifferent":
      yield* encodeAllDifferent(constraint.variables, constraint.except, encoder);
      return true;
    case "element":
      encodeElement(constraint, encoder);
      return true;
    case "arithmetic":
      encodeArithmetic(constraint, encoder);
      return true;
    case "extremum":
      encodeExtremum(constraint, encoder);
      return true;
    case "inverse":
      return yield* encodeInverse(constraint, encoder);
    case "circuit":
      return yield* encodeCircuit(constraint, encoder);
    case "graph":
      yield* encodeGraph(constraint, encoder);
      return true;
  }
}

export function isExactSum({ coefficients, variables }: Sum, encoder: Encoder): boolean {
  const size = variables.reduce(
    (sum, each, term) => sum + Math.abs(coefficients[term]) * magnitudeOf(each, encoder),
    0,
  );
  return size <= EXACT_MAGNITUDE;
}

function isExact(constraint: Constraint, encoder: Encoder): boolean {
  if ("allowed" in constraint) return isExactSum(constraint, encoder);
  // These two are stated with sums of up to three variables.
  if (constraint.kind !== "arithmetic" && constraint.kind !== "extremum") return true;
  return scopeOf(constraint).every((variable) => 3 * magnitudeOf(variable, encoder) <= EXACT_MAGNITUDE);
}

function magnitudeOf(variable: number, encoder: Encoder): number {
  return Math.max(-lowest(encoder.domainOf(variable)), highest(encoder.domainOf(variable)));
}

function check(constraint: Constraint, encoder: Encoder): void {
  const { engine, values } = encoder;
  const scope = scopeOf(constraint);
  const sides = encoder.sidesOf(scope);
  const passes = (): boolean => {
    scope.forEach((variable, at) => (values[variable] = engine.trail.low[sides[at]]));
    return holds(constraint, values);
  };
  new Check(engine, sides, passes, "rows" in constraint ? constraint.rows.length : 4 * scope.length);
}
