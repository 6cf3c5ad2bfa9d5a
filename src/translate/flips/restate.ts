import * as domains from "../../model/domain.js";
import { sumRange, type Constraint, type Model, type ReifiedLinear } from "../../model/model.js";
import type { WorkingModel } from "../reformulate.js";

/** A sum that is tested several times gets a variable of its own if it has at most this many values. */
const MAX_COUNTED = 16;

/**
 * A bound from above on the objective itself holds at the optimum, if it holds anywhere, and so is left out. One from
 * below is nearly always a hint that other constraints imply. It goes too if `isTuned`, which is not sound.
 */
export function withoutCostBounds(model: Model, isTuned: boolean): Model {
  const { objective } = model;
  if (!objective) return model;
  const prices = new Map(objective.variables.map((variable, term) => [variable, objective.coefficients[term]]));
  const constraints = model.constraints.flatMap((constraint): Constraint[] => {
    if (constraint.kind !== "linear" || constraint.variables.length !== prices.size) return [constraint];
    const { variables, coefficients, allowed } = constraint;
    const ratio = (prices.get(variables[0]) ?? NaN) / coefficients[0];
    const isCost =
      Number.isInteger(ratio) &&
      variables.every((variable, term) => prices.get(variable) === ratio * coefficients[term]);
    if (!isCost || domains.isFixed(allowed)) return [constraint];
    const reach = sumRange(constraint, model.variables);
    const wider = domains.union(
      allowed,
      ratio > 0 ? [domains.highest(allowed), reach[1]] : [reach[0], domains.lowest(allowed)],
    );
    return domains.isSubset(reach, wider) || (isTuned && wider.length === 2) ? [] : [{ ...constraint, allowed: wider }];
  });
  return { ...model, constraints };
}

/** Several tests of one short sum become tests of a counter, which one equation ties, in place of slack for each. */
export function withCounters(model: WorkingModel): WorkingModel {
  const bySum = new Map<string, (ReifiedLinear & Constraint)[]>();
  for (const test of model.constraints) {
    if (test.kind !== "reifiedLinear" || test.variables.length < 4) continue;
    const key = `${test.coefficients} ${test.variables}`;
    if (!bySum.get(key)?.push(test)) bySum.set(key, [test]);
  }
  const variables = [...model.variables];
  const replaced = new Map<Constraint, Constraint[]>();
  for (const tests of bySum.values()) {
    const [low, high] = sumRange(tests[0], variables);
    if (tests.length < 2 || high - low >= MAX_COUNTED) continue;
    const { origin, coefficients, variables: terms } = tests[0];
    const counter =
      variables.push({ name: "counter", domain: [low, high], introduced: true, origin, encoding: "domain-wall" }) - 1;
    for (const test of tests) replaced.set(test, [{ ...test, coefficients: [1], variables: [counter] }]);
    const sum = { coefficients: [...coefficients, -1], variables: [...terms, counter] };
    replaced.get(tests[0])?.push({ kind: "linear", ...sum, allowed: [0, 0], origin, defines: counter });
  }
  return { ...model, variables, constraints: model.constraints.flatMap((each) => replaced.get(each) ?? each) };
}
