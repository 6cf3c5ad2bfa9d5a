import { contains, highest, isFixed, isSubset, lowest, range } from "../../src/model/domain.js";
import { scopeOf, type Constraint, type Model, type Sum } from "../../src/model/model.js";

/** Each way in which a model departs from the normal form that `Presolved` promises. */
export function normalFormFaults(model: Model): string[] {
  const faults: string[] = [];
  const demand = (holds: boolean, what: string) => void (holds || faults.push(what));
  const domainOf = (variable: number) => model.variables[variable].domain;
  const distinct = (items: readonly unknown[]) => new Set(items).size === items.length;
  const gcd = (a: number, b: number): number => (b === 0 ? Math.abs(a) : gcd(b, a % b));
  const namePositions = (variables: readonly number[], base: number, count: number) =>
    variables.every((variable) => isSubset(domainOf(variable), range(base, base + count - 1)));

  const checkSum = ({ coefficients, variables }: Sum) => {
    demand(distinct(variables) && !coefficients.includes(0), "plain terms");
    demand(!variables.some((variable) => isFixed(domainOf(variable))), "no fixed term");
    const ends = variables.map((x, at) => [lowest(domainOf(x)), highest(domainOf(x))].map((v) => v * coefficients[at]));
    const total = (pick: (...pair: number[]) => number) => ends.reduce((sum, pair) => sum + pick(...pair), 0);
    return range(total(Math.min), total(Math.max));
  };

  const check = (constraint: Constraint) => {
    const { kind, variables, defines } = constraint;
    demand(defines === undefined || scopeOf(constraint).includes(defines), "defines its own variable");
    if ("allowed" in constraint) {
      demand(isSubset(constraint.allowed, checkSum(constraint)), "allowed within bounds");
      demand(constraint.coefficients.reduce(gcd, 0) === 1, "gcd 1");
      demand(variables.length >= (kind === "linear" ? 2 : 1), "enough terms");
    }
    if ("control" in constraint) {
      demand(`${domainOf(constraint.control)}` === "0,1" && !variables.includes(constraint.control), "free control");
    }
    if ("rows" in constraint || kind === "allDifferent") {
      demand(variables.length >= 2 && distinct(variables), "distinct variables");
      demand(!variables.some((variable) => isFixed(domainOf(variable))), "no fixed variable");
    }
    if ("rows" in constraint) {
      const [{ rows }, width] = [constraint, variables.length];
      const lines = Array.from(
        { length: rows.length / width },
        (_, at) => `${rows.slice(at * width, (at + 1) * width)}`,
      );
      demand(distinct(lines), "distinct rows");
      demand(
        rows.every((cell, at) => contains(domainOf(variables[at % width]), cell)),
        "live rows",
      );
    }
    if (kind === "element") demand(namePositions([constraint.index], 1, variables.length), "index in range");
    if (kind === "inverse") {
      demand(namePositions(variables, constraint.base, constraint.inverse.length), "members in range");
      demand(namePositions(constraint.inverse, constraint.inverseBase, variables.length), "members in range");
    }
    if (kind === "circuit") {
      demand(namePositions(variables, constraint.base, variables.length), "successors in range");
      demand(!variables.some((variable, node) => contains(domainOf(variable), constraint.base + node)), "no loop");
    }
    if (kind === "arithmetic") {
      demand(constraint.operator !== "pow", "no pow");
      demand(!["div", "mod"].includes(constraint.operator) || !contains(domainOf(variables[1]), 0), "no zero divisor");
    }
  };

  demand(
    model.variables.every(({ domain }) => domain.length > 0 && domain.every(Number.isSafeInteger)),
    "finite",
  );
  demand(
    model.search.every(({ variables }) => variables.every((each) => each in model.variables)),
    "known hints",
  );
  demand(model.outputs.length === 0, "no outputs");
  model.constraints.forEach(check);
  if (model.objective) checkSum(model.objective);
  return faults;
}
