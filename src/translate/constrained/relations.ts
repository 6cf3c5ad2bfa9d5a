import { plainSum } from "../../model/affine.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Arithmetic, Circuit, ReifiedLinear, ReifiedTable, Relation, Rows, Table } from "../../model/model.js";
import { minus, ONE, scaled, times, type Expression } from "../../qubo/constrained-model.js";
import { appendTo } from "../../support/collections.js";
import { stateGraph } from "./graph.js";
import type { Program } from "./program.js";

/** How the result of a relation has to follow what its operands give. A relation may always tie it exactly. */
export type Tie = "exact" | "at least" | "at most";

export function stateRelation(program: Program, relation: Relation, tie: Tie = "exact"): void {
  const operands = (): Expression[] => relation.variables.map((variable) => program.linearOf(variable));
  switch (relation.kind) {
    case "linear": {
      const reach = program.reachOf(relation);
      return program.confine(program.sumOf(relation), rangesWithin(reach, relation.allowed), undefined, reach);
    }
    case "reifiedLinear":
      return reifiedLinear(program, relation, tie);
    case "table":
      return table(program, relation);
    case "reifiedTable":
      return reifiedTable(program, relation);
    case "allDifferent":
      return distinct(program, relation.variables, relation.except);
    case "element": {
      const choice = relation.variables.map((_, entry) => program.is(relation.index, entry + 1));
      return program.equate(program.valueOf(relation.result), operands(), choice);
    }
    case "arithmetic":
      return arithmetic(program, relation.operator, operands(), program.linearOf(relation.result), tie);
    case "extremum":
      return extremum(program, relation.operator, operands(), program.valueOf(relation.result), tie);
    case "inverse":
      return relation.variables.forEach((variable, i) =>
        relation.inverse.forEach((partner, j) => {
          const gap = minus(program.is(variable, relation.base + j), program.is(partner, relation.inverseBase + i));
          if (gap.length > 0) program.demand(gap, "==");
        }),
      );
    case "circuit":
      return circuit(program, relation);
    case "graph":
      return stateGraph(program, relation);
    default:
      return relation satisfies never;
  }
}

function reifiedLinear(program: Program, relation: ReifiedLinear, tie: Tie): void {
  const { allowed, half, control } = relation;
  const ifSo = tie === "at least" ? domains.INTEGERS : allowed;
  const ifNot = half || tie === "at most" ? domains.INTEGERS : domains.complement(allowed);
  stateImplication(program, program.valueOf(control), program.sumOf(relation), program.reachOf(relation), {
    ifSo,
    ifNot,
  });
}

/** The sum, which stays within `reach`, lies in one set if the condition is 1, and in another if it is 0. */
export function stateImplication(
  program: Program,
  condition: Expression,
  sum: Expression,
  reach: Domain,
  { ifSo, ifNot }: { readonly ifSo: Domain; readonly ifNot: Domain },
): void {
  const [inside, outside] = [ifSo, ifNot].map((set) => rangesWithin(reach, set));
  if (inside.length === 1 && outside.length === 1)
    return program.confine(sum, [...inside, ...outside], [condition, minus(ONE, condition)], reach);
  const choice = program.choice(inside.length + outside.length);
  program.confine(sum, [...inside, ...outside], choice, reach);
  program.demand(minus(choice.slice(0, inside.length).flat(), condition), "==");
}

function rangesWithin(reach: Domain, set: Domain): [number, number][] {
  return domains.rangesOf(domains.intersect(set, reach));
}

function rowsOf({ variables, rows }: Rows): number[][] {
  const width = variables.length;
  return Array.from({ length: rows.length / width }, (_, row) => [...rows.subarray(row * width, (row + 1) * width)]);
}

/** The number of columns in which the variables agree with the row. */
function matches(program: Program, { variables }: Rows, row: readonly number[]): Expression {
  return variables.flatMap((variable, column) => program.is(variable, row[column]));
}

