import { atLeast, atMost, minus, style } from "../../support/model-builder.js";
import { packing } from "../packing.js";

/** Bins in rising or falling order of their loads: all of them, or all but the first. */
export default style((model, dice) => {
  const bins = dice.between(3, 4);
  const { loads } = packing(model, dice, model.integers(4, 1, bins), bins);
  const order = dice.pick([atLeast, atMost])(0);
  for (let bin = dice.pick([1, 1, 2]); bin < bins; bin++) model.linear(minus(loads[bin - 1], loads[bin]), order);
});
