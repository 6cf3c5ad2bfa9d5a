import { atLeast, atMost, minus, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const items = model.integers(dice.pick([3, 3, 4]), 1, 4);
  const count = items.length;
  for (const item of items) model.linear(ones([item]), atMost(count));
  const gaps = items.map(() => items.map(() => dice.pick([1, 1, 2, 2, 3])));
  const [opens, weights, tails] = [0, 1, 2].map(() => items.map(() => dice.between(0, 2)));
  const isTimedByItem = dice.chance(0.5);
  const times = items.map(() =>
    model.variable([isTimedByItem ? dice.between(0, 2) : 0, isTimedByItem ? dice.between(4, 6) : 6]),
  );
  const timeAt = isTimedByItem ? items.map((item) => model.element(item, times)) : times;
  model.allDifferent(items);
  for (const k of upTo(count - 1))
    model.linear(
      [...minus(timeAt[k + 1], timeAt[k]), [-1, model.lookUpInGrid(items[k], items[k + 1], gaps)]],
      atLeast(0),
    );
  for (const k of upTo(dice.pick([0, 1, count])))
    model.linear(minus(timeAt[k], model.lookUp(items[k], opens)), atLeast(0));
  if (dice.chance(0.4))
    model.price(model.sum(ones([timeAt[count - 1], model.lookUp(items[count - 1], tails)])), dice.pick([1, 2, -1]));
  else items.forEach((item, k) => model.price(model.times(model.lookUp(item, weights), timeAt[k]), 1));
});
