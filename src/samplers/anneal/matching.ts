import { contains, highest, lowest, nearest, sizeOf, type Domain } from "../../model/domain.js";
import { valueAtRank } from "../../qubo/layout.js";
import type { Random } from "../../support/random.js";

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

/** Successors that form one cycle, found greedily, or undefined. */
export function singleCycle(domains: readonly Domain[], base: number, random: Random): number[] | undefined {
  const forced = new Set(domains.filter((domain) => sizeOf(domain) === 1).map((domain) => domain[0] - base));
  const unvisited = [...domains.keys()];
  random.shuffle(unvisited);
  const first = unvisited.splice(
    Math.max(
      0,
      unvisited.findIndex((node) => !forced.has(node)),
    ),
    1,
  )[0];
  const successors = domains.map(() => NaN);
  let node = first;
  while (unvisited.length > 0) {
    const domain = domains[node];
    const at = unvisited.findLastIndex(
      (next) => contains(domain, base + next) && (sizeOf(domain) === 1 || !forced.has(next)),
    );
    if (at < 0) return undefined;
    successors[node] = base + unvisited[at];
    node = unvisited.splice(at, 1)[0];
  }
  successors[node] = base + first;
  return contains(domains[node], base + first) ? successors : undefined;
}
