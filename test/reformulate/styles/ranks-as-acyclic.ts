import { atLeast, atMost, exactly, minus, ones, style, upTo, type ModelBuilder } from "../../support/model-builder.js";
import type { Dice } from "../../support/random-models.js";

/** Ranks over four nodes, of which the first is the root. At times they have too little room, or room to spare. */
export default style((model, dice) => {
  const top = dice.pick([2, 3, 3, 3, 4]);
  const ranks = [model.variable(exactly(0)), ...model.integers(3, 0, top)];
  dice.pick([byParents, byArcs, byArcs, byLongestPaths])(model, dice, ranks, top);
});

function byParents(model: ModelBuilder, dice: Dice, ranks: number[]): void {
  const rise = dice.pick([exactly(1), atLeast(1)]);
  const isOptional = dice.chance(0.3);
  for (const rank of ranks.slice(1)) {
    const parent = model.variable([1, ranks.length]);
    const gap = minus(rank, model.element(parent, ranks));
    if (isOptional) model.clause([model.test(gap, rise), pricedBit(model, dice)]);
    else model.linear(gap, rise);
    model.price(
      model.lookUp(
        parent,
        ranks.map(() => dice.between(1, 5)),
      ),
      1,
    );
  }
}

function byArcs(model: ModelBuilder, dice: Dice, ranks: number[], top: number): void {
  const wording = dice.pick(["implication", "equation", "big M"]);
  const bigM = top + dice.pick([0, 1, 1, 5]);
  const entering = dice.pick([undefined, exactly(1), atMost(1)]);
  for (const [to, tails] of someArcs(dice)) {
    const arcs = tails.map((from) => {
      const [arc, gap] = [pricedBit(model, dice), minus(ranks[to], ranks[from])];
      if (wording === "big M") model.linear([...gap, [-bigM, arc]], atLeast(1 - bigM));
      else model.clause([model.test(gap, wording === "equation" ? exactly(1) : atLeast(1))], [arc]);
      return arc;
    });
    if (entering) model.linear(ones(arcs), entering);
  }
}

function byLongestPaths(model: ModelBuilder, dice: Dice, ranks: number[]): void {
  for (const [to, tails] of someArcs(dice)) {
    const variables = tails.map((from) => model.times(model.sum(ones([ranks[from]]), 1), pricedBit(model, dice)));
    model.add({ kind: "extremum", operator: "max", variables, result: ranks[to] });
  }
}

/** Each node but the root, with the nodes that have an arc to it. There is a cycle. */
function someArcs(dice: Dice): [number, number[]][] {
  return [1, 2, 3].map((to) => [
    to,
    upTo(4).filter((from) => from === (to % 3) + 1 || (from !== to && dice.chance(0.5))),
  ]);
}

function pricedBit(model: ModelBuilder, dice: Dice): number {
  const bit = model.variable([0, 1]);
  model.price(bit, dice.between(-3, 2));
  return bit;
}
