import { atLeast, atMost, exactly, ones, style } from "../../support/model-builder.js";
import { packing } from "../packing.js";

/** A bound on the sum of the loads. It is not implied if it leaves out a bin, or if an item may stay unpacked. */
export default style((model, dice) => {
  const { loads, total } = packing(model, dice, model.integers(4, dice.pick([1, 1, 1, 0]), 3), 3);
  model.linear(ones(loads.slice(dice.pick([0, 0, 0, 1]))), dice.pick([exactly, atLeast, atMost])(total));
});
