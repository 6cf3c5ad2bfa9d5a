import { indicesOf, type Variable } from "./variable.js";
import type { CustomInvariant, Pusher } from "./invariant.js";

/** The greatest operand, or the least if `sign` is −1. */
export interface Extreme {
  readonly sign: 1 | -1;
  readonly operands: readonly Variable[];
}

export function extremum({ sign, operands: inputs }: Extreme): CustomInvariant {
  const operands = indicesOf(inputs);
  return {
    kind: "custom",
    inputs,
    work: inputs.length,
    evaluate: (values) => {
      let most = -Infinity;
      for (let k = 0; k < operands.length; k++) {
        const value = sign * values[operands[k]];
        if (value > most) most = value;
      }
      return sign * most;
    },
    invert: (values, wanted, pusher) => invert(sign, operands, values, wanted, pusher),
  };
}

/** Every operand beyond the result pays its squared excess. If there is none, the nearest pays its squared gap. */
export function extremumError({ sign, operands: inputs }: Extreme, variable: Variable): CustomInvariant {
  const operands = indicesOf(inputs);
  const result = variable.index;
  return {
    kind: "custom",
    inputs: [variable, ...inputs],
    work: operands.length,
    evaluate: (values) => {
      let beyond = 0;
      let least = Infinity;
      for (let k = 0; k < operands.length; k++) {
        const gap = sign * (values[result] - values[operands[k]]);
        if (gap < 0) beyond += gap * gap;
        if (gap < least) least = gap;
      }
      return least > 0 ? least * least : beyond;
    },
    invert: (values, _, pusher) => invert(sign, operands, values, values[result], pusher),
  };
}

/** Brings one operand that is beyond `wanted` back to it or, if there is none, any operand up to it. */
function invert(sign: number, operands: Int32Array, values: Float64Array, wanted: number, pusher: Pusher): boolean {
  const start = pusher.below(operands.length);
  for (let step = 0; step < operands.length; step++) {
    const operand = operands[(start + step) % operands.length];
    if (sign * (values[operand] - wanted) > 0) return pusher.push(operand, wanted);
  }
  return pusher.push(operands[start], wanted);
}
