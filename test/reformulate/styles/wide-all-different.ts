import { exactly, style, upTo } from "../../support/model-builder.js";

export default style((model, dice) => {
  const variables = upTo(3).map(() => model.variable([0, 1, ...exactly(2 ** 25 + dice.between(0, 1))]));
  model.add({ kind: "allDifferent", variables, except: dice.pick([[], exactly(0)]) });
});
