import { exactly, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const capacity = dice.between(4, 8);
  const amounts = model.integers(4, 0, 2);
  let load = amounts[0];
  for (const amount of amounts.slice(1)) {
    const next = model.variable(
      dice.pick([
        [0, capacity],
        [0, capacity],
        [0, 0, 2, capacity],
      ]),
    );
    model.linear([...minus(load, next), [dice.pick([1, 2, 3, -1]), amount]], exactly(0));
    load = next;
  }
  model.linear(
    [
      [2, amounts[0]],
      [3, amounts[1]],
      [1, model.variable([0, 2])],
    ],
    exactly(dice.between(3, 6)),
  );
  for (const amount of amounts) model.price(amount, dice.between(-3, 1));
});
