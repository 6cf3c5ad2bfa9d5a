import { quotientOf } from "../../../model/evaluate.js";
import type { Variable } from "./variable.js";
import type { CustomInvariant, Pusher } from "./invariant.js";

export function product(a: Variable, b: Variable): CustomInvariant {
  const [x, y] = [a.index, b.index];
  return {
    kind: "custom",
    inputs: [a, b],
    evaluate: (values) => values[x] * values[y],
    invert: (values, wanted, pusher) => invertProduct(x, y, values, wanted, pusher),
  };
}

/** (c − a·b)² */
export function productError(a: Variable, b: Variable, c: Variable): CustomInvariant {
  const [x, y, result] = [a.index, b.index, c.index];
  return {
    kind: "custom",
    inputs: [a, b, c],
    evaluate: (values) => (values[x] * values[y] - values[result]) ** 2,
    invert: (values, _, pusher) =>
      (pusher.below(3) === 0 && pusher.push(result, values[x] * values[y])) ||
      invertProduct(x, y, values, values[result], pusher),
  };
}

export function division(operator: "div" | "mod", dividend: Variable, divisor: Variable): CustomInvariant {
  const [x, y] = [dividend.index, divisor.index];
  const unit = (values: Float64Array): number => (operator === "div" ? values[y] : 1);
  const evaluate = (values: Float64Array): number =>
    operator === "div" ? quotientOf(values[x], values[y]) : values[x] % values[y];
  return {
    kind: "custom",
    inputs: [dividend, divisor],
    evaluate,
    invert: (values, wanted, pusher) => pusher.push(x, values[x] + (wanted - evaluate(values)) * unit(values)),
  };
}

function invertProduct(x: number, y: number, values: Float64Array, wanted: number, pusher: Pusher): boolean {
  const moving = pusher.below(2) === 0 ? x : y;
  const other = x + y - moving;
  if (values[other] === 0) return pusher.push(other, 1);
  const quotient = wanted / values[other];
  return pusher.push(moving, quotient > values[moving] ? Math.ceil(quotient) : Math.floor(quotient));
}
