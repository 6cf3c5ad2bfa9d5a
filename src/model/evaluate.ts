import { contains } from "./domain.js";
import type { Arithmetic, Relation } from "./model.js";

// Constraints read as functions. `holds` uses none of this, so that it stays an independent check.

export type Evaluator = (valueOf: (variable: number) => number) => number;

/** The target's value from its inputs', or NaN where it has none. */
export function evaluator(constraint: Relation, target: number): Evaluator {
  const { variables } = constraint;
  const others = (coefficients: readonly number[], valueOf: (variable: number) => number): number =>
    variables.reduce(
      (sum, variable, term) => (variable === target ? sum : sum + coefficients[term] * valueOf(variable)),
      0,
    );
  switch (constraint.kind) {
    case "linear": {
      const own = constraint.coefficients[variables.indexOf(target)];
      return (valueOf) => (constraint.allowed[0] - others(constraint.coefficients, valueOf)) / own + 0;
    }
    case "reifiedLinear":
      return (valueOf) => (contains(constraint.allowed, others(constraint.coefficients, valueOf)) ? 1 : 0);
    case "element":
      return (valueOf) => valueOf(variables[valueOf(constraint.index) - 1]);
    case "extremum":
      return (valueOf) => variables.map(valueOf).reduce((a, b) => Math[constraint.operator](a, b));
    case "arithmetic":
      return (valueOf) => calculate(constraint.operator, variables.map(valueOf)) + 0;
    case "table": {
      const own = variables.indexOf(target);
      const results = new Map<number | string, number>();
      const others = variables.toSpliced(own, 1);
      const columns = others.map((variable) => variables.indexOf(variable));
      for (let start = 0; start < constraint.rows.length; start += variables.length) {
        results.set(
          keyOf(columns, (column) => constraint.rows[start + column]),
          constraint.rows[start + own],
        );
      }
      return (valueOf) => results.get(keyOf(others, valueOf)) ?? NaN;
    }
    default:
      return () => NaN;
  }
}

function calculate(operator: Arithmetic["operator"], [x, y]: readonly number[]): number {
  return { times: x * y, div: quotientOf(x, y), mod: x % y, abs: Math.abs(x), pow: NaN }[operator];
}

/** Rounds towards zero. Taking the remainder off first keeps the division exact. */
export function quotientOf(x: number, y: number): number {
  return (x - (x % y)) / y + 0;
}

/** A tuple as the key of a map. */
export function keyOf(positions: readonly number[], valueAt: (position: number) => number): number | string {
  return positions.length === 1 ? valueAt(positions[0]) : positions.map(valueAt).join();
}
