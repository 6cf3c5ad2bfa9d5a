import { exactly, minus, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const choices = model.integers(2, 1, 5);
  const [kinds, sizes] = [0, 1].map(() =>
    choices.map((choice) =>
      model.lookUp(
        choice,
        upTo(5).map(() => dice.between(0, 1)),
      ),
    ),
  );
  model.clause([model.test(minus(sizes[0], sizes[1]), exactly(0))], kinds);
  model.price(model.times(kinds[0], sizes[0]), dice.between(-2, 2));
  model.price(kinds[1], dice.between(-2, 2));
  model.price(choices[0], dice.between(-1, 1));
  if (dice.chance(0.3)) model.variable([2, 4]);
});
