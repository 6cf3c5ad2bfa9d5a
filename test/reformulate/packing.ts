import { atLeast, atMost, minus, ones, upTo, type ModelBuilder } from "../support/model-builder.js";
import type { Dice } from "../support/random-models.js";

/** Gives the items weights, and the bins loads and a cost. At times one bin differs from the others. */
export function packing(model: ModelBuilder, dice: Dice, items: readonly number[], binCount: number) {
  const weights = items.map(() => dice.between(1, 3));
  const capacity = dice.between(5, 9);
  const odd = dice.chance(0.2) ? dice.below(binCount) : -1;
  const loads = upTo(binCount).map((bin) =>
    model.sum(items.map((item, at) => [weights[at], model.equals(item, bin + 1)])),
  );
  loads.forEach((load, bin) => model.linear(ones([load]), atMost(capacity - 2 * Number(bin === odd))));
  const goal = dice.pick(["bins in use", "greatest load", "makespan", "squares", "few bins"]);
  if (goal === "greatest load") {
    const result = model.variable([0, capacity], true);
    model.add({ kind: "extremum", operator: "max", variables: loads, result }, result);
    model.price(result, 1);
  } else if (goal === "makespan") {
    const makespan = model.variable([0, capacity]);
    for (const load of loads) model.linear(minus(load, makespan), atMost(0));
    model.price(makespan, 1);
  } else if (goal === "squares") {
    for (const load of loads) model.price(model.times(load, load), 1);
  } else {
    const used = loads.map((load) => model.test(ones([load]), atLeast(1)));
    if (goal === "few bins") model.linear(ones(used), atMost(2));
    else for (const isUsed of used) model.price(isUsed, 1);
  }
  return { loads, total: weights.reduce((a, b) => a + b) };
}
