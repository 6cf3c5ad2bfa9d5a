import type { FactoredQubo } from "../../../src/qubo/factored.js";
import { findNeighbourhoods, Narrowing, type Finder } from "../../../src/samplers/anneal/neighbourhoods/finders.js";
import { Walker } from "../../../src/samplers/anneal/walker.js";
import { Random } from "../../../src/support/random.js";

/** A walker with every neighbourhood that fits its first state, and the names of their classes. */
export function walkerOf(qubo: FactoredQubo, seed: number, doubted = new Set<Finder>()): Walker & { kinds: string[] } {
  const random = new Random(seed);
  const found = findNeighbourhoods(qubo.factors, random, { narrowing: Narrowing.Earliest, doubted });
  const walker = new Walker(qubo, found, random);
  if (!walker.isFit) return walkerOf(qubo, seed, doubted.add(found.presuming[0]));
  return Object.assign(walker, { kinds: found.neighbourhoods.map(({ constructor }) => constructor.name) });
}
