import * as domains from "../../model/domain.js";
import type { Arithmetic, Circuit, ReifiedLinear, ReifiedTable, Relation, Rows, Table } from "../../model/model.js";
import type { Presolved } from "../../presolve/presolved.js";
import { minus, scaled, times, type ConstrainedModel, type Expression } from "../../qubo/constrained-model.js";
import { stateGraph } from "./graph.js";
import { ONE, Program } from "./program.js";

/** A constrained model whose feasible points, without its auxiliaries, are the presolved model's solutions, at equal cost. */
export function constrain({ model, refuted }: Pick<Presolved, "model" | "refuted">): ConstrainedModel {
  const program = new Program(model.variables);
  if (refuted) program.demand(program.integer(0, 1), ">=", 2);
  for (const constraint of model.constraints) state(program, constraint);
  program.closeHoles();
  const objective: Expression = model.objective ? [...program.sumOf(model.objective), [model.objective.constant]] : [];
  return { variables: program.variables, constraints: program.constraints, objective };
}

function state(program: Program, relation: Relation): void {
  const operands = (): Expression[] => relation.variables.map((variable) => program.valueOf(variable));
  switch (relation.kind) {
    case "linear": {
      const sum = program.sumOf(relation);
      return program.confine(sum, program.rangesWithin(sum, relation.allowed));
    }
    case "reifiedLinear":
      return reifiedLinear(program, relation);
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
      return arithmetic(program, relation.operator, operands(), program.valueOf(relation.result));
    case "extremum":
      return extremum(program, relation.operator, operands(), program.valueOf(relation.result));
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

function reifiedLinear(program: Program, relation: ReifiedLinear): void {
  const [sum, control] = [program.sumOf(relation), program.valueOf(relation.control)];
  const inside = program.rangesWithin(sum, relation.allowed);
  const outside = program.rangesWithin(sum, relation.half ? domains.INTEGERS : domains.complement(relation.allowed));
  if (inside.length === 1 && outside.length === 1)
    return program.confine(sum, [...inside, ...outside], [control, minus(ONE, control)]);
  const choice = program.choice(inside.length + outside.length);
  program.confine(sum, [...inside, ...outside], choice);
  program.demand(minus(choice.slice(0, inside.length).flat(), control), "==");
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
    const { low, high } = program.variables[variable];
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
    if (!domains.contains(except, value) && !takers.get(value)?.push(indicator)) takers.set(value, [indicator]);
  }
  for (const group of takers.values()) if (group.length > 1) program.demand(group.flat(), "<=", 1);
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
): void {
  for (const operand of operands) program.demand(minus(result, operand), operator === "max" ? ">=" : "<=");
  program.equate(result, operands, program.choice(operands.length));
}

/** For a quotient q and a remainder r: x = y·q + r, |r| < |y|, and r has the sign of x. */
function arithmetic(
  program: Program,
  operator: Arithmetic["operator"],
  [x, y]: readonly Expression[],
  result: Expression,
): void {
  if (operator === "times") return program.demand(minus(times(x, y), result), "==");
  if (operator === "abs") return extremum(program, "max", [x, scaled(x, -1)], result);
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
