import { ceilingOf, combine, constantForm, floorOf, largestWeight, pairsAmong, type Form } from "../../qubo/form.js";
import { Band } from "../../qubo/shapes/band.js";
import { formCost } from "../form-cost.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import { reachOf } from "./normal-sum.js";

/** One weighted square may reach this, which leaves room below 2⁵³ for a few of them. */
const MAX_MASS = 2 ** 50;
/** An equation with smaller coefficients stays whole, since carries are hard to flip. */
const MIN_SPLIT_COEFFICIENT = 2000;
/** Unless at most this share of the digits is not zero, one flip upsets nearly every column, and splitting only harms. */
const MAX_FILLED = 0.45;
const SMALL_BASES = [2, 4, 8, 10, 16];

/**
 * The base in which to write a band digit by digit, if any. An inequality is split only where its square would not be
 * exact, and then into few digits, since a whole square guides a search. An equation is also split where that costs less.
 */
export function digitBase(sum: Form, low: number, high: number, weightBound: number): number | undefined {
  const magnitude = ceilingOf(sum) - floorOf(sum) + Math.abs(sum.constant - low) + high - low;
  const widest = Math.sqrt(MAX_MASS / weightBound);
  const largest = Math.max(largestWeight(sum), high - low);
  if (low === high && largest >= MIN_SPLIT_COEFFICIENT) {
    const costs = SMALL_BASES.map((base) => splitCost(sum, base));
    const least = Math.min(...costs);
    const whole = formCost(0, pairsAmong(sum.bits.length), largest * largest);
    if (least < whole) return SMALL_BASES[costs.indexOf(least)];
  }
  if (magnitude <= widest) return undefined;
  const base = 2 ** Math.max(1, Math.floor(Math.log2(widest / (4 * (sum.bits.length + 1)))));
  return base < largest ? base : undefined;
}

function splitCost(sum: Form, base: number): number {
  const digits = digitsOf(sum, base);
  const filled = digits.reduce((count, { bits }) => count + bits.length, 0);
  if (filled > MAX_FILLED * digits.length * sum.bits.length) return Infinity;
  return digits.reduce((total, digit) => {
    const carry = Math.log2(2 + (ceilingOf(digit) - floorOf(digit)) / base);
    const range = Math.max(largestWeight(digit), (base * 2 ** carry) / 2) ** 2;
    return total + formCost(carry, pairsAmong(digit.bits.length + 2 * carry), range);
  }, 0);
}

/** form = Σ baseᵏ·digits[k], where each coefficient keeps its sign. */
function digitsOf(form: Form, base: number): Form[] {
  const digits: Form[] = [];
  const top = Math.max(largestWeight(form), Math.abs(form.constant));
  for (let unit = 1; unit <= top; unit *= base) {
    const digit = (value: number): number => (((value - (value % unit)) / unit) % base) + 0;
    digits.push(combine([[1, { constant: digit(form.constant), bits: form.bits, weights: form.weights.map(digit) }]]));
  }
  return digits;
}

/** residue = 0, as in long addition: digit + carry in = base·carry out, and nothing is carried out of the last. */
export function splitByDigits(builder: FormulationBuilder, residue: Form, base: number): void {
  let carry = constantForm(0);
  digitsOf(residue, base).forEach((digit, place, { length }) => {
    const column = combine([
      [1, digit],
      [1, carry],
    ]);
    const [low, high] = reachOf(builder, column);
    const least = Math.ceil(low / base) + 0;
    carry =
      place === length - 1
        ? constantForm(0)
        : builder.integer("carry", least, Math.max(least, Math.floor(high / base)));
    const sum = combine([
      [1, column],
      [-base, carry],
    ]);
    builder.charge("digit with carry", new Band(sum, 0, 0));
  });
}
