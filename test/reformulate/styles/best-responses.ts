import { atLeast, atMost, minus, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y, z] = model.integers(3, 0, dice.pick([1, 3]));
  const [distance, excess] = model.integers(2, 0, 3);
  model.linear([...minus(distance, x), [1, y]], atLeast(0));
  model.linear([...minus(distance, y), [1, x]], atLeast(0));
  model.linear(minus(excess, z), atLeast(-dice.between(0, 1)));
  model.linear(ones([x, y, z]), atLeast(dice.between(1, 4)));
  if (dice.chance(0.5)) model.linear(ones([distance, excess, x, y]), atMost(dice.between(2, 6)));
  for (const variable of [x, y, z]) model.price(variable, dice.between(-2, 2));
  for (const variable of [distance, excess]) model.price(variable, dice.between(0, 2));
});
