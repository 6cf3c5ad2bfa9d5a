import { expect } from "vitest";
import { contains, valuesOf } from "../../../src/model/domain.js";
import { costAt, type Model } from "../../../src/model/model.js";
import { presolve } from "../../../src/presolve/presolve.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import type { LocalModel } from "../../../src/samplers/anneal/local-model/local-model.js";
import { findNeighbourhoods, Narrowing, type Finder } from "../../../src/samplers/anneal/neighbourhoods/finders.js";
import { Walker } from "../../../src/samplers/anneal/walker.js";
import { Random } from "../../../src/support/random.js";
import { enumerate, product } from "../../model/solutions.js";

/** A walker with every neighbourhood that fits its first state, the names of their classes, and what they keep. */
export function walkerOf(local: LocalModel, seed: number, doubted = new Set<Finder>()) {
  const random = new Random(seed);
  const found = findNeighbourhoods(local, random, { narrowing: Narrowing.Earliest, doubted });
  const walker = new Walker(local, found, random);
  if (!walker.isFit) return walkerOf(local, seed, doubted.add(found.presuming[0]));
  const kinds = found.neighbourhoods.map(({ constructor }) => constructor.name);
  return Object.assign(walker, { kinds, kept: found.neighbourhoods.flatMap(({ kept }) => kept) });
}

/** The energy from the independent variables and the weights alone, with nothing that moves have kept up to date. */
export function energyAfresh(walker: Walker) {
  const { network, weights } = walker.state;
  const values = walker.snapshot();
  const all = [...network.nodes.keys()];
  network.derive(
    all.filter((node) => network.nodes[node].target),
    values,
  );
  let energy = 0;
  for (const node of all.slice(network.definitions))
    energy += weights[network.output[node]] * network.evaluate(node, network.sumAt(node, values), values);
  network.counters.list.forEach(({ variables, except }, counter) => {
    const taken = variables.map(({ index }) => values[index]).filter((value) => !contains(except, value));
    for (const [at, value] of taken.entries()) {
      const earlier = taken.slice(0, at).filter((other) => other === value).length;
      energy += earlier * weights[network.counters.slots[counter].base + value];
    }
  });
  return energy;
}

/** The states without violations must be exactly the presolved model's solutions, each at its cost. */
export function expectFaithful(original: Model) {
  const { model, refuted } = presolve(original);
  if (refuted) return;
  const local = localModelOf(model);
  const walker = new Walker(
    local,
    { neighbourhoods: [], slots: local.variables.length, narrowing: Narrowing.None, presuming: [] },
    new Random(1),
  );
  const { state } = walker;
  const independent = local.variables.filter(({ isRoot, index }) => isRoot && state.network.definer[index] < 0);
  const found = new Set<string>();
  for (const tuple of product(independent.map(({ domain }) => valuesOf(domain)))) {
    independent.forEach(({ index }, at) => (state.values[index] = tuple[at]));
    state.refresh();
    if (state.violations === 0) found.add(`${walker.solutionOf(walker.snapshot())} at ${walker.cost}`);
  }
  expect(found).toEqual(new Set(enumerate(model).map((solution) => `${solution} at ${costAt(model, solution)}`)));
}
