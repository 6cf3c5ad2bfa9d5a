import { range } from "../../domain.js";
import { linear } from "../builder.js";
import { builtin, type Builtin } from "../builtin.js";
import { truthOf } from "../formulas.js";
import { bool, varInts } from "../parameters.js";

/**
 * x comes before y, or equals it on their common length and `tie` holds. From each position on, that is so exactly if
 * y − x + [it is so from the next position on] ≥ 1: one defined Boolean for each position but the first.
 */
export const lex: Builtin = builtin(
  [varInts, varInts, bool],
  ([x, y, tie], builder) => {
    const length = Math.min(x.length, y.length);
    builder.noteGlobal("lex", [x.slice(0, length), y.slice(0, length)]);
    let ordered = linear([1], [builder.constant(tie)], range(1, Infinity));
    for (let at = length - 1; at >= 0; at--) {
      ordered = linear([1, -1, 1], [y[at], x[at], truthOf(builder, ordered)], range(1, Infinity));
    }
    return ordered;
  },
  { reification: "never" },
);
