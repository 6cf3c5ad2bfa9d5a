import type { Expression, SolveItem } from "../../flatzinc/syntax.js";
import type { Objective, SearchHint } from "../model.js";
import { isCall } from "./annotations.js";
import type { Builder } from "./builder.js";
import { varBool, varFloat, varInt } from "./parameters.js";
import { integerReal } from "./reals.js";
import type { Scope } from "./scope.js";
import { isKind, typeName, type Scalar } from "./values.js";

const SEARCHES: ReadonlySet<string> = new Set(["int_search", "bool_search", "set_search"]);

export function objectiveOf(builder: Builder, scope: Scope, { goal }: SolveItem): Objective | undefined {
  if (!goal) return undefined;
  const value = scope.resolve(goal.objective);
  const integer = varInt.convert(value, builder) ?? varBool.convert(value, builder);
  const real = integer === undefined ? varFloat.convert(value, builder)?.real : integerReal(integer);
  if (!real) return builder.fail(`the objective must be a number, not ${typeName(value)}`);
  if (real.kind === "cases") {
    return builder.fail(
      "the objective takes values that are no short fractions. Scale and round it, as in round(1000 * cost)",
    );
  }
  const signed = (number: number): number => (goal.maximize ? 0 - number : number);
  const { coefficients, variables, constant, denominator } = real;
  return { coefficients: coefficients.map(signed), variables, constant: signed(constant), unit: signed(denominator) };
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
