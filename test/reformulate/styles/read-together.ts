import { atLeast, minus, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const pieces = upTo(3).map(() => [model.variable([0, 2]), model.variable([0, dice.between(1, 2)])]);
  pieces.forEach((piece, k) => {
    for (const other of pieces.slice(0, k)) {
      const apart = [0, 1].flatMap((axis) => [minus(piece[axis], other[axis]), minus(other[axis], piece[axis])]);
      model.clause(apart.map((gap) => model.test(gap, atLeast(dice.pick([1, 1, 2])))));
    }
    model.price(piece[0], dice.between(0, 2));
  });
});
