import { BOOLEAN, contains, EMPTY, sizeOf, union, valuesOf, type Domain } from "../domain.js";
import type { Builder } from "./builder.js";
import type { SetVariable } from "./values.js";

// A set variable is one Boolean for each element that it may hold.

const MAX_SET_ELEMENTS = 100_000;

export function listElements(builder: Builder, universe: Domain): number[] {
  if (sizeOf(universe) > MAX_SET_ELEMENTS) builder.fail(`a set may range over at most ${MAX_SET_ELEMENTS} elements`);
  return valuesOf(universe);
}

/** The elements that any of the sets may hold, in ascending order. */
export function elementsOf(builder: Builder, sets: readonly SetVariable[]): number[] {
  return listElements(
    builder,
    sets.reduce((all, set) => union(all, set.universe), EMPTY),
  );
}

export function newSet(builder: Builder, name: string, universe: Domain, introduced: boolean): SetVariable {
  const elements = listElements(builder, universe);
  const members = new Map(elements.map((e) => [e, builder.variable(`${e} in ${name}`, BOOLEAN, introduced)]));
  return { kind: "set", universe, members };
}

/** The Boolean that tells whether the set holds the element. */
export function memberOf(builder: Builder, { universe, members }: SetVariable, element: number): number {
  return members?.get(element) ?? builder.constant(Number(contains(universe, element)));
}
