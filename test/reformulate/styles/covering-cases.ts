import { atLeast, exactly, minus, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [x, y, z] = model.integers(3, 0, 2);
  const result = model.variable([0, 4], true);
  const guards = dice.list(1, 2, () =>
    model.test(dice.pick([ones([x, y, z]), minus(x, y)]), atLeast(dice.between(1, 2))),
  );
  const branch = () =>
    dice.chance(0.5)
      ? model.equals(result, dice.between(0, 4))
      : model.test(minus(result, dice.pick([x, y, z])), exactly(dice.between(0, 2)));
  guards.forEach((guard, k) => model.clause([branch(), ...guards.slice(0, k)], [guard]));
  model.clause([branch(), ...guards]);
  if (dice.chance(0.3)) {
    const [next, step] = [model.variable([0, 5]), model.variable([0, 1])];
    model.clause([model.test(minus(next, result), exactly(1))], [step]);
    model.clause([model.test(minus(next, result), exactly(0)), step]);
  }
  model.price(result, dice.between(-1, 1));
});
