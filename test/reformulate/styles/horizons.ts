import { atLeast, atMost, minus, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const horizon = dice.between(9, 12);
  const starts = [0, 1, 2].map(() => model.variable([dice.pick([0, 0, 1, 3]), horizon]));
  const stretch = model.variable([0, dice.pick([0, 0, 1])]);
  const ends = starts.map((start, task) =>
    model.sum(task === 0 ? [start, stretch].map((each) => [1, each]) : [[1, start]], dice.between(1, 2)),
  );
  const precedes = (a: number, b: number) => model.test(minus(ends[a], starts[b]), atMost(0));
  for (const [a, b] of [0, 1, 2].map((task) => [task, (task + 1) % 3])) {
    dice.pick([
      () => model.clause([precedes(a, b), precedes(b, a)]),
      () => model.clause([precedes(a, b), precedes(b, a)]),
      () => model.clause([precedes(a, b), model.test([[1, starts[a]]], atLeast(dice.between(2, 5)))]),
      () => model.linear(minus(starts[b], ends[a]), [0, dice.pick([2, Infinity])]),
      () => model.linear(minus(starts[a], starts[b]), atMost(dice.between(-1, 5))),
    ])();
  }
  const zero = model.variable([0, 0]);
  const lateness = (task: number, sign = 1) => model.sum([[sign, ends[task]]], -sign * dice.between(2, 6));
  dice.pick([
    () => model.price(model.max(ends), 1),
    () => model.price(model.max(ends.slice(1)), 1),
    () => ends.forEach((end) => model.price(end, dice.between(1, 3))),
    () => ends.forEach((_, task) => model.price(model.max([zero, lateness(task, dice.pick([1, 1, -1]))]), 1)),
    () => ends.forEach((_, task) => model.price(model.abs(lateness(task)), dice.between(1, 2))),
    () => model.price(stretch, -1),
    () => {},
  ])();
});
