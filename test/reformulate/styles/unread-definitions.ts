import { atLeast, minus, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y, z] = model.integers(3, 0, 2);
  const product = model.times(x, y);
  const test = model.test(minus(product, z), atLeast(dice.between(0, 2)));
  model.price(dice.pick([x, product, test]), 1);
  model.element(model.sum(ones([z]), 1), [x, y, test]);
  model.linear(ones([x, y, z]), atLeast(2));
});
