import { atMost, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  let load = model.variable([0, 2]);
  for (const index of model.integers(2, 1, 3)) {
    const entries = upTo(3).map(() => (dice.chance(0.3) ? load : model.sum(ones([load]), dice.between(-1, 3))));
    load = model.element(index, entries);
    model.price(index, dice.between(-2, 2));
  }
  model.linear(ones([load]), atMost(dice.between(2, 5)));
});
