import { atMost, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const items = upTo(3).map(() => ({ used: model.variable([0, 1]), bin: model.variable([1, 3]) }));
  for (const bin of [1, 2, 3]) {
    const loads = items.map(
      (item) => [dice.between(2, 3), model.times(item.used, model.equals(item.bin, bin))] as const,
    );
    model.linear(loads, atMost(dice.between(2, 4)));
  }
  for (const { used } of items) model.price(used, -dice.between(1, 3));
});
