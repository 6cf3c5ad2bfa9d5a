import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Constraint } from "../model/model.js";
import { appendTo, groupBy, sumOf } from "../support/collections.js";
import type { Analysis } from "./analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "./dataflow.js";
import { allowedBy, differencesOf, type Difference } from "./differences.js";
import type { FreePermutation } from "./free-permutations.js";
import { Specialisation } from "./specialisation.js";

/**
 * A permutation that lists items, each of which has a time. All its checks are bounds on the time at one position, or a
 * least gap between the times at neighbouring ones, and each of its costs belongs to one position.
 */
export interface TimedSequence {
  /** The permutation's variables, in the order of time. */
  readonly positions: readonly number[];
  /** By item, or else by position. */
  readonly times: readonly number[];
  readonly isTimedByItem: boolean;
  /** All that reads the positions, and the times too if they go by position. */
  readonly downstream: Downstream;
  /** costs[k][v]: for each time that item v may have at position k, the cost there. */
  readonly costs: readonly (readonly ReadonlyMap<number, number>[])[];
  /** gaps[k][u][v]: the least time from item u at position k to item v at k + 1, or ∞. */
  readonly gaps: readonly (readonly (readonly number[])[])[];
}

/** In specialisations. */
const MAX_WORK = 400_000;

export function timedSequenceOf(permutation: FreePermutation, analysis: Analysis): TimedSequence | undefined {
  const dataflow = dataflowOf(analysis);
  const size = permutation.values.length;
  const isOther = (reader: Constraint): boolean => reader !== permutation.constraint;
  const ofPositions = dataflow.downstreamOf(permutation.variables, isOther);
  const times = dataflow
    .sourcesBehind(constraintsIn(ofPositions))
    .filter((each) => !permutation.variables.includes(each));
  const work = size ** 3 + size * sumOf(times.map((time) => analysis.sizeOf(time)));
  if (times.length !== size || work > MAX_WORK) return undefined;
  const isTimedByItem = ofPositions.definitions.some(({ constraint }) => constraint.kind === "element");
  const downstream = isTimedByItem ? ofPositions : dataflow.downstreamOf([...permutation.variables, ...times], isOther);
  if (dataflow.sourcesBehind(constraintsIn(downstream)).length !== 2 * size) return undefined;
  const ascending = permutation.variables.toSorted((a, b) => a - b);
  const reader = new SequenceReader(
    permutation.values,
    { positions: ascending, times, isTimedByItem, downstream },
    analysis,
  );
  return reader.read();
}

type Layout = Pick<TimedSequence, "positions" | "times" | "isTimedByItem" | "downstream">;

class SequenceReader {
  private readonly expanded: ReadonlySet<number>;
  /** The positions that a constraint depends on, in order. */
  private readonly placesOf: (constraint: Constraint) => number[];

  constructor(
    private readonly items: readonly number[],
    private readonly layout: Layout,
    private readonly analysis: Analysis,
  ) {
    const { positions, times, isTimedByItem, downstream } = layout;
    this.expanded = new Set(downstream.definitions.map(({ target }) => target));
    const owned = isTimedByItem ? positions : [...positions, ...times];
    const ownedIn = dataflowOf(analysis).dependenceOn(owned, 4);
    this.placesOf = (constraint) =>
      [...new Set(ownedIn(constraint).map((each) => owned.indexOf(each) % positions.length))].sort((a, b) => a - b);
  }

  read(): TimedSequence | undefined {
    const { positions, downstream } = this.layout;
    const checksAt = groupBy(downstream.checks, (check) => this.placesOf(check).join());
    const links = positions.slice(1).map((_, k) => checksAt.get(`${k},${k + 1}`) ?? []);
    const own = positions.map((_, k) => checksAt.get(`${k}`) ?? []);
    if (links.some((checks) => checks.length === 0)) return undefined;
    if (links.flat().length + own.flat().length < downstream.checks.length) return undefined;
    const pricedAt = new Map<number, number[]>();
    for (const { target, constraint } of downstream.definitions) {
      if (this.analysis.priceOf(target) === 0) continue;
      const places = this.placesOf(constraint);
      if (places.length !== 1) return undefined;
      appendTo(pricedAt, places[0], target);
    }

    const gaps = links.map((checks, k) =>
      this.items.map((_, u) => this.items.map((_, v) => this.gapOf(checks, k, u, v))),
    );
    if (gaps.flat(2).some(Number.isNaN)) return undefined;
    const costs = own.map((checks, k) => this.items.map((_, v) => this.costsOf(checks, pricedAt.get(k) ?? [], k, v)));
    if (!costs.every((row) => row.every((each) => each !== undefined))) return undefined;
    return { ...this.layout, costs: costs as Map<number, number>[][], gaps };
  }

  private timeOf(position: number, item: number): number {
    return this.layout.times[this.layout.isTimedByItem ? item : position];
  }

  private mayHold(position: number, item: number): boolean {
    return domains.contains(this.analysis.domainOf(this.layout.positions[position]), this.items[item]);
  }

  /** NaN if the checks ask anything but a least gap. */
  private gapOf(checks: readonly Constraint[], k: number, u: number, v: number): number {
    if (u === v || !this.mayHold(k, u) || !this.mayHold(k + 1, v)) return Infinity;
    const known = [u, v].map((item, step) => [this.layout.positions[k + step], this.items[item]] as const);
    const specialisation = new Specialisation(this.analysis, this.expanded, known);
    const differences = differencesOf(checks.map((check) => specialisation.conditionsOf(check)));
    if (differences === "impossible") return Infinity;
    const [earlier, later] = [this.timeOf(k, u), this.timeOf(k + 1, v)];
    const isGap = ({ variable, minus }: Difference): boolean =>
      (variable === later && minus === earlier) || (variable === earlier && minus === later);
    if (!differences?.every(isGap)) return NaN;
    const least = domains.lowest(this.analysis.domainOf(later)) - domains.highest(this.analysis.domainOf(earlier));
    const allowed: Domain = domains.intersect(allowedBy(differences, later, earlier), [least, Infinity]);
    return allowed.length === 2 && allowed[1] === Infinity ? allowed[0] : NaN;
  }

  /** Undefined if the checks or costs depend on more than the item's own time. */
  private costsOf(
    checks: readonly Constraint[],
    priced: number[],
    k: number,
    v: number,
  ): Map<number, number> | undefined {
    const { analysis, layout } = this;
    const costs = new Map<number, number>();
    const [position, variable] = [layout.positions[k], this.timeOf(k, v)];
    const terms = [position, ...(layout.isTimedByItem ? [] : [variable]), ...priced];
    for (const time of this.mayHold(k, v) ? domains.valuesOf(analysis.domainOf(variable)) : []) {
      const specialisation = new Specialisation(analysis, this.expanded, [
        [position, this.items[v]],
        [variable, time],
      ]);
      const differences = differencesOf(checks.map((check) => specialisation.conditionsOf(check)));
      if (differences === "impossible") continue;
      const cost = specialisation.combinationOf(terms, (each) => analysis.priceOf(each));
      if (differences?.length !== 0 || cost?.terms.length !== 0) return undefined;
      costs.set(time, cost.constant);
    }
    return costs;
  }
}
