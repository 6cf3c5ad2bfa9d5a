import {
  contains,
  highest,
  isFixed,
  lowest,
  nearest,
  sizeOf,
  valueAtRank,
  type Domain,
} from "../../../model/domain.js";
import type { Random } from "../../../support/random.js";

const CYCLE_ATTEMPTS = 20;

export function randomValue(domain: Domain, random: Random): number {
  if (domain.length === 2) return domain[0] + Math.floor(random.fraction() * (domain[1] - domain[0] + 1));
  if (domain.length <= 16) return valueAtRank(domain, Math.floor(random.fraction() * sizeOf(domain)));
  const at = 2 * random.below(domain.length >> 1);
  return domain[at] + Math.floor(random.fraction() * (domain[at + 1] - domain[at] + 1));
}

/** A random value for each domain, all distinct, or undefined if there is no such choice. */
export function distinctValues(domains: readonly Domain[], random: Random): number[] | undefined {
  const holders = new Map<number, number>();
  const chosen = domains.map(() => NaN);
  const order = [...domains.keys()];
  random.shuffle(order);
  for (const member of order) {
    const free = freeValue(domains[member], holders, random);
    if (free !== undefined) holders.set((chosen[member] = free), member);
    else if (!augment(member, domains, holders, chosen)) return undefined;
  }
  return chosen;
}

/** Scans on from a random value, wrapping round once. */
function freeValue(domain: Domain, holders: ReadonlyMap<number, number>, random: Random): number | undefined {
  let value = randomValue(domain, random);
  for (let tries = 0; tries < 8 && holders.has(value); tries++) value = randomValue(domain, random);
  for (let left = sizeOf(domain); left > 0; left--) {
    if (!holders.has(value)) return value;
    value = successorIn(domain, value);
  }
  return undefined;
}

function successorIn(domain: Domain, value: number): number {
  if (value === highest(domain)) return lowest(domain);
  return nearest(domain, value + 1) === value + 1 ? value + 1 : domain[domain.lastIndexOf(value) + 1];
}

/** Breadth-first search for a chain of members that can each hand their value on, ending at a free value. */
function augment(start: number, domains: readonly Domain[], holders: Map<number, number>, chosen: number[]): boolean {
  const wantedBy = new Map<number, number>();
  const queue = [start];
  for (const member of queue) {
    let value = lowest(domains[member]);
    for (let left = sizeOf(domains[member]); left > 0; left--, value = successorIn(domains[member], value)) {
      if (wantedBy.has(value)) continue;
      wantedBy.set(value, member);
      const holder = holders.get(value);
      if (holder !== undefined) {
        queue.push(holder);
        continue;
      }
      for (let taker = wantedBy.get(value); taker !== undefined; taker = wantedBy.get(value)) {
        holders.set(value, taker);
        [chosen[taker], value] = [value, chosen[taker]];
      }
      return true;
    }
  }
  return false;
}

/**
 * Successors that form one cycle, found greedily, or undefined. Given fixed arcs, the nodes' own order is tried first:
 * where copies of a depot split a tour into routes, it keeps each route between its own two.
 */
export function singleCycle(domains: readonly Domain[], base: number, random: Random): number[] | undefined {
  const nodes = [...domains.keys()].reverse();
  const firstFixed = domains.findIndex(isFixed);
  let cycle = firstFixed < 0 ? undefined : greedyCycle(domains, base, firstFixed, nodes);
  for (let attempt = 0; attempt < CYCLE_ATTEMPTS && !cycle; attempt++) {
    random.shuffle(nodes);
    cycle = greedyCycle(domains, base, nodes[0], nodes);
  }
  return cycle;
}

/** Goes on from each node to the last of `nodes` that it can. */
function greedyCycle(
  domains: readonly Domain[],
  base: number,
  from: number,
  nodes: readonly number[],
): number[] | undefined {
  const forcedBy = new Map(
    [...domains.keys()].filter((node) => isFixed(domains[node])).map((node) => [domains[node][0] - base, node]),
  );
  let first = from;
  for (let left = domains.length; left > 0 && forcedBy.has(first); left--) first = forcedBy.get(first)!;
  const unvisited = nodes.filter((node) => node !== first);
  const successors = domains.map(() => NaN);
  let node = first;
  while (unvisited.length > 0) {
    const domain = domains[node];
    const at = unvisited.findLastIndex(
      (next) => contains(domain, base + next) && (isFixed(domain) || !forcedBy.has(next)),
    );
    if (at < 0) return undefined;
    successors[node] = base + unvisited[at];
    node = unvisited.splice(at, 1)[0];
  }
  successors[node] = base + first;
  return contains(domains[node], base + first) ? successors : undefined;
}
