import { atLeast, atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const starts = model.integers(3, 0, 4);
  if (dice.chance(0.3)) {
    const selector = model.variable([1, 3]);
    starts.forEach((start, k) => {
      const gap = minus(start, starts[(k + 1) % 3]);
      model.linear([...gap, [5, model.equals(selector, k + 1)]], atMost(dice.between(2, 4)));
    });
  }
  for (const [k, x] of starts.entries()) {
    for (const y of starts.slice(k + 1)) {
      const [first, bigM] = [model.variable([0, 1]), dice.pick([3, 4, 6, 9])];
      if (dice.chance(0.3)) model.price(first, dice.pick([-2, 2]));
      const [before, after] = [dice.between(0, 2), dice.between(0, 2)];
      if (dice.chance(0.3)) model.clause([model.test(minus(y, x), atLeast(before))], [first]);
      else model.linear([...minus(x, y), [bigM, first]], atMost(bigM - before));
      model.linear([...minus(y, x), [-bigM, first]], atMost(-after));
    }
    model.price(x, dice.between(0, 2));
  }
});
