import { atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const count = dice.between(4, 5);
  const next = model.integers(count, 1, count);
  model.add({ kind: "circuit", variables: next, base: 1 });
  for (const successor of next)
    model.price(
      model.lookUp(
        successor,
        next.map(() => dice.between(1, 6)),
      ),
      1,
    );
  if (dice.chance(0.4)) model.linear(minus(next[1], next[2]), atMost(1));
});
