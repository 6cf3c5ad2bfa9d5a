import { complement, range, type Domain } from "../domain.js";
import type { Arithmetic, Extremum, Relation } from "../model.js";
import { FALSE, linear, ZERO, type Builder } from "./builder.js";
import { builtin, checkSameLength, type Builtin, type BuiltinTable } from "./builtin.js";
import { allOf, anyOf, compare, NEGATIVE, NOT_POSITIVE, NOT_ZERO } from "./formulas.js";
import { boolData, intData, ints, varBool, varBools, varInt, varInts, type Parameter } from "./parameters.js";

const NOT_NEGATIVE = complement(NEGATIVE);
const POSITIVE = complement(NOT_POSITIVE);

const equalTo = (bound: number): Domain => range(bound, bound);
const otherThan = (bound: number): Domain => complement(equalTo(bound));
const atMost = (bound: number): Domain => range(-Infinity, bound);
const below = (bound: number): Domain => range(-Infinity, bound - 1);
const atLeast = (bound: number): Domain => range(bound, Infinity);
const above = (bound: number): Domain => range(bound + 1, Infinity);

function comparison(operand: Parameter<number>, difference: Domain): Builtin {
  return builtin([operand, operand], ([a, b]) => compare(a, b, difference));
}

function weightedSum(operands: Parameter<readonly number[]>, allowed: (bound: number) => Domain): Builtin {
  return builtin([ints, operands, varInt], ([coefficients, variables, bound], builder) => {
    checkSameLength(builder, coefficients, variables);
    const fixed = builder.fixedValue(bound);
    if (fixed !== undefined) return linear(coefficients, variables, allowed(fixed));
    return linear([...coefficients, -1], [...variables, bound], allowed(0));
  });
}

function arithmetic(operator: Arithmetic["operator"]): Builtin {
  return builtin([varInt, varInt, varInt], ([a, b, result]) => ({
    kind: "arithmetic",
    operator,
    variables: [a, b],
    result,
  }));
}

function extremum(operator: Extremum["operator"], variables: readonly number[], result: number): Relation {
  return variables.length === 0 ? FALSE : { kind: "extremum", operator, variables, result };
}

const lookupRows = new WeakMap<Float64Array, Float64Array>();

/** result = constants[index], as a table of (index, result). All look-ups in one array share their rows. */
function lookup(index: number, constants: Float64Array, result: number): Relation {
  let rows = lookupRows.get(constants);
  if (!rows) {
    rows = new Float64Array(2 * constants.length);
    for (let at = 0; at < constants.length; at++) {
      rows[2 * at] = at + 1;
      rows[2 * at + 1] = constants[at];
    }
    lookupRows.set(constants, rows);
  }
  return { kind: "table", variables: [index, result], rows, forbidden: false };
}

const fixedArrays = new WeakMap<readonly number[], Float64Array>();

/** result = variables[index] */
export function element(builder: Builder, index: number, variables: readonly number[], result: number): Relation {
  if (!fixedArrays.has(variables) && variables.some((variable) => builder.fixedValue(variable) === undefined)) {
    return { kind: "element", index, variables, result };
  }
  const constants =
    fixedArrays.get(variables) ?? Float64Array.from(variables, (variable) => builder.fixedValue(variable)!);
  fixedArrays.set(variables, constants);
  return lookup(index, constants, result);
}

function variableElement(array: Parameter<readonly number[]>, entry: Parameter<number>): Builtin {
  return builtin([varInt, array, entry], ([index, entries, result], builder) =>
    element(builder, index, entries, result),
  );
}

function oddCount(variables: readonly number[]): Relation {
  const odd: number[] = [];
  for (let count = 1; count <= variables.length; count += 2) odd.push(count, count);
  return linear(
    variables.map(() => 1),
    variables,
    odd,
  );
}

const IMPLICIT = { reification: "implicit" } as const;

