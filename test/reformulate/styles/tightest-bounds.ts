import { atLeast, atMost, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const picks = model.integers(4, 0, 1);
  const [bound, sign] = [model.variable([dice.between(-6, 2), dice.between(4, 9)]), dice.pick([1, -1])];
  for (const row of upTo(dice.between(2, 3))) {
    const terms = picks.filter((_, k) => k !== row).map((pick) => [dice.pick([-3, -1, 2, 3, 4]), pick] as const);
    model.linear([...terms, [-1, bound]], (sign > 0 ? atMost : atLeast)(dice.between(-1, 1)));
  }
  model.price(bound, sign);
  model.price(picks[0], dice.pick([-2, 1]));
});
