import { exactly, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const base = dice.between(0, 2);
  const entries = model.integers(3, base, base + dice.between(2, 3));
  for (const value of upTo(3))
    model.linear(ones([model.element(model.variable([1, 3]), entries)]), exactly(base + value));
  model.price(entries[0], 1);
});
