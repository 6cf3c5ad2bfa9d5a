import { style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const variables = model.integers(3, 0, 3);
  const rows = Float64Array.from(upTo(4).flatMap((key) => [key, dice.between(0, 3), dice.between(0, 3)]));
  model.add({ kind: "table", variables, rows, forbidden: false });
  model.price(variables[1], 1);
});
