import type { Affine, Constraint, Element } from "../../../model/model.js";
import { boundOn, type Bound } from "./bounds.js";
import { requirementsOf, type Requirement } from "../../../analysis/requirements.js";
import type { Shifted, Structure } from "./structure.js";

/** An array over the nodes of a tour, in which each entry follows from that of the node before or after. */
export interface Chain {
  /** If so, a node's bounds are on the entry of the node that it points to, and otherwise on its own target. */
  readonly forwards: boolean;
  /** By node: the variable that points to another node, counting from 1. It is −1 for a node without a link. */
  readonly pointers: readonly number[];
  /** By node: the free variable that the chain sets, if any. */
  readonly targets: readonly (Shifted | undefined)[];
  /** By node. Going backwards, they hold the entry that is pointed to as the variable ENTRY. */
  readonly bounds: readonly (readonly Bound[])[];
  readonly entries: readonly number[];
}

export const ENTRY = -1;

type Lookup = Element & Constraint;

/** The chains along tours: look-ups in one array by the members of a permutation, such as load[successor[n]]. */
export function* chainsOf(structure: Structure): Iterable<Chain> {
  const tours = structure.model.constraints.flatMap((each) =>
    each.kind === "inverse"
      ? [each.variables, each.inverse]
      : each.kind === "circuit" || each.kind === "allDifferent"
        ? [each.variables]
        : [],
  );
  const elements = structure.analysis.constraintsOf("element");
  const sizes = new Set(elements.map(({ variables }) => variables.length));
  let mentions: Map<number, Requirement[]> | undefined;
  for (const tour of tours.filter(({ length }) => length > 2 && sizes.has(length))) {
    const nodes = new Map(tour.map((variable, node) => [structure.sums.expanded(variable).variables[0], node]));
    const arrays = new Map<string, (Lookup | undefined)[]>();
    for (const element of elements.filter(({ variables }) => variables.length === tour.length)) {
      const node = nodes.get(structure.shifted(structure.sums.expanded(element.index))?.variable ?? -1);
      if (node === undefined) continue;
      const key = element.variables.join();
      if (!arrays.has(key))
        arrays.set(
          key,
          tour.map(() => undefined),
        );
      arrays.get(key)![node] = element;
    }
    for (const lookups of arrays.values()) {
      const chain = chainOf(structure, lookups, (mentions ??= mentionsOfResults(structure, elements)));
      if (chain) yield chain;
    }
  }
}

function mentionsOfResults(structure: Structure, elements: readonly Element[]): Map<number, Requirement[]> {
  const mentions = new Map(elements.map(({ result }): [number, Requirement[]] => [result, []]));
  for (const requirement of requirementsOf(structure.analysis))
    for (const { sum } of requirement.tests)
      for (const variable of sum.variables) mentions.get(variable)?.push(requirement);
  return mentions;
}

function chainOf(
  structure: Structure,
  lookups: readonly (Lookup | undefined)[],
  mentions: Map<number, Requirement[]>,
): Chain | undefined {
  const { variables: entries } = lookups.find((lookup) => lookup)!;
  const freeOf = (sum: Affine): Shifted | undefined => {
    const shifted = structure.shifted(sum);
    return shifted && structure.isAvailable(shifted.variable) ? shifted : undefined;
  };
  const entryTargets = entries.map((entry) => freeOf(structure.sums.expanded(entry)));
  /** The bounds on the entry that a node points to, which involve the node's own entry. */
  const onward = lookups.map((lookup, node): Bound[] => {
    if (!lookup) return [];
    const { result } = lookup;
    if (structure.definers[result] !== lookup)
      return [{ rest: structure.sums.expanded(result), from: 0, to: 0, waivers: [] }];
    const own = structure.sums.expanded(entries[node]).variables;
    return (mentions.get(result) ?? [])
      .flatMap((requirement) =>
        requirement.tests
          .filter(({ sum }) => sum.variables.includes(result))
          .map((test) => boundOn(result, test, requirement)),
      )
      .filter((bound) => bound !== undefined)
      .filter(({ rest, from }) => (own.length === 0 ? from > -Infinity : rest.variables.length > 0));
  });
  const all = onward.flat();
  const hasSource = onward.some((bounds, node) => bounds.length > 0 && structure.spanOf(entries[node]) === 0);
  const isSettable = entries.every((entry, node) => entryTargets[node] || structure.spanOf(entry) === 0);
  const forwards =
    isSettable && (all.some(({ to }) => to === Infinity) || (hasSource && all.every(({ from }) => from > -Infinity)));
  const pointers = lookups.map((lookup, node) => (lookup && onward[node].length > 0 ? lookup.index : -1));
  if (forwards) {
    const bounds = onward.map((list) => list.filter(({ from }) => from > -Infinity));
    return { forwards, pointers, targets: entryTargets, bounds, entries };
  }
  const targets = lookups.map((lookup, node) =>
    !lookup || pointers[node] < 0
      ? undefined
      : structure.definers[lookup.result] === lookup
        ? entryTargets[node]
        : freeOf(structure.sums.expanded(lookup.result)),
  );
  const bounds = onward.map((list, node) =>
    list.flatMap((bound) => (targets[node] ? solvedFor(targets[node].variable, bound) : [])),
  );
  return { forwards, pointers, targets: targets.map((target) => target && { ...target, offset: 0 }), bounds, entries };
}

/** ENTRY ∈ (from..to) + rest, as a lower bound or an equation for a variable of the rest. */
function solvedFor(variable: number, { rest, from, to, waivers }: Bound): Bound[] {
  if (!rest.variables.includes(variable)) return [];
  const sum = {
    coefficients: [-1, ...rest.coefficients],
    variables: [ENTRY, ...rest.variables],
    constant: rest.constant,
  };
  const test = { sum, allowed: [-to, -from] };
  const bound = boundOn(variable, test, { tests: [test], waivers });
  return bound && bound.from > -Infinity ? [bound] : [];
}
