import { style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const variables = [model.variable([0, 4100]), model.variable([0, 1])];
  const rows = Float64Array.from(dice.list(2, 3, () => [dice.between(0, 5), dice.between(0, 1)]).flat());
  model.add({ kind: "table", variables, rows, forbidden: true });
});
