import { constraintsIn } from "../../../analysis/dataflow.js";
import { traceablePermutationsOf } from "../../../analysis/free-permutations.js";
import { pairwiseScheduleOf, type PairwiseSchedule } from "../../../analysis/pairwise-schedules.js";
import { timedSequenceOf, type TimedSequence } from "../../../analysis/timed-sequences.js";
import { plainSum } from "../../../model/affine.js";
import { BOOLEAN, fromValues, INTEGERS } from "../../../model/domain.js";
import type { Sum } from "../../../model/model.js";
import { defineByRows } from "../../define-by-rows.js";
import { Order } from "./order.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";

interface Sequence extends Match {
  readonly items: readonly number[];
  readonly sequence: TimedSequence;
  readonly schedule: PairwiseSchedule;
}

/**
 * Items in a sequence, each a gap after the one before, need only their times: if the gaps obey the triangle inequality,
 * then of each two items one comes a gap before the other. Decoding sorts the items by time.
 */
export const sequenceToDisjunctions: Rule<Sequence> = {
  name: "sequence to disjunctions",
  keeps: "all solutions",
  optional: "on",

  *find(analysis) {
    for (const permutation of traceablePermutationsOf(analysis)) {
      const sequence = timedSequenceOf(permutation, analysis);
      const schedule = sequence && pairwiseScheduleOf(sequence);
      if (!schedule) continue;
      const replaces = [permutation.constraint, ...constraintsIn(sequence.downstream)];
      yield { replaces, items: permutation.values, sequence, schedule };
    }
  },

  apply({ items, sequence, schedule }, rewrite) {
    const times = sequence.isTimedByItem
      ? sequence.times
      : items.map((item) => rewrite.addVariable(`time of item ${item}`, INTEGERS));
    times.forEach((time, item) => addCosts(time, schedule.costs[item], rewrite));
    times.forEach((later, v) =>
      times.slice(0, v).forEach((earlier, u) => {
        const sides = [
          { sum: difference(later, earlier), gap: schedule.gaps[u][v] },
          { sum: difference(earlier, later), gap: schedule.gaps[v][u] },
        ];
        const tests = sides
          .filter(({ gap }) => gap < Infinity)
          .map(({ sum, gap }) => rewrite.test(sum, [gap, Infinity]));
        rewrite.require(plainSum(tests), [1, Infinity]);
      }),
    );
    if (schedule.makespan) addMakespan(times, schedule.makespan, rewrite);
    deriveSequence(sequence, items, times, rewrite);
  },
};

function difference(later: number, earlier: number): Sum {
  return { coefficients: [1, -1], variables: [later, earlier] };
}

function addCosts(time: number, costs: ReadonlyMap<number, number>, rewrite: Rewrite): void {
  rewrite.require(plainSum([time]), fromValues(costs.keys()));
  if ([...costs.values()].every((cost) => cost === 0)) return;
  const cost = rewrite.addVariable("cost of a time", fromValues(costs.values()));
  defineByRows(cost, [time], [...costs], rewrite);
  rewrite.setPrice(cost, 1);
}

function addMakespan(
  times: readonly number[],
  { price, tails }: NonNullable<PairwiseSchedule["makespan"]>,
  rewrite: Rewrite,
): void {
  const variables = times.flatMap((time, item) =>
    tails[item] > -Infinity ? rewrite.affine({ ...plainSum([time]), constant: tails[item] }) : [],
  );
  const result = rewrite.addVariable("makespan", INTEGERS);
  rewrite.add({ kind: "extremum", operator: "max", variables, result }, result);
  rewrite.setPrice(result, price);
}

function deriveSequence(
  sequence: TimedSequence,
  items: readonly number[],
  times: readonly number[],
  rewrite: Rewrite,
): void {
  const { positions, isTimedByItem, downstream } = sequence;
  const order = new Order(times.length, (u, v) => {
    const control = rewrite.addVariable("test", BOOLEAN);
    const sum = difference(times[v], times[u]);
    rewrite.derive(control, { kind: "reifiedLinear", ...sum, allowed: [1, Infinity], control, half: false });
    return control;
  });
  const indices = positions.map(() => rewrite.addVariable("item", [1, items.length]));
  order.deriveItems(
    indices,
    items.map((_, item) => item + 1),
    rewrite,
  );
  const rows = Float64Array.from(items.flatMap((value, item) => [item + 1, value]));
  indices.forEach((index, k) => {
    rewrite.derive(positions[k], { kind: "table", variables: [index, positions[k]], rows, forbidden: false });
    const result = sequence.times[k];
    if (!isTimedByItem) rewrite.derive(result, { kind: "element", index, variables: times, result });
  });
  for (const { target, constraint } of downstream.definitions) rewrite.derive(target, constraint);
  const gone = [
    ...positions,
    ...(isTimedByItem ? [] : sequence.times),
    ...downstream.definitions.map(({ target }) => target),
  ];
  for (const variable of gone) rewrite.setPrice(variable, 0);
}
