import { atMost, minus, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const items = model.integers(3, 1, 3);
  const amounts = model.integers(3, 0, 2);
  const [weights, bounds] = [0, 1].map(() => items.map(() => dice.between(0, 2)));
  const terms = items.map((item) => model.times(model.lookUp(item, weights), model.element(item, amounts)));
  model.allDifferent(items);
  if (dice.chance(0.5)) terms.forEach((term) => model.price(term, -1));
  if (dice.chance(0.5)) model.linear([...ones(terms), [1, amounts[0]]], atMost(dice.between(2, 6)));
  if (dice.chance(0.5)) {
    for (const item of items) model.linear(minus(model.element(item, amounts), model.lookUp(item, bounds)), atMost(1));
  }
  model.linear(minus(model.element(items[0], amounts), model.element(items[1], amounts)), atMost(0));
});
