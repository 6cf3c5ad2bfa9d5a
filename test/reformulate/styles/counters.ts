import { atLeast, atMost, exactly, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const terms = ones(model.integers(dice.between(4, 6), 0, 1));
  for (const allowed of [atLeast(dice.between(2, 3)), exactly(dice.between(1, 3)), atMost(1)])
    model.price(model.test(terms, allowed), dice.between(-2, 2));
});
