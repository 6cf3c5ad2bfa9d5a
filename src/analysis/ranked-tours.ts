import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { cached, groupBy } from "../support/collections.js";
import type { Analysis } from "./analysis.js";
import type { Literal } from "./cardinalities.js";
import { allowedBy } from "./differences.js";
import type { FreePermutation } from "./free-permutations.js";
import type { ArcCase, RankedArcs } from "./ranked-arcs.js";

/** A node of a tour. Node 0 is the start, which need not have a rank. */
export interface TourNode {
  readonly successor: number;
  /** The successors' value that leads here. */
  readonly value: number;
  readonly rank?: number;
}

/** Ranks that allow exactly the tours through all nodes. The node at step t may get the rank origin + t·direction. */
export interface RankedTour {
  readonly nodes: readonly TourNode[];
  /** By node: those that may follow it. */
  readonly heads: readonly (readonly number[])[];
  readonly origin: number;
  readonly direction: 1 | -1;
  /** A tour allows no other ranks. */
  readonly isUnique: boolean;
}

export function rankedTourOf(
  permutation: FreePermutation,
  ranked: RankedArcs,
  analysis: Analysis,
): RankedTour | undefined {
  for (const direction of [1, -1] as const) {
    const nodes = nodesOf(permutation, ranked, direction);
    const tour = nodes && new TourCheck(nodes, ranked, direction, analysis).tour();
    if (tour) return tour;
  }
  return undefined;
}

/** Pairs each successor and each value with a rank, by the differences that must rise. */
function nodesOf(
  permutation: FreePermutation,
  { ranks, cases }: RankedArcs,
  direction: 1 | -1,
): TourNode[] | undefined {
  const successorOf = new Map<number, number>();
  const valueOf = new Map<number, number>();
  for (const { taken, differences } of cases.flat()) {
    if (taken.length !== 1 || differences === "impossible") continue;
    for (const { variable, minus, allowed } of differences) {
      const gaps = domains.shift(allowed, 0, direction);
      if (minus === undefined || (domains.lowest(gaps) <= 0 && domains.highest(gaps) >= 0)) continue;
      const [tail, head] = domains.lowest(gaps) > 0 ? [minus, variable] : [variable, minus];
      successorOf.set(tail, taken[0].variable);
      valueOf.set(head, taken[0].value);
    }
  }
  const inner = ranks.filter((rank) => successorOf.has(rank) && valueOf.has(rank));
  const nodes = inner.map((rank) => ({ successor: successorOf.get(rank)!, value: valueOf.get(rank)!, rank }));
  const successors = permutation.variables.filter((variable) => nodes.every((node) => node.successor !== variable));
  const values = permutation.values.filter((value) => nodes.every((node) => node.value !== value));
  if (nodes.length !== permutation.values.length - 1 || successors.length !== 1 || values.length !== 1)
    return undefined;
  return [{ successor: successors[0], value: values[0], rank: ranks.find((rank) => !inner.includes(rank)) }, ...nodes];
}

type Arc = readonly [tail: number, head: number];

/** Shows that the ranks forbid every short cycle, and no tour. */
class TourCheck {
  private readonly last: number;
  private readonly nodeOfSuccessor: ReadonlyMap<number, number>;
  private readonly nodeOfValue: ReadonlyMap<number, number>;
  private readonly nodeOfRank: ReadonlyMap<number | undefined, number>;
  /** By arc: how far the ranks may rise along it, if it is taken. */
  private readonly rises = new Map<string, Domain>();

  constructor(
    private readonly nodes: readonly TourNode[],
    private readonly ranked: RankedArcs,
    private readonly direction: 1 | -1,
    private readonly analysis: Analysis,
  ) {
    this.last = nodes.length - 1;
    this.nodeOfSuccessor = new Map(nodes.map(({ successor }, node) => [successor, node]));
    this.nodeOfValue = new Map(nodes.map(({ value }, node) => [value, node]));
    this.nodeOfRank = new Map(nodes.map(({ rank }, node) => [rank, node]));
    ranked.cases.forEach((cases) => this.narrowRises(cases));
  }

  tour(): RankedTour | undefined {
    const { nodes, direction, analysis } = this;
    const arcs = nodes
      .flatMap(({ successor: variable }) =>
        domains.valuesOf(analysis.domainOf(variable)).map((value) => this.arcOf({ variable, value })),
      )
      // The start cannot follow itself, since the other nodes would then form a cycle.
      .filter((arc) => this.riseAlong(arc).length > 0 && (arc[0] !== 0 || arc[1] !== 0));
    if (!arcs.every((arc) => arc.includes(0) || domains.lowest(this.riseAlong(arc)) > 0)) return undefined;
    const heads = nodes.map((_, node) => arcs.filter(([tail]) => tail === node).map(([, head]) => head));
    if (heads.some((each) => each.length === 0)) return undefined;

    const values = nodes
      .slice(1)
      .map(({ rank }) => analysis.domainOf(rank!))
      .reduce(domains.union);
    const extreme = direction === 1 ? domains.lowest(values) : domains.highest(values);
    const origin = [-1, 0, 1].map((offset) => extreme + offset * direction).find((each) => this.allows(each, heads));
    if (origin === undefined) return undefined;
    const isExact = arcs.every((arc) => arc[1] === 0 || domains.isFixed(this.riseAlong(arc)));
    const isUnique = nodes[0].rank === undefined && (domains.sizeOf(values) === this.last || isExact);
    return { nodes, heads, origin, direction, isUnique };
  }

