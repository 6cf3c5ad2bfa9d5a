import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type { Linear, ReifiedLinear, Sum } from "../model/model.js";
import { isCategorical } from "../qubo/encodings/encoding.js";
import { Expression, type Term } from "../qubo/expression.js";
import { MAX_COUNTED_ENTRIES, PairBlock, type PairCosts } from "../qubo/primitives/pair-block.js";
import type { QuboVariable } from "../qubo/variable.js";
import type { Builder } from "./builder.js";
import { constrainSum, tieMembership } from "./sums.js";
import { memberView } from "./views.js";

export function expressionOf({ variables }: Builder, sum: Sum, constant: number = 0): Expression {
  const terms = sum.variables.map((variable, term): Term => [sum.coefficients[term], variables[variable]]);
  return new Expression(terms, constant);
}

export function translateLinear(builder: Builder, linear: Linear, target: QuboVariable | undefined): void {
  const sum = expressionOf(builder, linear);
  const { allowed } = linear;
  if (target) {
    const [own] = sum.terms.find(([, variable]) => variable === target) ?? [1];
    const others = new Expression(sum.terms.filter(([, variable]) => variable !== target));
    const result = new Expression([], own * allowed[0]).plus(-own, others);
    builder.define(target, () => ({ kind: "sum", sum: result }));
    const total = builder.neverClamps(target, domains.range(result.low, result.high));
    builder.impliedIf(total, () => builder.range(sum, allowed[0], allowed[0]));
  } else if (suitsBlock(sum, allowed)) {
    builder.add(new PairBlock(sum.terms[0][1], sum.terms[1][1], blockCosts(sum, allowed)));
  } else constrainSum(builder, sum, allowed);
}

/** Two variables that have indicators anyway need no slack. */
function suitsBlock(sum: Expression, allowed: Domain): boolean {
  if (sum.terms.length !== 2 || (allowed.length === 2 && allowed[1] - allowed[0] <= 1)) return false;
  const [x, y] = sum.variables.map(({ encoding }) => (isCategorical(encoding) ? encoding.bits : Infinity));
  return x * y <= MAX_COUNTED_ENTRIES;
}

/** Outside a range the cost is the distance from it, which guides a search. In a hole it is 1. */
function blockCosts(sum: Expression, allowed: Domain): PairCosts {
  const [[a], [b]] = sum.terms;
  if (allowed.length !== 2) {
    const set = domains.intersect(domains.complement(allowed), domains.range(sum.low, sum.high));
    const cost = (x: number, y: number): number => (domains.contains(allowed, a * x + b * y) ? 0 : 1);
    return { cost, energy: () => ({ kind: "member", sum, set }), rewards: false };
  }
  const [low, high] = allowed;
  const cost = (x: number, y: number): number => Math.max(low - a * x - b * y, a * x + b * y - high, 0);
  return { cost, energy: () => ({ kind: "excess", sum, low, high, shape: "linear" }), rewards: false };
}

export function translateReified(builder: Builder, reified: ReifiedLinear, target: QuboVariable | undefined): void {
  const sum = expressionOf(builder, reified);
  const flag = Expression.of(builder.variables[reified.control]);
  if (target) builder.define(target, () => ({ kind: "member", sum, set: reified.allowed }));
  builder.impliedIf(builder.neverClamps(target, domains.BOOLEAN), () => {
    if (sum.terms.length !== 1 || !isCategorical(sum.variables[0].encoding)) {
      return tieMembership(builder, flag, sum, reified.allowed);
    }
    const test = builder.deriveView("test", domains.BOOLEAN, memberView(...sum.terms[0], reified.allowed));
    builder.range(flag.plus(-1, test), 0, 0);
  });
}
