import { atLeast, atMost, minus, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y] = model.integers(2, 1, 5);
  const entry = model.lookUp(
    x,
    upTo(5).map(() => dice.between(0, 4)),
  );
  model.clause([model.test(ones([entry]), atLeast(dice.between(1, 3))), model.equals(x, dice.between(1, 5))]);
  model.linear(ones([model.sum(minus(entry, x))]), atLeast(dice.between(-3, 0)));
  model.linear(minus(x, y), atMost(1));
});
