import { atLeast, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const terms = model.integers(4, 0, 2).map((variable) => [dice.between(1, 6), variable] as const);
  for (const [price, variable] of terms) model.price(variable, price);
  model.linear(terms, [dice.between(0, 8), dice.between(9, 16)]);
  model.linear(ones(terms.map(([, variable]) => variable)), atLeast(dice.between(1, 3)));
});
