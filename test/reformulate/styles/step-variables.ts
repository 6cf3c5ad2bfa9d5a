import { style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const chains = upTo(2).map(() => model.integers(dice.between(3, 4), 0, 1));
  for (const chain of chains) {
    chain.slice(1).forEach((step, k) => model.clause([step], [chain[k]]));
    for (const step of chain) model.price(step, dice.between(-2, 2));
  }
  model.clause([dice.pick(chains[0])], [dice.pick(chains[1])]);
});
