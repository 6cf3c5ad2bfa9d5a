import { appendTo } from "../../support/collections.js";
import { BOOLEAN, intersect, isFixed, isSubset, type Domain } from "../domain.js";
import type { Constraint, Linear } from "../model.js";

/** Whether unit propagation over the sums of Booleans refutes that all of `controls` are false. */
export function mustHoldOne(
  constraints: readonly Constraint[],
  domainOf: (variable: number) => Domain,
  controls: readonly number[],
): boolean {
  const watchers = watchersOf(constraints, domainOf);
  const values = new Map(controls.map((control) => [control, 0]));
  const valueOf = (variable: number): number | undefined =>
    values.get(variable) ?? (isFixed(domainOf(variable)) ? domainOf(variable)[0] : undefined);
  const canHold = ({ coefficients, variables, allowed }: Linear): boolean => {
    const end = (side: number): number =>
      variables.reduce((sum, x, at) => sum + coefficients[at] * (valueOf(x) ?? Number(side * coefficients[at] > 0)), 0);
    return intersect(allowed, [end(-1), end(1)]).length > 0;
  };
  for (const assigned of values.keys()) {
    for (const sum of watchers.get(assigned) ?? []) {
      if (!canHold(sum)) return true;
      for (const variable of sum.variables.filter((each) => valueOf(each) === undefined)) {
        const possible = [0, 1].filter((value) => (values.set(variable, value), canHold(sum)));
        values.delete(variable);
        if (possible.length === 0) return true;
        if (possible.length === 1) values.set(variable, possible[0]);
      }
    }
  }
  return false;
}

/** A longer sum is passed over, since each of its terms is tried in turn. */
const MAX_TERMS = 256;

const indexes = new WeakMap<readonly Constraint[], { read: number; watchers: Map<number, Linear[]> }>();

/** The list of constraints only grows, so each is indexed once. */
function watchersOf(constraints: readonly Constraint[], domainOf: (variable: number) => Domain): Map<number, Linear[]> {
  const index = indexes.get(constraints) ?? { read: 0, watchers: new Map<number, Linear[]>() };
  indexes.set(constraints, index);
  for (; index.read < constraints.length; index.read++) {
    const sum = constraints[index.read];
    if (
      sum.kind !== "linear" ||
      sum.variables.length > MAX_TERMS ||
      !sum.variables.every((x) => isSubset(domainOf(x), BOOLEAN))
    )
      continue;
    for (const x of sum.variables) appendTo(index.watchers, x, sum);
  }
  return index.watchers;
}
