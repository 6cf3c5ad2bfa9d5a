import { exactly, ones, style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const count = dice.between(4, 5);
  const next = model.integers(count, 1, count);
  const start = dice.between(1, count);
  const walk = [model.variable(exactly(start))];
  while (walk.length < count) walk.push(model.element(walk.at(-1)!, next));
  model.allDifferent(walk);
  if (dice.chance(0.5)) model.allDifferent(next);
  else model.linear(ones([model.element(walk.at(-1)!, next)]), exactly(start));
  for (const successor of next)
    model.price(
      model.lookUp(
        successor,
        next.map(() => dice.between(1, 5)),
      ),
      1,
    );
});
