import {
  complement,
  contains,
  fromValues,
  isSubset,
  range,
  sizeOf,
  subtract,
  valuesOf,
  type Domain,
} from "../../model/domain.js";
import type { AllDifferent, Circuit, Inverse, Relation } from "../../model/model.js";
import { linear } from "../sums.js";
import { Refutation, type Variables } from "../variables.js";
import type { Workspace } from "../workspace.js";
import { unionOf } from "./selection.js";

/** The most pairs of variable and value that one look at an inverse visits. */
const CHANNELLED_PAIRS = 1 << 18;

export function simplifyAllDifferent(constraint: AllDifferent, { variables: store }: Workspace): Relation | undefined {
  const { except } = constraint;
  const distinct = new Set<number>();
  for (const member of constraint.variables) {
    const variable = store.representative(member);
    if (distinct.has(variable)) store.narrow(variable, except);
    distinct.add(variable);
  }
  const counted = [...distinct].filter((variable) => !isSubset(store.domainOf(variable), except));
  const variables = removeTakenValues(counted, store);
  if (variables.length < 2) return undefined;

  const domains = variables.map((variable) => subtract(store.domainOf(variable), except));
  const values = sizeOf(unionOf(domains));
  if (except.length === 0 && values < variables.length) throw new Refutation();
  const total = domains.reduce((sum, domain) => sum + sizeOf(domain), 0);
  if (values === total && Number.isSafeInteger(total)) return undefined;
  if (except.length === 0 && variables.length === 2) return linear([1, -1], variables, complement([0, 0]));
  return { kind: "allDifferent", variables, except };
}

export function simplifyInverse(constraint: Inverse, { variables: store }: Workspace): Relation | undefined {
  const { base, inverseBase } = constraint;
  const variables = constraint.variables.map((variable) => store.representative(variable));
  const inverse = constraint.inverse.map((variable) => store.representative(variable));
  if (variables.length !== inverse.length) throw new Refutation();
  const settled = variables.every((variable) => store.valueOf(variable) !== undefined);
  channel(variables, base, inverse, inverseBase, store);
  channel(inverse, inverseBase, variables, base, store);
  return settled ? undefined : { kind: "inverse", variables, base, inverse, inverseBase };
}

export function simplifyCircuit(
  { base, ...constraint }: Circuit,
  { variables: store }: Workspace,
): Relation | undefined {
  const variables = constraint.variables.map((variable) => store.representative(variable));
  const nodes = range(base, base + variables.length - 1);
  variables.forEach((variable, node) => store.narrow(variable, subtract(nodes, range(base + node, base + node))));
  const next = variables.map((variable) => (store.valueOf(variable) ?? base - 1) - base);
  const open = removeTakenValues(variables, store);

  // Follow each path of fixed successors from its start. What they miss lies on a closed cycle.
  const entered = new Set(next);
  const starts = [...next.keys()].filter((node) => !entered.has(node));
  let visited = 0;
  for (const start of open.length > 0 ? starts : [0]) {
    let [end, length] = [start, 1];
    for (; next[end] >= 0 && next[end] !== start; end = next[end]) length++;
    if (length < variables.length) store.narrow(variables[end], complement(range(base + start, base + start)));
    visited += length;
  }
  if (visited < variables.length) throw new Refutation();
  return open.length > 0 ? { kind: "circuit", variables, base } : undefined;
}

/** Takes the values of the fixed variables, which must differ, from the others, and returns those others. */
function removeTakenValues(variables: readonly number[], store: Variables): number[] {
  const open = variables.filter((variable) => store.valueOf(variable) === undefined);
  const taken = fromValues(variables.flatMap((variable) => store.valueOf(variable) ?? []));
  if (sizeOf(taken) + open.length < variables.length) throw new Refutation();
  const free = complement(taken);
  if (taken.length > 0) for (const variable of open) store.narrow(variable, free);
  return open;
}

/** to[j] can name i only if from[i] can name j, and must if from[i] does. */
function channel(from: number[], fromBase: number, to: number[], toBase: number, store: Variables): void {
  const positions = range(fromBase, fromBase + to.length - 1);
  const domains: Domain[] = from.map((variable, position) => {
    store.narrow(variable, positions);
    const value = store.valueOf(variable);
    if (value !== undefined) store.fix(to[value - fromBase], toBase + position);
    return store.domainOf(variable);
  });
  if (from.length * to.length > CHANNELLED_PAIRS) return;
  for (const value of valuesOf(positions)) {
    const naming = [...domains.keys()].filter((position) => contains(domains[position], value));
    store.narrow(to[value - fromBase], fromValues(naming.map((position) => toBase + position)));
  }
}
