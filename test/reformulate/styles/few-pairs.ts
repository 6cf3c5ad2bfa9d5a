import { atLeast, atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y, z] = model.integers(3, 1, 5);
  const pairs = [
    [1, 1],
    [1, 2],
    [2, 3],
    [3, 3],
    [4, 4],
    [5, 5],
    [dice.between(1, 5), dice.between(1, 5)],
  ];
  model.add({
    kind: "table",
    variables: [x, y],
    rows: Float64Array.from(pairs.flat()),
    forbidden: false,
  });
  model.price(model.test(minus(y, z), atLeast(1)), dice.between(-2, 2));
  model.linear(minus(x, z), atMost(2));
});
