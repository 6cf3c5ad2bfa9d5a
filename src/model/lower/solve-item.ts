import type { Expression, SolveItem } from "../../flatzinc/syntax.js";
import type { Objective, SearchHint } from "../model.js";
import { isCall } from "./annotations.js";
import { roundedUp, type Builder } from "./builder.js";
import type { Goal } from "./free-floats.js";
import { varBool, varFloat, varInt } from "./parameters.js";
import { integerReal } from "./reals.js";
import { roundedCases } from "./rounded.js";
import type { Scope } from "./scope.js";
import { isKind, typeName, type Scalar } from "./values.js";

const SEARCHES: ReadonlySet<string> = new Set(["int_search", "bool_search", "set_search"]);

/** The objective, if it is a float variable. */
export function floatGoalOf(scope: Scope, { goal }: SolveItem): Goal | undefined {
  const value = goal && scope.resolve(goal.objective);
  return value !== undefined && isKind(value, "floatVariable") ? [value, goal?.maximize ? -1 : 1] : undefined;
}

/** With the step that computes it, if it is rounded. */
export function objectiveOf(
  builder: Builder,
  scope: Scope,
  { goal }: SolveItem,
): { objective?: Objective; step?: number } {
  if (!goal) return {};
  const value = scope.resolve(goal.objective);
  const integer = varInt.convert(value, builder) ?? varBool.convert(value, builder);
  const given = integer === undefined ? varFloat.convert(value, builder)?.real : integerReal(integer);
  if (!given) return builder.fail(`the objective must be a number, not ${typeName(value)}`);
  const real = given.kind === "cases" ? roundedCases(builder, given) : given;
  if (real.kind === "rounded")
    builder.approximations.add(`the objective is rounded by at most ${roundedUp(real.error)}`);
  const signed = (number: number): number => (goal.maximize ? 0 - number : number);
  const { coefficients, variables, constant, denominator } = real.kind === "rounded" ? real.near : real;
  const objective = {
    coefficients: coefficients.map(signed),
    variables,
    constant: signed(constant),
    unit: signed(denominator),
  };
  return { objective, step: real.kind === "rounded" ? real.step : undefined };
}

/** The searches that the annotations ask for, in order. */
export function searchHints(scope: Scope, annotations: readonly Expression[]): SearchHint[] {
  return annotations.flatMap((annotation): SearchHint[] => {
    if (typeof annotation === "object" && annotation.kind === "array") return searchHints(scope, annotation.entries);
    if (!isCall(annotation)) return [];
    if (annotation.name === "seq_search") return searchHints(scope, annotation.operands);
    const [targets, variableChoice, valueChoice] = annotation.operands;
    const array = SEARCHES.has(annotation.name) ? scope.resolveHint(targets) : undefined;
    if (array === undefined || !isKind(array, "array")) return [];
    const variables = Array.from(array.entries as ArrayLike<Scalar>).flatMap(variablesOf);
    // A set is searched element by element, and its least element is tried in the set first.
    if (annotation.name === "set_search")
      return [{ variables, variableChoice: "input_order", valueChoice: "indomain_max" }];
    return [{ variables, variableChoice: nameOf(variableChoice), valueChoice: nameOf(valueChoice) }];
  });
}

function variablesOf(value: Scalar): number[] {
  if (isKind(value, "set")) return [...(value.members?.values() ?? [])];
  return isKind(value, "int") || isKind(value, "bool") ? [value.variable] : [];
}

function nameOf(choice: Expression | undefined): string {
  return typeof choice === "string" ? choice : "";
}
