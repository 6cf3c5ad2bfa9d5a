import type { Range } from "../../flatzinc/syntax.js";
import { fromRanges, type Domain } from "../domain.js";
import type { Builder } from "./builder.js";
import { constantReal } from "./reals.js";
import { isKind, typeName, type FloatVariable, type SetVariable, type Value } from "./values.js";

/** A FlatZinc type, and the form in which the lowering takes a value of it. */
export interface Parameter<T> {
  readonly type: string;
  /** Undefined for a value of another type. */
  convert(value: Value, builder: Builder): T | undefined;
}

/** Converts a value, or refuses it as `what`. */
export function demand<T>(parameter: Parameter<T>, value: Value, builder: Builder, what: string): T {
  return parameter.convert(value, builder) ?? builder.fail(`${what} must be ${parameter.type}, not ${typeName(value)}`);
}

export const int: Parameter<number> = {
  type: "int",
  convert: (value) => (typeof value === "number" ? value : undefined),
};

export const bool: Parameter<number> = {
  type: "bool",
  convert: (value) => (typeof value === "boolean" ? Number(value) : undefined),
};

export const float: Parameter<number> = {
  type: "float",
  convert: (value, builder) => (isKind(value, "float") ? value.value : int.convert(value, builder)),
};

export const intSet: Parameter<Domain> = {
  type: "set of int",
  convert: (value) => (isKind(value, "intSet") ? integersIn(value.ranges) : undefined),
};

export const floatSet: Parameter<readonly Range[]> = {
  type: "set of float",
  convert: (value) => (isKind(value, "floatSet") || isKind(value, "intSet") ? value.ranges : undefined),
};

export function integersIn(ranges: readonly Range[]): Domain {
  return fromRanges(ranges.filter(([low, high]) => low !== Infinity && high !== -Infinity));
}

export const varInt: Parameter<number> = integerVariable("int", int);
export const varBool: Parameter<number> = integerVariable("bool", bool);

function integerVariable(kind: "int" | "bool", constant: Parameter<number>): Parameter<number> {
  return {
    type: `var ${kind}`,
    convert(value, builder) {
      if (typeof value === "object" && "variable" in value && value.kind === kind) return value.variable;
      const fixed = constant.convert(value, builder);
      return fixed === undefined ? undefined : builder.constant(fixed);
    },
  };
}

export const varSet: Parameter<SetVariable> = {
  type: "var set of int",
  convert(value, builder) {
    if (isKind(value, "set")) return value;
    const universe = intSet.convert(value, builder);
    return universe && { kind: "set", universe };
  },
};

export const varFloat: Parameter<FloatVariable> = {
  type: "var float",
  convert(value, builder) {
    if (isKind(value, "floatVariable")) return value;
    const fixed = float.convert(value, builder);
    if (fixed === undefined) return undefined;
    return { kind: "floatVariable", name: String(fixed), real: constantReal(fixed) };
  },
};

function arrayOf<T, A>(entry: Parameter<T>, pack: (entries: T[]) => A): Parameter<A> {
  return {
    type: `array of ${entry.type}`,
    convert(value, builder) {
      if (!isKind(value, "array")) return undefined;
      const known = value.conversions?.get(this) as A | undefined;
      if (known) return known;
      const entries: T[] = [];
      for (let at = 0; at < value.entries.length; at++) {
        const converted = entry.convert(value.entries[at], builder);
        if (converted === undefined) return undefined;
        entries.push(converted);
      }
      const packed = pack(entries);
      value.conversions?.set(this, packed);
      return packed;
    },
  };
}

function listOf<T>(entry: Parameter<T>): Parameter<readonly T[]> {
  return arrayOf(entry, (entries) => entries);
}

export const ints: Parameter<readonly number[]> = listOf(int);
export const floats: Parameter<readonly number[]> = listOf(float);
export const varInts: Parameter<readonly number[]> = listOf(varInt);
export const varBools: Parameter<readonly number[]> = listOf(varBool);
export const varSets: Parameter<readonly SetVariable[]> = listOf(varSet);
export const varFloats: Parameter<readonly FloatVariable[]> = listOf(varFloat);

export const boolData: Parameter<Float64Array> = arrayOf(bool, (entries) => Float64Array.from(entries));
const copiedInts = arrayOf(int, (entries) => Float64Array.from(entries));

/** Constants in bulk. An array that was read as one token is not copied. */
export const intData: Parameter<Float64Array> = {
  type: copiedInts.type,
  convert: (value, builder) =>
    isKind(value, "array") && value.entries instanceof Float64Array
      ? value.entries
      : copiedInts.convert(value, builder),
};
