import { quotientOf } from "../../model/evaluate.js";
import { indicesOf, type Formula, type Steering } from "../formula.js";
import type { QuboVariable } from "../variable.js";

/** Brings one operand that is beyond `wanted` back to it or, if there is none, any operand up to it. */
export function steerExtremum(
  sign: number,
  operands: Int32Array,
  values: Float64Array,
  wanted: number,
  steering: Steering,
): boolean {
  const start = steering.below(operands.length);
  for (let step = 0; step < operands.length; step++) {
    const operand = operands[(start + step) % operands.length];
    if (sign * (values[operand] - wanted) > 0) return steering.push(operand, wanted);
  }
  return steering.push(operands[start], wanted);
}

export function steerProduct(x: number, y: number, values: Float64Array, wanted: number, steering: Steering): boolean {
  const moving = steering.below(2) === 0 ? x : y;
  const other = x + y - moving;
  if (values[other] === 0) return steering.push(other, 1);
  const quotient = wanted / values[other];
  const rounded = quotient > values[moving] ? Math.ceil(quotient) : Math.floor(quotient);
  return steering.push(moving, rounded);
}

/** The maximum, or the minimum if `sign` is −1. */
export function extremumFormula(sign: 1 | -1, inputs: readonly QuboVariable[]): Formula {
  const operands = indicesOf(inputs);
  return {
    kind: "custom",
    inputs,
    work: inputs.length,
    evaluate: (values) => {
      let most = -Infinity;
      for (let k = 0; k < operands.length; k++) most = Math.max(most, sign * values[operands[k]]);
      return sign * most;
    },
    steer: (values, wanted, steering) => steerExtremum(sign, operands, values, wanted, steering),
  };
}

export function productFormula(a: QuboVariable, b: QuboVariable): Formula {
  const [x, y] = [a.index, b.index];
  return {
    kind: "custom",
    inputs: [a, b],
    evaluate: (values) => values[x] * values[y],
    steer: (values, wanted, steering) => steerProduct(x, y, values, wanted, steering),
  };
}

export function divisionFormula(operator: "div" | "mod", dividend: QuboVariable, divisor: QuboVariable): Formula {
  const [x, y] = [dividend.index, divisor.index];
  const unit = (values: Float64Array): number => (operator === "div" ? values[y] : 1);
  const evaluate = (values: Float64Array): number =>
    operator === "div" ? quotientOf(values[x], values[y]) : values[x] % values[y];
  return {
    kind: "custom",
    inputs: [dividend, divisor],
    evaluate,
    steer: (values, wanted, steering) => steering.push(x, values[x] + (wanted - evaluate(values)) * unit(values)),
  };
}
