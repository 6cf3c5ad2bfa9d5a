import * as domains from "../../../model/domain.js";
import type { Variable } from "../invariants/variable.js";
import type { Choice, Invariant } from "../invariants/invariant.js";
import { ListsBuilder, type Lists } from "./lists.js";
import type { Node } from "./plan.js";

/** The widest variable whose tests are listed by value. */
const MAX_LISTED_SPAN = 2 ** 16;
/** Listing costs memory for each value, so a variable needs one test for this many. */
const VALUES_PER_TEST = 64;
/** A choice among so few inputs reads them all. */
const FEW_CHOICES = 3;
/** An eager sum is counted anew for each term that moves, where a queued one is counted once. */
const MAX_EAGER_TERMS = 3;

/** Which nodes a change of each variable concerns. */
export class Wiring {
  /** By node: the variables of its sum with their coefficients, or its inputs. */
  readonly terms: Lists;
  /** By variable: the live nodes that every change concerns, with its coefficient. */
  readonly readers: Lists;
  /** By variable: the short sums that only counters read, with its coefficient. They follow it at once, unqueued. */
  readonly eagerSums: Lists;
  /** By variable: its tests are in list listBase + value of the two below, unless this is NaN. */
  readonly listBase: Float64Array;
  /** Tests such as x = 3, at the few values where they leave their usual result. */
  readonly testsAt: Lists;
  /** Tests such as x ≥ 3, at each value whose result differs from that of the value below. */
  readonly testsFrom: Lists;
  /** By node: the variable that is its sum, as that of a listed test is, or −1. */
  readonly sumVariable: Int32Array;

  constructor(variables: readonly Variable[], nodes: readonly Node[]) {
    const [terms, readers, eagerSums, testsAt, testsFrom] = Array.from({ length: 5 }, () => new ListsBuilder());
    this.listBase = new Float64Array(variables.length).fill(NaN);
    this.sumVariable = new Int32Array(nodes.length).fill(-1);
    const tests = new Int32Array(variables.length);
    for (const { invariant, live } of nodes) if (live && isTest(invariant)) tests[invariant.sum.terms[0][1].index]++;
    const isRead = new Uint8Array(variables.length);
    for (const { reads, live } of nodes) if (live) for (const { index } of reads) isRead[index] = 1;
    let lists = 0;
    variables.forEach(({ index, low, high }) => {
      if (high - low < 2 || high - low > Math.min(MAX_LISTED_SPAN, VALUES_PER_TEST * tests[index])) return;
      this.listBase[index] = lists - low;
      lists += high - low + 1;
    });
    nodes.forEach(({ invariant, reads, live, target }, node) => {
      const inputs = invariant.kind === "custom" ? reads.map((input) => [0, input] as const) : invariant.sum.terms;
      for (const [coefficient, { index, low, high }] of inputs) if (low < high) terms.add(node, index, coefficient);
      if (!live) return;
      if (isTest(invariant) && !Number.isNaN(this.listBase[inputs[0][1].index])) {
        const { index, domain, low, high } = inputs[0][1];
        const base = this.listBase[(this.sumVariable[node] = index)];
        const sides = [domains.intersect(domain, invariant.set), domains.subtract(domain, invariant.set)];
        const unusual = sides.find(
          (side) => domains.sizeOf(side) <= Math.min(2 * invariant.set.length, (high - low) / 2),
        );
        if (unusual) for (const value of domains.valuesOf(unusual)) testsAt.add(base + value, node);
        else
          for (const step of invariant.set.map((end, at) => end + (at % 2)))
            if (low < step && step <= high) testsFrom.add(base + step, node);
      } else if (target && !isRead[target.index] && isShortExactSum(invariant, target)) {
        this.sumVariable[node] = target.index;
        for (const [coefficient, { index }] of inputs) eagerSums.add(index, target.index, coefficient);
      } else if (invariant.kind === "custom" && watchedChoice(invariant)) {
        // The sum follows the first input, which makes the choice.
        invariant.inputs.forEach(({ index }, at) => readers.add(index, node, at === 0 ? 1 : 0));
      } else for (const [coefficient, { index }] of inputs) readers.add(index, node, coefficient);
    });
    this.terms = terms.build(nodes.length);
    this.readers = readers.build(variables.length);
    this.eagerSums = eagerSums.build(variables.length);
    this.testsAt = testsAt.build(lists);
    this.testsFrom = testsFrom.build(lists);
  }
}

/** Whether the sum is never clamped to its target's domain. */
function isShortExactSum(invariant: Invariant, { domain }: Variable): boolean {
  if (invariant.kind !== "sum" || invariant.sum.terms.length > MAX_EAGER_TERMS) return false;
  return domains.isSubset([invariant.sum.low, invariant.sum.high], domain);
}

/** A choice whose node hears only of the input that is chosen. */
export function watchedChoice(invariant: Invariant): Choice | undefined {
  return invariant.kind === "custom" && (invariant.choice?.among.length ?? 0) > FEW_CHOICES
    ? invariant.choice
    : undefined;
}

export function isTest(invariant: Invariant): invariant is Extract<Invariant, { kind: "member" }> {
  return invariant.kind === "member" && invariant.sum.terms.length === 1;
}
