import { atLeast, atMost, minus, ones, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const size = dice.between(5, 7);
  const members = model.integers(dice.between(3, 4), 1, size);
  const pairs = members.flatMap((upper, rank) => members.slice(0, rank).map((lower) => [upper, lower]));
  const gap = dice.pick([1, 1, 1, 2]);
  members.slice(1).forEach((member, rank) => model.linear(minus(member, members[rank]), atLeast(gap)));
  const entries = () => upTo(size).map(() => dice.between(0, 5));
  if (dice.chance(0.4)) {
    const distances = pairs.map(([upper, lower]) => model.sum(minus(upper, lower)));
    model.allDifferent(members.length === 3 && dice.chance(0.3) ? [...members, ...distances] : distances);
  }
  if (dice.chance(0.4)) {
    const weights = entries();
    model.linear(ones(members.map((member) => model.lookUp(member, weights))), atMost(3 * members.length));
  }
  if (dice.chance(0.3)) {
    const apart = dice.between(2, 4);
    for (const [upper, lower] of pairs) model.linear(minus(upper, lower), [-Infinity, apart - 1, apart + 1, Infinity]);
  }
  if (dice.chance(0.5)) {
    model.price(members.at(-1)!, dice.pick([1, -1]));
    model.price(members[0], dice.pick([2, -1]));
  } else {
    const grid = upTo(size).map(entries);
    for (const [upper, lower] of pairs) model.price(model.lookUpInGrid(upper, lower, grid), 1);
  }
});
