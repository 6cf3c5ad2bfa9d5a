import { atLeast, atMost, exactly, minus, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const starts = model.integers(3, dice.between(-2, 1), dice.between(4, 7));
  const ends = starts.map((start) => model.sum([[1, start]], dice.between(1, 3)));
  for (const [a, b] of upTo(3).map((task) => [task, (task + 1) % 3])) {
    const tests = [model.test(minus(ends[a], starts[b]), atMost(0)), model.test(minus(starts[a], ends[b]), atLeast(0))];
    const scale = dice.pick([1, 2, -2]);
    const scaled = minus(starts[a], starts[b]).map(([sign, start]) => [scale * sign, start] as const);
    model.clause(tests, dice.pick([[], [], [model.test(scaled, exactly(dice.between(-2, 2)))]]));
  }
  model.price(starts[0], 1);
});
