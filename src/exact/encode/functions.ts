import { contains, isFixed, lowest, sizeOf, valuesOf } from "../../model/domain.js";
import type { Arithmetic, Element, Extremum } from "../../model/model.js";
import { magnitude, quotientRange, remainderRange, type Interval } from "../../presolve/intervals.js";
import { OPERATIONS } from "../../presolve/rules/arithmetic.js";
import { ChosenAtMost } from "../propagators/element.js";
import { AtMostMaximum } from "../propagators/maximum.js";
import { Product } from "../propagators/product.js";
import type { Encoder } from "./encoder.js";
import { negated, postAtMost, postEquality } from "./inequalities.js";
import { encodeAllowed } from "./tables.js";

/** Up to this many values of its result, an element is also stated value by value. */
const ELEMENT_VALUES = 32;
/** Up to this many values of its one operand, a function is a table. */
const TABULATED_VALUES = 256;

export function encodeElement({ index, variables, result }: Element, encoder: Encoder): void {
  const positions = valuesOf(encoder.domainOf(index));
  const choices = Int32Array.from(positions, (position) => encoder.equals(index, position));
  const members = positions.map((position) => variables[position - 1]);
  const sides = members.map((member) => encoder.side(member));
  new ChosenAtMost(encoder.engine, choices, new Int32Array(sides), encoder.side(result));
  new ChosenAtMost(encoder.engine, choices, new Int32Array(negated(sides)), encoder.side(result) ^ 1);
  encoder.engine.trail.work += 60 * members.length;

  const size = [result, ...members].reduce((most, each) => Math.max(most, sizeOf(encoder.domainOf(each))), 0);
  if (size <= 2 || size > ELEMENT_VALUES || !encoder.canChannel([result, ...members])) return;
  if (!encoder.affords(6 * size * members.length)) return;
  members.forEach((member, at) => {
    for (const [from, to] of [
      [member, result],
      [result, member],
    ]) {
      for (const value of valuesOf(encoder.domainOf(from))) {
        encoder.clause([choices[at] ^ 1, encoder.equals(from, value) ^ 1, encoder.equals(to, value)]);
      }
    }
  });
}

export function encodeExtremum({ operator, variables, result }: Extremum, encoder: Encoder): void {
  const sideOf = (variable: number): number => encoder.side(variable) ^ Number(operator === "min");
  postMaximum(variables.map(sideOf), sideOf(result), encoder);
}

export function encodeArithmetic(constraint: Arithmetic, encoder: Encoder): void {
  const { operator, variables } = constraint;
  if (tabulate(constraint, encoder)) return;
  const [x, y] = variables.map((variable) => encoder.side(variable));
  const result = encoder.side(constraint.result);
  if (operator === "abs") postAbsolute(x, result, encoder);
  else if (operator === "times") new Product(encoder.engine, x, y, result);
  else if (operator === "pow") throw new Error("a presolved model has no pow");
  else postDivision(operator, x, y, result, encoder);
}

/** States a function of one variable with few values as a table. Returns whether it is one. */
function tabulate({ operator, variables, result }: Arithmetic, encoder: Encoder): boolean {
  const open = [...new Set(variables)].filter((variable) => !isFixed(encoder.domainOf(variable)));
  if (open.length !== 1 || sizeOf(encoder.domainOf(open[0])) > TABULATED_VALUES) return false;
  const [operandRoot, resultRoot] = [open[0], result].map((variable) => encoder.rootOf(variable));
  if (operandRoot === resultRoot || isFixed(encoder.domainOf(result))) return false;
  const cells = valuesOf(encoder.domainOf(open[0])).flatMap((value) => {
    const [x, y] = variables.map((variable) => (variable === open[0] ? value : lowest(encoder.domainOf(variable))));
    const outcome = OPERATIONS[operator](x, y);
    return contains(encoder.domainOf(result), outcome) ? [value, outcome] : [];
  });
  encodeAllowed({ variables: [open[0], result], rows: new Float64Array(cells) }, encoder);
  return true;
}

function postMaximum(sides: readonly number[], result: number, encoder: Encoder): void {
  for (const side of sides) postAtMost(encoder, [1, -1], [side, result], 0);
  new AtMostMaximum(encoder.engine, new Int32Array(sides), result);
}

function postAbsolute(x: number, result: number, encoder: Encoder): void {
  postMaximum([x, x ^ 1], result, encoder);
  encoder.clause([], [[result, 0]]);
}

/** x = quotient·y + remainder, where the remainder is smaller than y and has the sign of x. */
function postDivision(operator: "div" | "mod", x: number, y: number, result: number, encoder: Encoder): void {
  const { engine } = encoder;
  const boundsOf = (side: number): Interval => [engine.trail.low[side], engine.trail.high(side)];
  const fresh = ([low, high]: Interval): number => engine.addVariable(low, high, true);
  const [dividend, divisor] = [boundsOf(x), boundsOf(y)];
  const quotient = operator === "div" ? result : fresh(quotientRange(dividend, divisor));
  const remainder = operator === "mod" ? result : fresh(remainderRange(dividend, divisor));
  const multiple = fresh([Math.min(0, dividend[0]), Math.max(0, dividend[1])]);
  new Product(engine, quotient, y, multiple);
  postEquality(encoder, [1, 1, -1], [multiple, remainder, x], 0);

  const size = divisor[0] > 0 ? y : fresh([1, magnitude(divisor)]);
  if (size !== y) postAbsolute(y, size, encoder);
  for (const sign of [0, 1]) {
    postAtMost(encoder, [1, -1], [remainder ^ sign, size], -1);
    encoder.clause(
      [],
      [
        [x ^ sign ^ 1, 1],
        [remainder ^ sign, 0],
      ],
    );
  }
}
