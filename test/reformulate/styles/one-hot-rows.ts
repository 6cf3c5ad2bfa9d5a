import { atMost, exactly, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const grid = upTo(dice.between(2, 3)).map(() => model.integers(dice.pick([3, 3, 4]), 0, 1));
  for (const row of grid) model.linear(ones(row), exactly(1));
  for (const column of upTo(dice.between(0, 3)))
    model.linear(ones(grid.map((row) => row[column])), dice.pick([exactly(1), atMost(1)]));
  for (const bit of grid.flat()) model.price(bit, dice.between(0, 3));
});
