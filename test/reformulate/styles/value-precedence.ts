import { complement } from "../../../src/model/domain.js";
import { atMost, exactly, minus, style, upTo } from "../../support/model-builder.js";
import { packing } from "../packing.js";

/** Groups that are numbered by first use. At times a cost tells the numbers apart, and the numbering then matters. */
export default style((model, dice) => {
  const groups = [model.variable(exactly(1)), ...model.integers(dice.between(4, 5), 1, dice.between(3, 4))];
  const isRunning = dice.chance(0.5);
  let greatest = groups[0];
  groups.slice(1).forEach((group, position) => {
    model.linear(minus(group, greatest), atMost(1));
    const variables = isRunning ? [greatest, group] : groups.slice(0, position + 2);
    greatest = model.variable([1, 4], true);
    model.add({ kind: "extremum", operator: "max", variables, result: greatest }, greatest);
  });
  if (dice.chance(0.5)) return void packing(model, dice, groups, 4);
  for (const second of upTo(groups.length)) {
    for (const first of upTo(second)) {
      const difference = minus(groups[first], groups[second]);
      if (dice.chance(0.1)) model.linear(difference, complement(exactly(0)));
      else if (dice.chance(0.6)) model.price(model.test(difference, exactly(0)), dice.between(-3, 3));
    }
  }
  if (dice.chance(0.1)) model.allDifferent(groups.slice(-3));
  if (dice.chance(0.15)) model.price(model.equals(dice.pick(groups), dice.between(1, 3)), -2);
});
