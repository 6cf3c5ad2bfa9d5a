import type { Range } from "../../flatzinc/syntax.js";
import { TOLERANCE, UNARY_FUNCTIONS, type FloatFunction } from "../floats.js";
import type { Builder } from "./builder.js";
import { builtin, checkSameLength, type Builtin, type BuiltinTable, type FloatComparison } from "./builtin.js";
import type { Formula } from "./formulas.js";
import { float, floats, floatSet, varFloat, varFloats, varInt, type Parameter } from "./parameters.js";
import {
  absolute,
  call,
  choiceAmong,
  entryAt,
  extremum,
  liesIn,
  power,
  product,
  quotient,
  roundsTo,
  sum,
  type Rounding,
} from "./real-arithmetic.js";
import { constantReal, exactSum, integerReal, type Real } from "./reals.js";
import type { FloatVariable } from "./values.js";

type Comparison = FloatComparison["relation"];

/** Σ factors[i]·floats[i], and the bound to compare it with. */
type Sides = readonly [factors: readonly number[], floats: readonly FloatVariable[], bound: number];

const realOf = (variable: FloatVariable): Real => variable.real!;

const realArrays = new WeakMap<readonly FloatVariable[], readonly Real[]>();

/** One array for all look-ups in the same floats, so that they come to share their rows. */
function realsOf(variables: readonly FloatVariable[]): readonly Real[] {
  if (!realArrays.has(variables)) realArrays.set(variables, variables.map(realOf));
  return realArrays.get(variables)!;
}

function compareSum(
  builder: Builder,
  comparison: Comparison,
  factors: readonly number[],
  reals: readonly Real[],
  bound: number,
): Formula {
  // By cases, the bound goes into the sum, where the rounding errors of all terms are weighed together.
  const exact = exactSum(builder, factors, reals);
  const left = exact ?? sum(builder, [...factors, -1], [...reals, constantReal(bound)]);
  const right = exact ? bound : 0;
  const closed: Range = [comparison === "le" ? -Infinity : right, comparison === "lt" ? Infinity : right];
  return liesIn(builder, left, [closed], comparison === "ne" || comparison === "lt");
}

function solveSum(builder: Builder, [factors, variables, bound]: Sides): boolean {
  const unknown = variables.find((variable) => !variable.real)!;
  const divisor = factors.reduce((total, factor, at) => (variables[at] === unknown ? total + factor : total), 0);
  if (divisor === 0) return false;
  const known = [...variables.keys()].filter((at) => variables[at] !== unknown);
  // Constants that should have cancelled in the compiler leave a speck behind.
  const isSpeck = factors.every((factor) => factor === 0 || Math.abs(bound) < (TOLERANCE / 10) * Math.abs(factor));
  const reals = [constantReal(isSpeck ? 0 : bound), ...known.map((at) => realOf(variables[at]))];
  unknown.real = sum(builder, [1, ...known.map((at) => -factors[at])], reals, divisor);
  return true;
}

function linearBuiltin<const A extends readonly unknown[]>(
  parameters: Builtin<A>["parameters"],
  comparison: Comparison,
  sidesOf: (operands: A) => Sides,
): Builtin {
  const checked = (operands: A, builder: Builder): Sides => {
    const sides = sidesOf(operands);
    checkSameLength(builder, sides[0], sides[1]);
    return sides;
  };
  return builtin<A>(
    parameters,
    (operands, builder) => {
      const [factors, variables, bound] = checked(operands, builder);
      return compareSum(builder, comparison, factors, variables.map(realOf), bound);
    },
    {
      solve:
        comparison === "eq" ? (operands, builder): boolean => solveSum(builder, checked(operands, builder)) : undefined,
      comparison(operands, builder) {
        const [factors, floats, bound] = checked(operands, builder);
        return { relation: comparison, factors, floats, bound };
      },
    },
  );
}

function comparisonOf(comparison: Comparison): Builtin {
  return linearBuiltin([varFloat, varFloat], comparison, (operands) => [[1, -1], operands, 0]);
}

function weightedSum(comparison: Comparison): Builtin {
  return linearBuiltin([floats, varFloats, float], comparison, (operands) => operands);
}

