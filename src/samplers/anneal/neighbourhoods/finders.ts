import type { LocalModel } from "../local-model/local-model.js";
import type { Random } from "../../../support/random.js";
import { Structure } from "../structure/structure.js";
import { findCircuits } from "./circuit.js";
import { findFollowers } from "./follower.js";
import type { Neighbourhood } from "./neighbourhood.js";
import { findPermutations } from "./permutation.js";
import { findSchedule } from "./schedule.js";
import { findSubcircuits } from "./subcircuit.js";
import { findSymmetries } from "./symmetry.js";
import { findTourChains } from "./tour-chain.js";

export const enum Narrowing {
  None,
  /** Some variables follow others. No better solution is lost, but each move changes more. */
  Dominated,
  /** Everything happens as early as it can, which may lose every solution. */
  Earliest,
}

export interface Finder {
  /** Yields neighbourhoods of free variables. Each is claimed before the next is asked for. */
  readonly find: (structure: Structure, random: Random, mayPresume: boolean) => Iterable<Neighbourhood>;
  /** How far its neighbourhoods narrow the search. By default they can reach every solution. */
  readonly narrowing?: Narrowing;
  /** What its neighbourhoods keep is not proved. If they fail to, it is asked again without `mayPresume`. */
  readonly presumes?: boolean;
}

/** Every kind of neighbourhood. The earlier ones choose their variables first. */
export const FINDERS: readonly Finder[] = [
  { find: findCircuits },
  { find: findSubcircuits, presumes: true },
  { find: findPermutations },
  { find: findTourChains, narrowing: Narrowing.Earliest },
  { find: findSchedule, narrowing: Narrowing.Earliest, presumes: true },
  { find: findFollowers, narrowing: Narrowing.Dominated },
  { find: findSymmetries, presumes: true },
];

export interface Found {
  readonly neighbourhoods: readonly Neighbourhood[];
  /** The variables' slots and those that the neighbourhoods have reserved. */
  readonly slots: number;
  /** The most that any of them has. */
  readonly narrowing: Narrowing;
  /** The finders that have presumed something. */
  readonly presuming: readonly Finder[];
}

export function findNeighbourhoods(
  local: LocalModel,
  random: Random,
  options: { narrowing: Narrowing; doubted: ReadonlySet<Finder> },
): Found {
  const structure = new Structure(local);
  const neighbourhoods: Neighbourhood[] = [];
  const presuming = new Set<Finder>();
  let narrowing = Narrowing.None;
  for (const finder of FINDERS.filter((each) => (each.narrowing ?? Narrowing.None) <= options.narrowing)) {
    if (finder.narrowing && !structure.hasFree) continue;
    for (const neighbourhood of finder.find(structure, random, !options.doubted.has(finder))) {
      structure.claim(neighbourhood);
      neighbourhoods.push(neighbourhood);
      narrowing = Math.max(narrowing, finder.narrowing ?? Narrowing.None);
      if (finder.presumes && (neighbourhood.kept.length > 0 || neighbourhood.finish)) presuming.add(finder);
    }
  }
  return { neighbourhoods, slots: structure.slots, narrowing, presuming: [...presuming] };
}
