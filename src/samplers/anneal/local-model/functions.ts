import { productRange } from "../../../analysis/images.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { quotientOf } from "../../../model/evaluate.js";
import type * as ir from "../../../model/model.js";
import { division, product, productError } from "../invariants/arithmetic.js";
import { Element } from "../invariants/element.js";
import { Expression } from "../invariants/expression.js";
import { extremum, extremumError } from "../invariants/extremum.js";
import type { Invariant } from "../invariants/invariant.js";
import type { Variable } from "../invariants/variable.js";
import type { Builder } from "./builder.js";
import { tieThreshold } from "./sums.js";

type FunctionConstraint = ir.Element | ir.Arithmetic | ir.Extremum;

/** result = f(inputs) */
interface LocalFunction {
  readonly value: () => Invariant;
  /** Holds every value that f can take. */
  readonly image: Domain;
  /** Adds the penalty for a result that differs from f. */
  readonly tie: (result: Variable) => void;
}

export function addFunction(
  builder: Builder,
  constraint: FunctionConstraint,
  operands: readonly Variable[],
  target: Variable | undefined,
): void {
  const { value, image, tie } = functionOf(builder, constraint, operands);
  if (target && builder.define(target, image, value)) return;
  tie(builder.variables[constraint.result]);
}

function functionOf(builder: Builder, constraint: FunctionConstraint, operands: readonly Variable[]): LocalFunction {
  if (constraint.kind === "element") return elementOf(builder, builder.variables[constraint.index], operands);
  const [x, y] = operands;
  switch (constraint.operator) {
    case "min":
    case "max":
      return extremumOf(builder, constraint.operator === "max" ? 1 : -1, operands);
    case "abs":
      return absoluteOf(builder, x);
    case "times":
      return productOf(builder, x, y);
    case "div":
    case "mod":
      return divisionOf(builder, constraint.operator, x, y);
    case "pow":
      throw new Error("presolve leaves no power");
  }
}

function unionOf(variables: readonly Variable[]): Domain {
  return domains.fromRanges(variables.flatMap(({ domain }) => domains.rangesOf(domain)));
}

function elementOf(builder: Builder, index: Variable, entries: readonly Variable[]): LocalFunction {
  const reachable = domains.valuesOf(index.domain).map((position) => entries[position - 1]);
  const element = (): Element => new Element({ index, entries, base: 1 });
  return {
    value: () => element().value(),
    image: unionOf(reachable),
    tie: (result) => {
      const seeksSymbol = result.low === result.high && reachable.every(builder.isCategorical);
      builder.penalise(() => (seeksSymbol ? element().differs(result.low) : element().error(result)));
    },
  };
}

function extremumOf(builder: Builder, sign: 1 | -1, operands: readonly Variable[]): LocalFunction {
  const assured = operands.reduce((most, { low, high }) => Math.max(most, sign === 1 ? low : -high), -Infinity);
  return {
    value: () => extremum({ sign, operands }),
    image: domains.intersect(unionOf(operands), domains.shift([assured, Infinity], 0, sign)),
    tie: (result) => builder.penalise(() => extremumError({ sign, operands }, result)),
  };
}

/** max(x, −x) */
function absoluteOf(builder: Builder, x: Variable): LocalFunction {
  const negated = builder.derive([-x.high, -x.low], () => ({ kind: "sum", sum: new Expression([[-1, x]]) }));
  const sizes = domains.union(x.domain, domains.shift(x.domain, 0, -1));
  const larger = extremumOf(builder, 1, [x, negated]);
  return { ...larger, image: domains.intersect(domains.intersect(larger.image, sizes), [0, Infinity]) };
}

function productOf(builder: Builder, x: Variable, y: Variable): LocalFunction {
  return {
    value: () => product(x, y),
    image: productRange([x.low, x.high], [y.low, y.high], x === y),
    tie: (result) => {
      const isConjunction = [x, y, result].every(({ domain }) => domains.isSubset(domain, domains.BOOLEAN));
      if (isConjunction) tieThreshold(builder, Expression.of(result), Expression.of(x).plus(1, y), 2);
      else builder.penalise(() => productError(x, y, result));
    },
  };
}

function divisionOf(builder: Builder, operator: "div" | "mod", x: Variable, y: Variable): LocalFunction {
  const value = (): Invariant => division(operator, x, y);
  const image = operator === "div" ? quotientRange(x, y) : remainderRange(x, y);
  return {
    value,
    image,
    tie: (result) => builder.bound(Expression.of(result).plus(-1, builder.derive(image, value)), 0, 0),
  };
}

/** The extremes lie at the ends of x, and at the ends of either side of y. */
function quotientRange(x: Variable, y: Variable): Domain {
  const sides = [domains.intersect(y.domain, [1, Infinity]), domains.intersect(y.domain, [-Infinity, -1])];
  const divisors = sides.flatMap((side) => (side.length > 0 ? [domains.lowest(side), domains.highest(side)] : []));
  const quotients = divisors.flatMap((divisor) => [quotientOf(x.low, divisor), quotientOf(x.high, divisor)]);
  return [Math.min(...quotients), Math.max(...quotients)];
}

/** A remainder is smaller than y in size, and does not oppose the sign of x. */
function remainderRange(x: Variable, y: Variable): Domain {
  const largest = Math.max(-y.low, y.high) - 1;
  return [Math.max(Math.min(x.low, 0), -largest), Math.min(Math.max(x.high, 0), largest)];
}
