import { atLeast, atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y, z, w] = model.integers(4, 1, 4);
  if (dice.chance(0.4)) {
    model.add({ kind: "circuit", variables: [x, y, z, w], base: 1 });
    model.clause([], [model.equals(x, 2), model.equals(y, dice.pick([1, 1, 3]))]);
    return;
  }
  for (const gap of [minus(x, y), minus(y, z)])
    model.clause([model.test(gap, atMost(-1)), model.test(gap, atLeast(2))]);
  const [first, second] = [minus(x, y), minus(y, z)].map((gap) => model.test(gap, atMost(dice.between(-1, 1))));
  model.clause([model.test(minus(x, z), atMost(dice.between(-3, -1)))], [first, second]);
});