/** A predicate whose operand at `position` is a function of the others. */
function floatFunction<const A extends readonly unknown[]>(
  parameters: Builtin<A>["parameters"],
  position: number,
  compute: (operands: A, builder: Builder) => Real,
): Builtin {
  const resultOf = (operands: A): FloatVariable => operands[position] as FloatVariable;
  return builtin<A>(
    parameters,
    (operands, builder) =>
      compareSum(builder, "eq", [1, -1], [compute(operands, builder), realOf(resultOf(operands))], 0),
    {
      reification: "never",
      solve(operands, builder) {
        const result = resultOf(operands);
        if (result.real || operands.toSpliced(position, 1).flat().includes(result)) return false;
        result.real = compute(operands, builder);
        return true;
      },
    },
  );
}

function unary(compute: (builder: Builder, a: Real) => Real): Builtin {
  return floatFunction([varFloat, varFloat], 1, ([a], builder) => compute(builder, realOf(a)));
}

function binary(compute: (builder: Builder, a: Real, b: Real) => Real): Builtin {
  return floatFunction([varFloat, varFloat, varFloat], 2, ([a, b], builder) => compute(builder, realOf(a), realOf(b)));
}

function arrayExtremum(operator: "min" | "max"): Builtin {
  return floatFunction([varFloat, varFloats], 0, ([, entries], builder) =>
    extremum(builder, operator, entries.map(realOf)),
  );
}

function rounding(mode: Rounding): Builtin {
  return builtin([varFloat, varInt], ([a, integer], builder) => roundsTo(builder, mode, realOf(a), integer));
}

/** A flat list of the ends of ranges. */
const rangeEnds: Parameter<readonly Range[]> = {
  type: "array of float, of even length",
  convert(value, builder) {
    const ends = floats.convert(value, builder);
    if (!ends || ends.length % 2 === 1) return undefined;
    return Array.from({ length: ends.length / 2 }, (_, at) => [ends[2 * at], ends[2 * at + 1]]);
  },
};

function membership(ranges: Parameter<readonly Range[]>): Builtin {
  return builtin([varFloat, ranges], ([a, allowed], builder) => liesIn(builder, realOf(a), allowed), {
    solve([a, allowed], builder) {
      a.real = choiceAmong(builder, a.name, allowed);
      return a.real !== undefined;
    },
  });
}

const floatElement = floatFunction([varInt, varFloats, varFloat], 2, ([index, entries], builder) =>
  entryAt(builder, index, realsOf(entries)),
);

export const FLOAT_BUILTINS: BuiltinTable = {
  int2float: floatFunction([varInt, varFloat], 1, ([integer]) => integerReal(integer)),
  float_eq: comparisonOf("eq"),
  float_ne: comparisonOf("ne"),
  float_le: comparisonOf("le"),
  float_lt: comparisonOf("lt"),
  float_lin_eq: weightedSum("eq"),
  float_lin_ne: weightedSum("ne"),
  float_lin_le: weightedSum("le"),
  float_lin_lt: weightedSum("lt"),
  float_plus: linearBuiltin([varFloat, varFloat, varFloat], "eq", (operands) => [[1, 1, -1], operands, 0]),
  float_in: builtin([varFloat, float, float], ([a, low, high], builder) => liesIn(builder, realOf(a), [[low, high]])),
  float_dom: membership(rangeEnds),
  float_set_in: membership(floatSet),
  float_times: binary(product),
  float_div: binary(quotient),
  float_pow: binary(power),
  float_abs: unary(absolute),
  float_min: binary((builder, a, b) => extremum(builder, "min", [a, b])),
  float_max: binary((builder, a, b) => extremum(builder, "max", [a, b])),
  array_float_minimum: arrayExtremum("min"),
  array_float_maximum: arrayExtremum("max"),
  array_float_element: floatElement,
  array_var_float_element: floatElement,
  array_var_float_element_nonshifted: floatElement,
  float_floor: rounding("floor"),
  float_ceil: rounding("ceil"),
  float_round: rounding("round"),
  ...Object.fromEntries(
    Object.keys(UNARY_FUNCTIONS).map((name) => [
      `float_${name}`,
      unary((builder, a) => call(builder, name as FloatFunction, [a])),
    ]),
  ),
};