export const INTEGER_BUILTINS: BuiltinTable = {
  int_eq: comparison(varInt, ZERO),
  int_ne: comparison(varInt, NOT_ZERO),
  int_le: comparison(varInt, NOT_POSITIVE),
  int_lt: comparison(varInt, NEGATIVE),
  int_ge: comparison(varInt, NOT_NEGATIVE),
  int_gt: comparison(varInt, POSITIVE),
  int_lin_eq: weightedSum(varInts, equalTo),
  int_lin_ne: weightedSum(varInts, otherThan),
  int_lin_le: weightedSum(varInts, atMost),
  int_lin_lt: weightedSum(varInts, below),
  int_lin_ge: weightedSum(varInts, atLeast),
  int_lin_gt: weightedSum(varInts, above),
  int_plus: builtin([varInt, varInt, varInt], (operands) => linear([1, 1, -1], operands, ZERO)),
  int_minus: builtin([varInt, varInt, varInt], (operands) => linear([1, -1, -1], operands, ZERO)),
  int_negate: builtin([varInt, varInt], (operands) => linear([1, 1], operands, ZERO)),
  int_times: arithmetic("times"),
  int_div: arithmetic("div"),
  int_mod: arithmetic("mod"),
  int_pow: arithmetic("pow"),
  int_pow_fixed: arithmetic("pow"),
  int_abs: builtin([varInt, varInt], ([a, result]) => ({
    kind: "arithmetic",
    operator: "abs",
    variables: [a],
    result,
  })),
  int_min: builtin([varInt, varInt, varInt], ([a, b, result]) => extremum("min", [a, b], result)),
  int_max: builtin([varInt, varInt, varInt], ([a, b, result]) => extremum("max", [a, b], result)),
  array_int_minimum: builtin([varInt, varInts], ([result, variables]) => extremum("min", variables, result)),
  array_int_maximum: builtin([varInt, varInts], ([result, variables]) => extremum("max", variables, result)),
  array_int_element: builtin([varInt, intData, varInt], (operands) => lookup(...operands)),
  array_var_int_element: variableElement(varInts, varInt),
  array_var_int_element_nonshifted: variableElement(varInts, varInt),

  bool2int: builtin([varBool, varInt], ([a, b]) => compare(a, b, ZERO)),
  bool_eq: comparison(varBool, ZERO),
  bool_ne: comparison(varBool, NOT_ZERO),
  bool_le: comparison(varBool, NOT_POSITIVE),
  bool_lt: comparison(varBool, NEGATIVE),
  bool_ge: comparison(varBool, NOT_NEGATIVE),
  bool_gt: comparison(varBool, POSITIVE),
  bool_not: builtin([varBool, varBool], oddCount),
  bool_xor: builtin([varBool, varBool], oddCount, IMPLICIT),
  bool_and: builtin([varBool, varBool], (operands) => allOf(operands), IMPLICIT),
  bool_or: builtin([varBool, varBool], (operands) => anyOf(operands), IMPLICIT),
  bool_clause: builtin([varBools, varBools], ([positive, negative]) => anyOf(positive, negative)),
  bool_lin_eq: weightedSum(varBools, equalTo),
  bool_lin_ne: weightedSum(varBools, otherThan),
  bool_lin_le: weightedSum(varBools, atMost),
  bool_lin_lt: weightedSum(varBools, below),
  bool_lin_ge: weightedSum(varBools, atLeast),
  bool_lin_gt: weightedSum(varBools, above),
  array_bool_and: builtin([varBools], ([variables]) => allOf(variables), IMPLICIT),
  array_bool_or: builtin([varBools], ([variables]) => anyOf(variables), IMPLICIT),
  array_bool_xor: builtin([varBools], ([variables]) => oddCount(variables), IMPLICIT),
  array_bool_element: builtin([varInt, boolData, varBool], (operands) => lookup(...operands)),
  array_var_bool_element: variableElement(varBools, varBool),
  array_var_bool_element_nonshifted: variableElement(varBools, varBool),
};
