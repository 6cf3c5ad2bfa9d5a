import { solvedFor } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Linear, ReifiedLinear } from "../../../model/model.js";
import { Expression } from "../invariants/expression.js";
import type { Variable } from "../invariants/variable.js";
import type { Builder } from "./builder.js";

// Penalties on where a sum lies. They grow with its distance from what is allowed, which guides the search.

export function addLinear(builder: Builder, linear: Linear, target: Variable | undefined): void {
  const sum = builder.expressionOf(linear);
  const { allowed } = linear;
  if (target) {
    const solved = solvedFor(linear, target.index);
    const result = builder.expressionOf(solved, solved.constant);
    if (builder.define(target, [result.low, result.high], () => ({ kind: "sum", sum: result }))) return;
  }
  const isSymbolic = sum.terms.length === 2 && sum.variables.every(builder.isCategorical);
  if (allowed.length > 2) return isSymbolic ? forbidOthers(builder, sum, allowed) : avoidHoles(builder, sum, allowed);
  const [low, high] = allowed;
  if (isSymbolic && high - low > 1) builder.penalise(() => ({ kind: "excess", sum, low, high, shape: "linear" }));
  else builder.bound(sum, low, high);
}

/** 1 wherever the sum is not allowed. */
function forbidOthers(builder: Builder, sum: Expression, allowed: Domain): void {
  const set = domains.subtract([sum.low, sum.high], allowed);
  builder.penalise(() => ({ kind: "member", sum, set }));
}

function avoidHoles(builder: Builder, sum: Expression, allowed: Domain): void {
  const [low, high] = [domains.lowest(allowed), domains.highest(allowed)];
  const stride = domains.strideOf(allowed);
  if (stride > 1 && domains.sizeOf(allowed) === (high - low) / stride + 1) {
    const nearest = builder.derive(allowed, () => ({ kind: "sum", sum }));
    return builder.bound(sum.plus(-1, nearest), 0, 0);
  }
  builder.bound(sum, low, high);
  for (let at = 1; at + 1 < allowed.length; at += 2) {
    const [below, above] = [allowed[at], allowed[at + 1]];
    if (above - below === 2) {
      builder.penalise(() => ({ kind: "member", sum, set: [below + 1, below + 1] }));
      continue;
    }
    // The side of the hole that the sum is nearer to folds the upper part onto the lower.
    const width = Math.max(below - sum.low, sum.high - above);
    const side = testOf(builder, sum, [Math.ceil((below + above) / 2), Infinity]);
    builder.bound(sum.plus(-(above - below + width), side), below - width, below);
  }
}

export function addReified(builder: Builder, reified: ReifiedLinear, target: Variable | undefined): void {
  const sum = builder.expressionOf(reified);
  const set = reified.allowed;
  if (target && builder.define(target, domains.BOOLEAN, () => ({ kind: "member", sum, set }))) return;
  const flag = Expression.of(builder.variables[reified.control]);
  const isSymbolic = sum.terms.length === 1 && builder.isCategorical(sum.variables[0]);
  if (isSymbolic) builder.bound(flag.plus(-1, testOf(builder, sum, set)), 0, 0);
  else tieMembership(builder, flag, sum, set);
}

/** A new Boolean whose value is [sum in set]. */
function testOf(builder: Builder, sum: Expression, set: Domain): Variable {
  return builder.derive(domains.BOOLEAN, () => ({ kind: "member", sum, set }));
}

/** flag = [sum ≥ least], as least − M ≤ sum − M·flag < least, where M exceeds the sum's reach. */
export function tieThreshold(builder: Builder, flag: Expression, sum: Expression, least: number): void {
  const reach = Math.max(least - sum.low, sum.high - least + 1);
  builder.bound(sum.plusSum(-reach, flag), least - reach, least - 1);
}

/** flag = [sum in wanted] */
function tieMembership(builder: Builder, flag: Expression, sum: Expression, wanted: Domain): void {
  const reach = domains.range(sum.low, sum.high);
  const allowed = domains.intersect(wanted, reach);
  const others = domains.subtract(reach, allowed);
  if (allowed.length === 0) return builder.bound(flag, 0, 0);
  const isComplementSimpler =
    others.length < allowed.length || (others.length === allowed.length && allowed[0] === sum.low);
  if (isComplementSimpler) return tieMembership(builder, new Expression([], 1).plusSum(-1, flag), sum, others);
  if (allowed.length > 2) return builder.bound(flag.plus(-1, testOf(builder, sum, allowed)), 0, 0);
  const [low, high] = allowed;
  if (high === sum.high) return tieThreshold(builder, flag, sum, low);
  // `beyond` stays clear while the flag is set, so that a wrong flag pays by the sum's distance from the range.
  const beyond = testOf(builder, sum.plusSum(high - sum.high, flag), [high + 1, Infinity]);
  tieThreshold(builder, flag.plus(1, beyond), sum, low);
  tieThreshold(builder, Expression.of(beyond), sum, high + 1);
}
