import { complement, EMPTY, range } from "../../domain.js";
import { linear, ONE, ZERO } from "../builder.js";
import { builtin, type Builtin } from "../builtin.js";
import { allOf, anyOf, compare, impose, reify, truthOf, within } from "../formulas.js";
import { int, varInts } from "../parameters.js";

/**
 * The nodes that are not their own successors form one cycle. Each has a depth, its distance from the first of them,
 * and the others have depth 0. Every arc leads one deeper or to depth 0, which a second cycle could not.
 */
export const subcircuit: Builtin = builtin(
  [varInts, int],
  ([successors, base], builder) => {
    const depthRange = range(0, successors.length - 1);
    const depths = successors.map(() => builder.auxiliary(depthRange));
    builder.noteGlobal("subcircuit", [successors, depths, [builder.constant(base)]]);
    let hasBegun = builder.constant(0);
    successors.forEach((successor, node) => {
      const isOn = truthOf(builder, within(successor, complement(range(base + node, base + node))));
      const isDeep = truthOf(builder, allOf([isOn, hasBegun]));
      reify(builder, within(depths[node], complement(ZERO)), isDeep, false);
      if (node < successors.length - 1) hasBegun = truthOf(builder, anyOf([hasBegun, isOn]));
      const index = builder.define(range(1, successors.length), (position) =>
        linear([1, -1], [successor, position], [base - 1, base - 1]),
      );
      const next = builder.define(depthRange, (result) => ({ kind: "element", index, variables: depths, result }));
      impose(
        builder,
        anyOf([truthOf(builder, within(next, ZERO)), truthOf(builder, compare(next, depths[node], ONE))]),
      );
    });
    return { kind: "allDifferent", variables: successors, except: EMPTY };
  },
  { reification: "never" },
);
