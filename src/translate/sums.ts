import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { Expression } from "../qubo/expression.js";
import type { QuboVariable } from "../qubo/variable.js";
import type { Builder } from "./builder.js";

// Gadgets that say where a sum lies. All of them come down to ranges on longer sums.

/** sum in allowed */
export function constrainSum(builder: Builder, sum: Expression, wanted: Domain): void {
  const allowed = domains.intersect(wanted, domains.range(sum.low, sum.high));
  if (allowed.length === 0) return builder.range(new Expression([]), 1, 1);
  const [low, high] = [domains.lowest(allowed), domains.highest(allowed)];
  const stride = domains.strideOf(allowed);
  if (stride > 1 && domains.sizeOf(allowed) === (high - low) / stride + 1) {
    const member = builder.derive("nearest allowed sum", allowed, () => ({ kind: "sum", sum }));
    return builder.range(sum.plus(-1, member), 0, 0);
  }
  builder.range(sum, low, high);
  avoidHoles(builder, sum, allowed);
}

/** Keeps a sum out of the gaps between the ranges of `allowed`. A side bit folds the upper part onto the lower. */
export function avoidHoles(builder: Builder, sum: Expression, allowed: Domain): void {
  for (let at = 1; at + 1 < allowed.length; at += 2) {
    const [below, above] = [allowed[at], allowed[at + 1]];
    const width = Math.max(below - sum.low, sum.high - above);
    const side = threshold(builder, sum, Math.ceil((below + above) / 2));
    builder.range(sum.plus(-(above - below + width), side), below - width, below);
  }
}

/** A new Boolean whose value is [sum ≥ least]. No penalty ties it yet. */
export function threshold(builder: Builder, sum: Expression, least: number): QuboVariable {
  return builder.derive("side", domains.BOOLEAN, () => ({ kind: "member", sum, set: [least, Infinity] }));
}

/** flag = [sum ≥ least], as least − M ≤ sum − M·flag < least. No flag can be 2, as M exceeds the sum's reach. */
export function tieThreshold(builder: Builder, flag: Expression, sum: Expression, least: number): void {
  const reach = Math.max(least - sum.low, sum.high - least + 1);
  builder.range(sum.plus(-reach, flag), least - reach, least - 1);
}

/** flag = [sum in allowed] */
export function tieMembership(builder: Builder, flag: Expression, sum: Expression, wanted: Domain): void {
  const reach = domains.range(sum.low, sum.high);
  const allowed = domains.intersect(wanted, reach);
  const others = domains.subtract(reach, allowed);
  if (allowed.length === 0) return builder.range(flag, 0, 0);
  if (others.length < allowed.length || (others.length === allowed.length && allowed[0] === sum.low)) {
    return tieMembership(builder, new Expression([], 1).plus(-1, flag), sum, others);
  }
  if (allowed.length > 2) {
    const flags = domains.rangesOf(allowed).map((set) => {
      const inRange = builder.derive("in range", domains.BOOLEAN, () => ({ kind: "member", sum, set }));
      builder.impliedIf(true, () => tieMembership(builder, Expression.of(inRange), sum, set));
      return inRange;
    });
    return builder.range(
      flags.reduce((difference, inRange) => difference.plus(-1, inRange), flag),
      0,
      0,
    );
  }
  const [low, high] = allowed;
  if (high === sum.high) return tieThreshold(builder, flag, sum, low);
  // `beyond` stays clear while the flag is set, so that a wrong flag pays by the sum's distance from the range.
  const beyond = threshold(builder, sum.plus(high - sum.high, flag), high + 1);
  tieThreshold(builder, flag.plus(1, beyond), sum, low);
  tieThreshold(builder, Expression.of(beyond), sum, high + 1);
}
