import { atLeast, atMost, exactly, minus, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y] = model.integers(2, 0, dice.pick([1, 1, 3]));
  const result = model.variable([0, 4], dice.chance(0.5));
  if (dice.chance(0.25)) {
    const gap = model.sum(minus(result, x));
    model.linear(
      ones([gap]),
      dice.pick([
        [-2, -2, 3, 3],
        [-1, -1, 4, 4],
        [0, 0, 2, 2],
      ]),
    );
    model.price(gap, dice.between(0, 1));
  } else if (dice.chance(0.3)) {
    model.linear(minus(result, x), atMost(0));
    model.linear(minus(result, y), atMost(0));
    model.linear([...minus(result, x), [-1, y]], atLeast(-1));
  } else {
    const guard = model.test(dice.pick([ones([x]), ones([x, y]), minus(x, y)]), atLeast(1));
    model.clause([model.test(minus(result, dice.pick([x, y])), exactly(dice.between(0, 1)))], [guard]);
    model.clause([model.equals(result, dice.between(0, 4)), guard]);
  }
  model.price(result, dice.between(-2, 2));
  model.linear(ones([result, ...model.integers(3, 0, 1)]), atMost(4));
});
