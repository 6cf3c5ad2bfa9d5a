import { atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const count = dice.between(3, 4);
  const ranks = model.integers(count, 1, count + dice.pick([0, 0, 1]));
  const isDistinct = dice.chance(0.5);
  const mayPreferTies = isDistinct || dice.chance(0.4);
  if (isDistinct) model.allDifferent(ranks);
  for (const x of ranks) {
    for (const y of ranks.filter((other) => other !== x && dice.chance(0.7))) {
      if (dice.chance(0.08)) model.linear(minus(x, y), atMost(-1));
      else if (dice.chance(0.8))
        model.price(model.test(minus(x, y), atMost(-1)), dice.between(-4, mayPreferTies ? 4 : -1));
      else model.price(model.test(minus(x, y), atMost(0)), dice.between(1, 3));
    }
  }
});