/** One row is chosen, by the indicators of a column that names the rows if there is one. */
function table(program: Program, relation: Table): void {
  const [rows, { variables }] = [rowsOf(relation), relation];
  if (relation.forbidden)
    return rows.forEach((row) => program.demand(matches(program, relation, row), "<=", variables.length - 1));
  const key = variables.findIndex((variable, column) => {
    const [low, high] = program.reachOf(plainSum([variable]));
    return high - low < 2 * rows.length && new Set(rows.map((row) => row[column])).size === rows.length;
  });
  const choice = key < 0 ? program.choice(rows.length) : rows.map((row) => program.is(variables[key], row[key]));
  if (key >= 0 && program.indicatorsOf(variables[key]).size > rows.length) program.demand(choice.flat(), "==", 1);
  variables.forEach((variable, column) => {
    if (column !== key)
      program.equate(
        program.valueOf(variable),
        rows.map((row) => [[row[column]]]),
        choice,
      );
  });
}

function reifiedTable(program: Program, relation: ReifiedTable): void {
  const width = relation.variables.length;
  const hits = rowsOf(relation).flatMap((row) => {
    const [hit, agreeing] = [program.integer(0, 1), matches(program, relation, row)];
    program.demand(minus(agreeing, scaled(hit, width)), ">=");
    if (!relation.half) program.demand(minus(agreeing, hit), "<=", width - 1);
    return hit;
  });
  program.demand(minus(hits, program.valueOf(relation.control)), "==");
}

function distinct(program: Program, variables: readonly number[], except: domains.Domain): void {
  const takers = new Map<number, Expression[]>();
  for (const [value, indicator] of variables.flatMap((variable) => [...program.indicatorsOf(variable)])) {
    if (!domains.contains(except, value)) appendTo(takers, value, indicator);
  }
  const isOnto = except.length === 0 && takers.size === variables.length;
  for (const group of takers.values())
    if (isOnto || group.length > 1) program.demand(group.flat(), isOnto ? "==" : "<=", 1);
}

/** Miller, Tucker and Zemlin: each arc that avoids the first node leads to a later step. */
function circuit(program: Program, { variables, base }: Circuit): void {
  const nodes = variables.length;
  distinct(program, variables, domains.EMPTY);
  const steps = variables.map((_, node) => (node === 0 ? [] : program.integer(1, nodes - 1)));
  for (let node = 1; node < nodes; node++) {
    for (const [value, arc] of program.indicatorsOf(variables[node])) {
      if (value !== base)
        program.demand([...minus(steps[node], steps[value - base]), ...scaled(arc, nodes - 1)], "<=", nodes - 2);
    }
  }
}

function extremum(
  program: Program,
  operator: "min" | "max",
  operands: readonly Expression[],
  result: Expression,
  tie: Tie = "exact",
): void {
  for (const operand of operands) program.demand(minus(result, operand), operator === "max" ? ">=" : "<=");
  if (tie !== (operator === "max" ? "at least" : "at most"))
    program.equate(result, operands, program.choice(operands.length));
}

/** For a quotient q and a remainder r: x = y·q + r, |r| < |y|, and r has the sign of x. */
function arithmetic(
  program: Program,
  operator: Arithmetic["operator"],
  [x, y]: readonly Expression[],
  result: Expression,
  tie: Tie,
): void {
  if (operator === "times") return program.demand(minus(times(x, y), result), "==");
  if (operator === "abs") return extremum(program, "max", [x, scaled(x, -1)], result, tie);
  if (operator === "pow") throw new Error("presolve leaves no pow");
  const reach = (each: Expression): number => Math.max(...program.boundsOf(each).map(Math.abs));
  const sizeOf = (each: Expression): Expression => {
    if (program.boundsOf(each)[0] >= 0) return each;
    const size = program.integer(0, reach(each));
    extremum(program, "max", [each, scaled(each, -1)], size);
    return size;
  };
  const isSigned = program.boundsOf(x)[0] < 0;
  const quotient = operator === "div" ? result : program.integer(-reach(x), reach(x));
  const remainder = operator === "mod" ? result : program.integer(isSigned ? 1 - reach(y) : 0, reach(y) - 1);
  program.demand(minus([...times(y, quotient), ...remainder], x), "==");
  program.demand(minus(sizeOf(remainder), sizeOf(y)), "<=", -1);
  if (isSigned || program.boundsOf(remainder)[0] < 0) program.demand(times(remainder, x), ">=");
}
