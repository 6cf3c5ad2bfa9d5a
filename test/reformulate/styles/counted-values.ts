import { atLeast, atMost, exactly, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const values = dice.between(3, 4);
  const variables = model.integers(dice.between(3, 4), 1, values);
  const allowed = dice.pick([exactly(1), atMost(1), atLeast(1)]);
  for (let value = dice.pick([1, 1, 2]); value <= values; value++)
    model.linear(ones(variables.map((variable) => model.equals(variable, value))), allowed);
  model.price(variables[0], 1);
});
