import { highest, isFixed, isSubset, lowest, shift, sizeOf } from "../../model/domain.js";
import { scopeOf, type Constraint, type Sum } from "../../model/model.js";
import { overRoots, sumBounds } from "../sums.js";
import type { Workspace } from "../workspace.js";
import { unboundedRoots } from "./assume-box.js";

/**
 * A last resort for a variable without a bound on one side. If it costs more further out, then past the point where
 * it satisfies each of its inequalities alone, no solution is optimal. This is the one pass that drops solutions.
 */
export function boundDominated(work: Workspace): void {
  const store = work.variables;
  if (!work.objective || unboundedRoots(work).length === 0) return;
  const uses = new Map<number, Set<Constraint>>();
  for (const constraint of work.constraints) {
    for (const variable of constraint ? scopeOf(constraint).map((each) => store.rootOf(each)) : []) {
      if (sizeOf(store.domainOf(variable)) === Infinity)
        uses.set(variable, (uses.get(variable) ?? new Set()).add(constraint!));
    }
  }
  const cost = expanded(overRoots(work.objective, store, undefined), uses, work);
  cost.variables.forEach((variable, term) => {
    // Times `outward`, the variable is one that costs more as it rises.
    const outward = cost.coefficients[term] > 0 ? 1 : -1;
    const domain = shift(store.domainOf(variable), 0, outward);
    if (domain.length !== 2 || highest(domain) !== Infinity) return;
    const needs = [...(uses.get(variable) ?? [])].map((constraint) => enoughFor(constraint, variable, outward, work));
    const enough = needs.reduce((a, b) => Math.max(a, b), lowest(domain));
    if (Number.isSafeInteger(enough)) store.narrow(variable, shift([-Infinity, enough], 0, outward));
  });
}

/** The sum that an objective variable stands for, if nothing else restricts it. Its equation then leaves `uses`. */
function expanded(objective: Sum, uses: Map<number, Set<Constraint>>, work: Workspace): Sum {
  const [variable] = objective.variables;
  const [equation, ...others] = uses.get(variable) ?? [];
  if (objective.variables.length !== 1 || others.length > 0) return objective;
  if (equation?.kind !== "linear" || !isFixed(equation.allowed)) return objective;
  const sign = equation.coefficients[equation.variables.indexOf(variable)];
  const definition = scaled(without(equation, variable), -sign);
  const reach = shift(sumBounds(definition, work.variables), sign * equation.allowed[0]);
  if (Math.abs(sign) !== 1 || !isSubset(reach, work.variables.domainOf(variable))) return objective;
  for (const constraints of uses.values()) constraints.delete(equation);
  return scaled(definition, objective.coefficients[0]);
}

/** The value of outward·variable beyond which a step back keeps the constraint satisfied, whatever the others are. */
function enoughFor(constraint: Constraint, variable: number, outward: number, work: Workspace): number {
  if (constraint.kind !== "linear" || constraint.allowed.length !== 2) return Infinity;
  const slope = outward * constraint.coefficients[constraint.variables.indexOf(variable)];
  const sign = slope > 0 ? 1 : -1;
  const [least] = shift(constraint.allowed, 0, sign);
  const [rest] = sumBounds(scaled(without(constraint, variable), sign), work.variables);
  return least === -Infinity ? -Infinity : Math.ceil((least - rest) / Math.abs(slope));
}

function without({ coefficients, variables }: Sum, variable: number): Sum {
  const term = variables.indexOf(variable);
  return { coefficients: coefficients.toSpliced(term, 1), variables: variables.toSpliced(term, 1) };
}

function scaled({ coefficients, variables }: Sum, factor: number): Sum {
  return { coefficients: coefficients.map((coefficient) => factor * coefficient), variables };
}