  private arcOf({ variable, value }: Literal): Arc {
    return [this.nodeOfSuccessor.get(variable)!, this.nodeOfValue.get(value)!];
  }

  private riseAlong(arc: Arc): Domain {
    return cached(this.rises, arc.join(), () => domains.INTEGERS);
  }

  private narrowRises(cases: readonly ArcCase[]): void {
    const takings = cases.flatMap(({ taken, differences }) =>
      taken.map((each) => ({ arc: this.arcOf(each), differences })),
    );
    for (const [key, group] of groupBy(takings, ({ arc }) => arc.join())) {
      const { arc } = group[0];
      const [tail, head] = arc.map((node) => this.nodes[node].rank);
      const gaps = group.map(({ differences }) => {
        if (differences === "impossible") return domains.EMPTY;
        return head === undefined ? domains.INTEGERS : allowedBy(differences, head, tail);
      });
      const rises = domains.shift(gaps.reduce(domains.union), 0, this.direction);
      this.rises.set(key, domains.intersect(this.riseAlong(arc), rises));
    }
  }

  /** Whether every tour along `heads` satisfies every check, when it is numbered from `origin`. */
  private allows(origin: number, heads: RankedTour["heads"]): boolean {
    const ranksAt = (steps: Domain): Domain => domains.shift(steps, origin, this.direction);
    const anySteps = this.nodes.map((_, node) => {
      if (node === 0) return [0, 0];
      return domains.range(heads[0].includes(node) ? 1 : 2, heads[node].includes(0) ? this.last : this.last - 1);
    });
    const fitsDomain = ({ rank }: TourNode, node: number): boolean =>
      rank === undefined || domains.isSubset(ranksAt(anySteps[node]), this.analysis.domainOf(rank));
    const isSatisfied = ({ differences, ...assumed }: ArcCase): boolean => {
      const [taken, avoided] = [assumed.taken, assumed.avoided].map((arcs) => arcs.map((each) => this.arcOf(each)));
      if (!canOccur(taken, heads)) return true;
      if (differences === "impossible") return false;
      const facts = new ArcFacts(taken, avoided, anySteps);
      return differences.every(({ variable, minus, allowed }) => {
        const node = this.nodeOfRank.get(variable)!;
        if (minus === undefined) return domains.isSubset(ranksAt(facts.stepsOf(node)), allowed);
        const gaps = facts.stepsBetween(this.nodeOfRank.get(minus)!, node);
        return domains.isSubset(domains.shift(gaps, 0, this.direction), allowed);
      });
    };
    return this.nodes.every(fitsDomain) && this.ranked.cases.every((cases) => cases.every(isSatisfied));
  }
}

/** False only if no tour takes all the arcs. */
function canOccur(arcs: readonly Arc[], heads: RankedTour["heads"]): boolean {
  const clash = ([a, b]: Arc, [c, d]: Arc): boolean => (a === c) !== (b === d) || (a === d && b === c);
  return arcs.every((arc) => heads[arc[0]].includes(arc[1]) && arcs.every((other) => !clash(arc, other)));
}

/** What is known of a tour's steps, given that it takes some arcs and avoids others. */
class ArcFacts {
  constructor(
    private readonly taken: readonly Arc[],
    private readonly avoided: readonly Arc[],
    private readonly anySteps: readonly Domain[],
  ) {}

  stepsOf(node: number): Domain {
    const last = this.anySteps.length - 1;
    if (node === 0) return [0, 0];
    if (this.takes(0, node)) return [1, 1];
    if (this.takes(node, 0)) return [last, last];
    const possible = domains.range(this.avoids(0, node) ? 2 : 1, this.avoids(node, 0) ? last - 1 : last);
    return domains.intersect(possible, this.anySteps[node]);
  }

  /** The step of `to` less that of `from`. */
  stepsBetween(from: number, to: number): Domain {
    const [starts, ends] = [from, to].map((node) => this.stepsOf(node));
    if (starts.length === 0 || ends.length === 0) return domains.EMPTY;
    const gaps = domains.range(ends[0] - starts[1], ends[1] - starts[0]);
    if (from === 0 || to === 0) return gaps;
    if (this.takes(from, to)) return [1, 1];
    if (this.takes(to, from)) return [-1, -1];
    return domains.subtract(gaps, [this.avoids(to, from) ? -1 : 0, this.avoids(from, to) ? 1 : 0]);
  }

  private takes(from: number, to: number): boolean {
    return this.taken.some(([tail, head]) => tail === from && head === to);
  }

  private avoids(from: number, to: number): boolean {
    const isDisplaced = this.taken.some(([tail, head]) => (tail === from) !== (head === to));
    return isDisplaced || this.avoided.some(([tail, head]) => tail === from && head === to);
  }
}
