import { style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const items = model.integers(4, 1, 4);
  const costs = items.map(() => items.map(() => dice.between(0, 5)));
  const hasPrecedence = dice.chance(0.3);
  model.allDifferent(items);
  for (const [position, earlier] of items.entries()) {
    for (const later of items.slice(position + 1)) {
      model.price(model.lookUpInGrid(earlier, later, costs), 1);
      if (hasPrecedence) model.clause([], [model.equals(earlier, 2), model.equals(later, 3)]);
    }
  }
});
