import { contains, rangesOf, type Domain } from "./domain.js";
import { floatsAt, liesWithin } from "./floats.js";
import { hasShape } from "./holds-graph.js";
import {
  describeOrigin,
  type AllDifferent,
  type Arithmetic,
  type Circuit,
  type Control,
  type Extremum,
  type Inverse,
  type Model,
  type Relation,
  type Rows,
  type Sum,
} from "./model.js";

// The meaning of each constraint kind, stated plainly. Nothing here is shared with propagation or penalties.

type Values = ArrayLike<number>;

/** Exact for any values that are safe integers. */
export function holds(relation: Relation, values: Values): boolean {
  switch (relation.kind) {
    case "linear":
      return sumLiesIn(relation, relation.allowed, values);
    case "reifiedLinear":
      return controlAgrees(relation, sumLiesIn(relation, relation.allowed, values), values);
    case "table":
      return isRow(relation, values) !== relation.forbidden;
    case "reifiedTable":
      return controlAgrees(relation, isRow(relation, values), values);
    case "allDifferent":
      return areDifferent(relation, values);
    case "element": {
      const chosen: number | undefined = relation.variables[values[relation.index] - 1];
      return chosen !== undefined && values[chosen] === values[relation.result];
    }
    case "arithmetic": {
      const [a, b] = relation.variables.map((variable) => values[variable]);
      return calculate(relation.operator, a, b) === values[relation.result];
    }
    case "extremum":
      return extremumOf(relation, values) === values[relation.result];
    case "inverse":
      return areInverse(relation, values);
    case "circuit":
      return isCircuit(relation, values);
    case "graph":
      return hasShape(relation, values);
  }
}

/** Why `values` is no solution of the model, or undefined if it is one. */
export function firstViolation(model: Model, values: Values): string | undefined {
  const { variables, constraints } = model;
  if (values.length !== variables.length) return `there are ${values.length} values for ${variables.length} variables`;
  for (let variable = 0; variable < variables.length; variable++) {
    const { name, domain } = variables[variable];
    const value = values[variable];
    if (!Number.isSafeInteger(value)) return `${name} = ${value} is not an integer below 2^53`;
    if (!contains(domain, value)) return `${name} = ${value} is outside its domain`;
  }
  const violated = constraints.find((constraint) => !holds(constraint, values));
  const floats = violated ? [] : floatsAt(model.floats, values);
  if (!floats.every(Number.isFinite)) return "a float has no finite value";
  const wrong =
    violated ??
    model.floats?.checks.find(({ step, ends, control }) => Number(liesWithin(floats[step], ends)) !== values[control]);
  return wrong && `constraint ${describeOrigin(wrong.origin)} is violated`;
}

function controlAgrees({ control, half }: Control, truth: boolean, values: Values): boolean {
  return values[control] === 1 ? truth : values[control] === 0 && (half || !truth);
}

function sumLiesIn({ coefficients, variables }: Sum, allowed: Domain, values: Values): boolean {
  let total = 0;
  let magnitude = 0;
  for (let term = 0; term < variables.length; term++) {
    const product = coefficients[term] * values[variables[term]];
    total += product;
    magnitude += Math.abs(product);
  }
  if (magnitude <= Number.MAX_SAFE_INTEGER) return contains(allowed, total);
  const exact = variables.reduce((sum, variable, at) => sum + BigInt(coefficients[at]) * BigInt(values[variable]), 0n);
  return rangesOf(allowed).some(([low, high]) => low <= exact && exact <= high);
}

function isRow({ variables, rows }: Rows, values: Values): boolean {
  const width = variables.length;
  const matchesAt = (start: number): boolean => {
    for (let column = 0; column < width; column++) if (rows[start + column] !== values[variables[column]]) return false;
    return true;
  };
  // Where the table is a look-up in an array, the first variable names the row.
  if (matchesAt((values[variables[0]] - 1) * width)) return true;
  for (let start = 0; start < rows.length; start += width) if (matchesAt(start)) return true;
  return false;
}

function areDifferent({ variables, except }: AllDifferent, values: Values): boolean {
  const counted = variables.map((variable) => values[variable]).filter((value) => !contains(except, value));
  return new Set(counted).size === counted.length;
}

/**
 * Division rounds towards zero, and a remainder has the dividend's sign. NaN stands for "undefined". A product that
 * had to be rounded is at least 2⁵³ in size, so it equals no variable's value.
 */
function calculate(operator: Arithmetic["operator"], a: number, b: number): number {
  switch (operator) {
    case "times":
      return a * b;
    case "div":
      return (a - (a % b)) / b;
    case "mod":
      return a % b;
    case "pow":
      return power(a, b);
    case "abs":
      return Math.abs(a);
  }
}

/** 0⁰ = 1, and a negative exponent gives 1 div base^|exponent|. */
function power(base: number, exponent: number): number {
  if (exponent === 0 || base === 1) return 1;
  if (base === -1) return exponent % 2 === 0 ? 1 : -1;
  if (base === 0) return exponent > 0 ? 0 : NaN;
  if (exponent < 0) return 0;
  return exponent > 53 ? Infinity : Number(BigInt(base) ** BigInt(exponent));
}

function extremumOf({ operator, variables }: Extremum, values: Values): number {
  return variables.map((variable) => values[variable]).reduce((a, b) => Math[operator](a, b));
}

function areInverse({ variables, base, inverse, inverseBase }: Inverse, values: Values): boolean {
  return (
    variables.length === inverse.length &&
    variables.every((variable, position) => {
      const partner: number | undefined = inverse[values[variable] - base];
      return partner !== undefined && values[partner] === inverseBase + position;
    })
  );
}

function isCircuit({ variables, base }: Circuit, values: Values): boolean {
  let node = 0;
  for (let steps = 1; steps <= variables.length; steps++) {
    node = values[variables[node]] - base;
    if (node < 0 || node >= variables.length) return false;
    if (node === 0) return steps === variables.length;
  }
  return false;
}
