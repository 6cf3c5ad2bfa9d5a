import { style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const bits = model.integers(4, 0, 1);
  for (const left of upTo(3)) {
    const [excuse, isNegated] = [model.variable([0, 1]), dice.chance(0.5)];
    const [positive, negative] = [bits.slice(left + 1), bits.slice(0, left)];
    if (isNegated) model.clause(positive, [...negative, excuse]);
    else model.clause([...positive, excuse], negative);
    model.price(excuse, (isNegated ? -1 : 1) * dice.between(0, 3));
  }
  for (const bit of bits) model.price(bit, dice.between(-2, 2));
});
