import { atLeast, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const rows = upTo(2).map(() => model.integers(dice.between(3, 4), 0, 1));
  for (const row of rows) {
    const [first, second, ...rest] = row;
    model.clause(dice.chance(0.3) ? [model.test(ones([first, second]), atLeast(1)), ...rest] : row);
    if (dice.chance(0.6)) row.forEach((bit, k) => row.slice(0, k).forEach((other) => model.clause([], [bit, other])));
    const leastPrice = dice.between(-1, 1);
    for (const bit of row) model.price(bit, dice.between(leastPrice, 2));
  }
  for (const column of upTo(3)) model.clause([], [rows[0][column], rows[1][column]]);
});
