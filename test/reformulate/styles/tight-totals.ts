import { atLeast, atMost, exactly, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const grid = upTo(3).map(() => model.integers(dice.pick([3, 3, 4]), 0, 1));
  for (const row of grid) model.linear(ones(row), atMost(1));
  for (const column of upTo(dice.between(2, 3))) model.linear(ones(grid.map((row) => row[column])), atMost(1));
  model.linear(ones(grid.flat()), dice.pick([exactly(3), atLeast(3), atLeast(2)]));
  model.price(grid[0][0], 1);
});
