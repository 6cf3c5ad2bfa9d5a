import { fromRanges, fromValues, intersect, range, rangesOf, valuesOf, type Domain } from "../../model/domain.js";
import type { Element, Extremum, Relation } from "../../model/model.js";
import type { Interval } from "../intervals.js";
import { equation } from "../sums.js";
import type { Workspace } from "../workspace.js";
import { table } from "./table.js";

// Constraints whose result is one of their variables.

export function unionOf(domains: readonly Domain[]): Domain {
  return fromRanges([...new Set(domains)].flatMap(rangesOf));
}

export function simplifyElement(constraint: Element, { variables: store }: Workspace): Relation | undefined {
  const [index, result] = [store.representative(constraint.index), store.representative(constraint.result)];
  const variables = constraint.variables.map((variable) => store.representative(variable));
  store.narrow(index, range(1, variables.length));
  const domainAt = (position: number): Domain => store.domainOf(variables[position - 1]);
  const wanted = store.domainOf(result);
  const positions = valuesOf(store.domainOf(index)).filter((at) => intersect(domainAt(at), wanted).length > 0);
  store.narrow(index, fromValues(positions));

  const first = variables[positions[0] - 1];
  if (positions.every((position) => variables[position - 1] === first)) return equation(result, first);
  if (positions.every((position) => store.valueOf(variables[position - 1]) !== undefined)) {
    const cells = positions.flatMap((position) => [position, domainAt(position)[0]]);
    return table([index, result], Float64Array.from(cells), false);
  }
  store.narrow(result, unionOf(positions.map(domainAt)));
  return { kind: "element", index, variables, result };
}

export function simplifyExtremum(constraint: Extremum, { variables: store }: Workspace): Relation | undefined {
  const { operator } = constraint;
  const result = store.representative(constraint.result);
  // A minimum is the maximum in a mirror.
  const mirrored = (bounds: Interval): Interval => (operator === "max" ? bounds : [-bounds[1], -bounds[0]]);
  const low = (variable: number): number => mirrored(store.boundsOf(variable))[0];
  const high = (variable: number): number => mirrored(store.boundsOf(variable))[1];

  const all = [...new Set(constraint.variables.map((variable) => store.representative(variable)))];
  const leader = all.reduce((best, variable) => (low(variable) > low(best) ? variable : best));
  const floor = Math.max(low(leader) + 1, low(result));
  const variables = all.filter((variable) => variable === leader || high(variable) >= floor);
  if (variables.length === 1) return equation(result, leader);

  const ceiling = variables.reduce((most, variable) => Math.max(most, high(variable)), -Infinity);
  store.tighten(result, mirrored([low(leader), ceiling]));
  for (const variable of variables) store.tighten(variable, mirrored([-Infinity, high(result)]));
  return { kind: "extremum", operator, variables, result };
}
