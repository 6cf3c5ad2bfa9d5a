import {
  BOOLEAN,
  complement,
  contains,
  highest,
  INTEGERS,
  isSubset,
  lowest,
  range,
  union,
  type Domain,
} from "../domain.js";
import type { Arithmetic, Element, Extremum, Linear, Relation, Table } from "../model.js";
import { linear, ONE, ZERO, type Builder } from "./builder.js";

/** A relation, or the conjunction of several. */
export type Formula = Relation | readonly Relation[];

export const NOT_ZERO: Domain = complement(ZERO);
export const NEGATIVE: Domain = range(-Infinity, -1);
export const NOT_POSITIVE: Domain = range(-Infinity, 0);

const DIFFERENCE: readonly number[] = [1, -1];

/** a − b lies in `allowed`. */
export function compare(a: number, b: number, allowed: Domain): Linear {
  return linear(DIFFERENCE, [a, b], allowed);
}

export function within(variable: number, allowed: Domain): Linear {
  return linear([1], [variable], allowed);
}

/** At least `least` literals are true. */
function countTrue(positive: readonly number[], negative: readonly number[], least: number): Linear {
  const coefficients = [...positive.map(() => 1), ...negative.map(() => -1)];
  return linear(coefficients, [...positive, ...negative], range(least - negative.length, Infinity));
}

export function anyOf(positive: readonly number[], negative: readonly number[] = []): Linear {
  return countTrue(positive, negative, 1);
}

export function allOf(positive: readonly number[], negative: readonly number[] = []): Linear {
  return countTrue(positive, negative, positive.length + negative.length);
}

export function impose(builder: Builder, formula: Formula, defines?: number): void {
  if (!("kind" in formula)) formula.forEach((relation) => impose(builder, relation, defines));
  else if (formula.kind !== "reifiedLinear") builder.add(formula, defines);
  else
    reify(
      builder,
      linear(formula.coefficients, formula.variables, formula.allowed),
      formula.control,
      formula.half,
      defines,
    );
}

/** Imposes control ↔ formula or, with `half`, control → formula. */
export function reify(builder: Builder, formula: Formula, control: number, half: boolean, defines?: number): void {
  const fixed = builder.fixedValue(control);
  if (fixed === 1) return impose(builder, formula, defines);
  if (fixed === 0 && half) return;
  const test = asTest(builder, formula);
  if (fixed === 0) {
    builder.add(test.kind === "table" ? { ...test, forbidden: true } : { ...test, allowed: complement(test.allowed) });
  } else if (test.kind === "table") {
    builder.add({ kind: "reifiedTable", variables: test.variables, rows: test.rows, control, half }, defines);
  } else {
    const { coefficients, variables, allowed } = test;
    builder.add({ kind: "reifiedLinear", coefficients, variables, allowed, control, half }, defines);
  }
}

/** A Boolean that is 1 exactly when the formula holds. */
export function truthOf(builder: Builder, formula: Formula): number {
  const test = asTest(builder, formula);
  if (test.kind === "linear" && test.variables.every((variable) => builder.fixedValue(variable) !== undefined)) {
    const terms = test.variables.map((variable, at) => test.coefficients[at] * builder.fixedValue(variable)!);
    const isExact = Number.isSafeInteger(terms.reduce((sum, term) => sum + Math.abs(term), 0));
    if (isExact)
      return builder.constant(
        Number(
          contains(
            test.allowed,
            terms.reduce((sum, term) => sum + term, 0),
          ),
        ),
      );
  }
  const truth = builder.auxiliary(BOOLEAN);
  reify(builder, test, truth, false, truth);
  return truth;
}

/** Restates a formula as a sum or an allowed table, the two kinds that have a reified form. */
function asTest(builder: Builder, formula: Formula): Linear | Table {
  if (!("kind" in formula)) {
    return formula.length === 1 ? asTest(builder, formula[0]) : allOf(formula.map((part) => truthOf(builder, part)));
  }
  switch (formula.kind) {
    case "linear":
      return formula;
    case "table":
      return formula.forbidden ? within(truthOf(builder, { ...formula, forbidden: false }), ZERO) : formula;
    case "reifiedLinear": {
      const truth = truthOf(builder, linear(formula.coefficients, formula.variables, formula.allowed));
      return compare(formula.control, truth, formula.half ? NOT_POSITIVE : ZERO);
    }
    case "extremum":
      return asTest(builder, resultMatches(builder, formula));
    case "element":
      return asTest(builder, totalElement(builder, formula));
    case "arithmetic":
      return asTest(builder, totalArithmetic(builder, formula));
    default:
      throw new Error(`A constraint of kind ${formula.kind} cannot be reified.`);
  }
}

/** Computes a total function into a new variable, and compares that with the stated result. */
function resultMatches(builder: Builder, relation: Element | Arithmetic | Extremum): Linear {
  return compare(
    builder.define(INTEGERS, (result) => ({ ...relation, result })),
    relation.result,
    ZERO,
  );
}

/** The index is clamped for the look-up, and an index out of range makes the formula false. */
function totalElement(builder: Builder, element: Element): Formula {
  const positions = range(1, element.variables.length);
  const domain = builder.domainOf(element.index);
  if (isSubset(domain, positions)) return resultMatches(builder, element);
  const clamp = (operator: "min" | "max", variable: number, bound: number, image: Domain): number =>
    builder.define(image, (result) => ({
      kind: "extremum",
      operator,
      variables: [variable, builder.constant(bound)],
      result,
    }));
  const raised = clamp("max", element.index, lowest(positions), range(1, Math.max(1, highest(domain))));
  const index = clamp("min", raised, highest(positions), positions);
  return [within(element.index, positions), resultMatches(builder, { ...element, index })];
}

/** An operand 0 that leaves the function undefined is replaced by 1, and makes the formula false. */
function totalArithmetic(builder: Builder, arithmetic: Arithmetic): Formula {
  const { operator, variables } = arithmetic;
  if (operator === "times" || operator === "abs") return resultMatches(builder, arithmetic);
  const position = operator === "pow" ? 0 : 1;
  const operand = variables[position];
  const isZero = within(operand, ZERO);
  const isUndefined = truthOf(builder, operator === "pow" ? [isZero, within(variables[1], NEGATIVE)] : isZero);
  const domain = builder.domainOf(operand);
  const safe = builder.define(union(domain, ONE), (sum) => linear([1, 1, -1], [operand, isUndefined, sum], ZERO));
  return [
    within(isUndefined, ZERO),
    resultMatches(builder, { ...arithmetic, variables: variables.with(position, safe) }),
  ];
}
