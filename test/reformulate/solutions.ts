import { Analysis } from "../../src/analysis/analysis.js";
import { contains, valuesOf } from "../../src/model/domain.js";
import { evaluator } from "../../src/model/evaluate.js";
import { holds } from "../../src/model/holds.js";
import { scopeOf, type Assignment, type Constraint, type Model } from "../../src/model/model.js";
import type { Reformulation } from "../../src/reformulate/reformulation.js";

const MAX_STEPS = 400_000;

/** Every solution, or undefined if finding them takes too long. The definitions only choose the order of the search. */
export function solutionsOf(model: Model): Assignment[] | undefined {
  const order = searchOrder(model);
  const depthOf = new Map(order.map((variable, depth) => [variable, depth + 1]));
  const checkedAt = Array.from({ length: order.length + 1 }, (): Constraint[] => []);
  for (const constraint of model.constraints)
    checkedAt[Math.max(0, ...scopeOf(constraint).map((variable) => depthOf.get(variable)!))].push(constraint);
  const choices = order.map((variable) => valuesOf(model.variables[variable].domain));
  const values = new Float64Array(order.length);
  const solutions: Assignment[] = [];
  let steps = 0;
  const extend = (depth: number): void => {
    if (++steps > MAX_STEPS || !checkedAt[depth].every((constraint) => holds(constraint, values))) return;
    if (depth === order.length) return void solutions.push(values.slice());
    for (const value of choices[depth]) {
      values[order[depth]] = value;
      extend(depth + 1);
    }
  };
  extend(0);
  return steps > MAX_STEPS ? undefined : solutions;
}

/** Each defined variable comes as soon as its inputs have come. */
function searchOrder(model: Model): number[] {
  const analysis = new Analysis(model);
  const order = new Set<number>();
  const undefinedOnes = [...model.variables.keys()].filter((variable) => !analysis.definitionOf(variable));
  // What nothing reads comes last, so that a contradiction among the others ends the search at once.
  const turnOf = (variable: number): number =>
    analysis.sizeOf(variable) === 1 ? 0 : analysis.constraintsOn(variable).length > 0 ? 1 : 2;
  for (const variable of undefinedOnes.sort((a, b) => turnOf(a) - turnOf(b))) {
    order.add(variable);
    for (const { target, inputs } of analysis.definitions)
      if (inputs.every((input) => order.has(input))) order.add(target);
  }
  return [...order];
}

/** The way back, from a solution of the reformulated model to values for the given one. */
export function wayBack({ allVariables, places, derivations }: Reformulation, given: Model) {
  const steps = derivations.map(({ target, relation }) => ({ target, evaluate: evaluator(relation, target) }));
  return (solution: Assignment): Assignment => {
    const values = new Float64Array(allVariables.length).fill(NaN);
    places.forEach((place, variable) => (values[place] = solution[variable]));
    for (const { target, evaluate } of steps) values[target] = evaluate((variable) => values[variable]);
    return values.slice(0, given.variables.length);
  };
}

export function isSolution({ variables, constraints }: Model, values: Assignment): boolean {
  return (
    variables.every(({ domain }, variable) => contains(domain, values[variable])) &&
    constraints.every((constraint) => holds(constraint, values))
  );
}
