import { atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const count = dice.between(3, 4);
  const base = dice.between(0, 1);
  const [variables, inverse] = [model.integers(count, base, base + count - 1), model.integers(count, 1, count)];
  model.add({ kind: "inverse", variables, base, inverse, inverseBase: 1 });
  for (const each of inverse)
    model.price(
      model.lookUp(
        each,
        inverse.map(() => dice.between(0, 5)),
      ),
      1,
    );
  model.price(inverse[0], dice.between(-1, 1));
  model.linear(minus(variables[0], variables[1]), atMost(1));
});
