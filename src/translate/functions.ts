import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { quotientOf } from "../model/evaluate.js";
import type * as ir from "../model/model.js";
import { isCategorical } from "../qubo/encodings/encoding.js";
import { Expression } from "../qubo/expression.js";
import type { Formula } from "../qubo/formula.js";
import { Element } from "../qubo/primitives/element.js";
import { Extremum } from "../qubo/primitives/extremum.js";
import { Product } from "../qubo/primitives/product.js";
import { SelectedValue } from "../qubo/primitives/selected-value.js";
import type { QuboVariable } from "../qubo/variable.js";
import type { Builder } from "./builder.js";
import { threshold, tieThreshold } from "./sums.js";

/** result = f(inputs): the formula of f, the values that f can take, and the penalty. */
interface Gadget {
  readonly formula: () => Formula;
  readonly image: Domain;
  tie(result: QuboVariable): void;
}

export function translateFunction(
  builder: Builder,
  relation: ir.Element | ir.Arithmetic | ir.Extremum,
  target: QuboVariable | undefined,
): void {
  const gadget = gadgetOf(builder, relation);
  const result = builder.variables[relation.result];
  if (target) builder.define(target, gadget.formula);
  builder.impliedIf(builder.neverClamps(target, gadget.image), () => gadget.tie(result));
}

function gadgetOf(builder: Builder, relation: ir.Element | ir.Arithmetic | ir.Extremum): Gadget {
  const operands = relation.variables.map((variable) => builder.variables[variable]);
  if (relation.kind === "element") return element(builder, builder.variables[relation.index], operands);
  const [x, y] = operands;
  switch (relation.operator) {
    case "min":
    case "max":
      return extremum(builder, relation.operator === "max" ? 1 : -1, operands);
    case "abs":
      return absolute(builder, x);
    case "times":
      return product(builder, x, y);
    case "div":
    case "mod":
      return division(builder, relation.operator, x, y);
    case "pow":
      throw new Error("presolve leaves no power");
  }
}

/** A new variable that holds the gadget's result, whatever it is. */
function resultOf(builder: Builder, name: string, { formula, image, tie }: Gadget): QuboVariable {
  const result = builder.derive(name, domains.range(domains.lowest(image), domains.highest(image)), formula);
  builder.impliedIf(true, () => tie(result));
  return result;
}

function unionOf(variables: readonly QuboVariable[]): Domain {
  return domains.fromRanges(variables.flatMap(({ domain }) => domains.rangesOf(domain)));
}

function element(builder: Builder, index: QuboVariable, entries: readonly QuboVariable[]): Gadget {
  const reachable = domains.valuesOf(index.domain).map((position) => entries[position - 1]);
  return {
    formula: () => ({ kind: "element", index, entries, base: 1 }),
    image: unionOf(reachable),
    tie: (result) => {
      const guard = builder.categorical(index);
      if (result.low === result.high && reachable.every(({ encoding }) => isCategorical(encoding))) {
        builder.add(new SelectedValue(guard, entries, 1, result.low));
      } else builder.add(new Element(builder.bits, guard, entries, result));
    },
  };
}

function extremum(builder: Builder, sign: 1 | -1, operands: readonly QuboVariable[]): Gadget {
  const assured = operands.reduce((most, { low, high }) => Math.max(most, sign === 1 ? low : -high), -Infinity);
  return {
    formula: () => ({ kind: "extremum", sign, operands }),
    image: domains.intersect(unionOf(operands), domains.shift([assured, Infinity], 0, sign)),
    tie: (result) => builder.add(new Extremum(builder.bits, sign, operands, result)),
  };
}

function absolute(builder: Builder, x: QuboVariable): Gadget {
  const { view, root } = x;
  const negated = builder.deriveView(`-${x.name}`, domains.shift(x.domain, 0, -1), {
    root,
    view:
      view.kind === "affine"
        ? { kind: "affine", scale: -view.scale, offset: 0 - view.offset }
        : { kind: "mapped", results: x.results().map((result) => 0 - result) },
  });
  const gadget = extremum(builder, 1, [x, negated]);
  return { ...gadget, image: domains.intersect(gadget.image, [0, Infinity]) };
}

function hull(values: readonly number[]): Domain {
  return domains.range(Math.min(...values), Math.max(...values));
}

function product(builder: Builder, x: QuboVariable, y: QuboVariable): Gadget {
  const isBoolean = ({ domain }: QuboVariable): boolean => domains.isSubset(domain, domains.BOOLEAN);
  return {
    formula: () => ({ kind: "times", x, y }),
    image: hull([x.low * y.low, x.low * y.high, x.high * y.low, x.high * y.high]),
    tie: (result) => {
      if ([x, y, result].every(isBoolean)) tieThreshold(builder, Expression.of(result), Expression.of(x).plus(1, y), 2);
      else {
        const [a, b] = [builder.compact(x), builder.compact(y)];
        builder.add(new Product(builder.bits, a, b, result));
      }
    },
  };
}

/** x = q·y + r, where r is smaller than y in size and does not oppose the sign of x. */
function division(builder: Builder, operator: "div" | "mod", x: QuboVariable, y: QuboVariable): Gadget {
  const divisors: number[] = [];
  for (const side of [domains.range(1, Infinity), domains.range(-Infinity, -1)]) {
    const part = domains.intersect(y.domain, side);
    if (part.length > 0) divisors.push(domains.lowest(part), domains.highest(part));
  }
  const largest = Math.max(-y.low, y.high) - 1;
  const images = {
    div: hull(divisors.flatMap((divisor) => [quotientOf(x.low, divisor), quotientOf(x.high, divisor)])),
    mod: domains.range(Math.max(Math.min(x.low, 0), -largest), Math.min(Math.max(x.high, 0), largest)),
  };
  const tie = (result: QuboVariable): void => {
    const part = (own: "div" | "mod", name: string): QuboVariable =>
      own === operator && builder.following ? result : builder.derive(name, images[own], () => ({ kind: own, x, y }));
    const [quotient, remainder] = [part("div", "quotient"), part("mod", "remainder")];
    builder.impliedIf(true, () => tieDivision(builder, x, y, quotient, remainder));
    if (!builder.following)
      builder.range(Expression.of(result).plus(-1, operator === "div" ? quotient : remainder), 0, 0);
  };
  return { formula: () => ({ kind: operator, x, y }), image: images[operator], tie };
}

function tieDivision(builder: Builder, x: QuboVariable, y: QuboVariable, q: QuboVariable, r: QuboVariable): void {
  const rest = Expression.of(x).plus(-1, r);
  if (y.low === y.high) builder.range(rest.plus(-y.low, q), 0, 0);
  else {
    const multiple = { ...product(builder, q, y), image: hull([x.low, x.high, 0]) };
    builder.range(rest.plus(-1, resultOf(builder, "multiple", multiple)), 0, 0);
  }
  const size = Expression.of(y.low > 0 ? y : resultOf(builder, "size of divisor", absolute(builder, y)));
  if (r.high > 0) builder.range(size.plus(-1, r), 1, Infinity);
  if (r.low < 0) builder.range(size.plus(1, r), 1, Infinity);
  if (x.low >= 0 || x.high <= 0) {
    return builder.range(Expression.of(r), x.low >= 0 ? 0 : -Infinity, x.high <= 0 ? 0 : Infinity);
  }
  const upward = threshold(builder, Expression.of(x), 0);
  tieThreshold(builder, Expression.of(upward), Expression.of(x), 0);
  const reach = Math.max(r.high, -r.low);
  builder.range(Expression.of(r).plus(-reach, upward), -reach, 0);
}
