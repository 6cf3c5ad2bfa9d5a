import { style } from "../../support/model-builder.js";

export default style((model, dice) => {
  const [variables, inverse] = [model.integers(4, 1, 4), model.integers(4, 1, 4)];
  if (dice.chance(0.5)) model.add({ kind: "circuit", variables, base: 1 });
  else model.add({ kind: "inverse", variables, base: 1, inverse, inverseBase: 1 });
  model.allDifferent(variables.slice(dice.between(0, 1)));
  model.allDifferent([variables[0], variables[1], inverse[2]]);
});
