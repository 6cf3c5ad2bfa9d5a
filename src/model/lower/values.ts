import type { Range, SetLiteral } from "../../flatzinc/syntax.js";
import type { Origin } from "../model.js";
import type { Domain } from "../domain.js";
import type { Real } from "./reals.js";

// What a FlatZinc expression stands for, once its names are resolved.

export type IntegerVariable =
  { readonly kind: "int"; readonly variable: number } | { readonly kind: "bool"; readonly variable: number };

export interface SetVariable {
  readonly kind: "set";
  /** The elements that it may hold. */
  readonly universe: Domain;
  /** A Boolean for each of them. A constant set has none, and holds its whole universe. */
  readonly members?: ReadonlyMap<number, number>;
}

/** A float has no variable of its own in the model. It waits for a constraint to express it by integers. */
export interface FloatVariable {
  readonly kind: "floatVariable";
  name: string;
  real?: Real;
}

/** A float's declared domain, which can be imposed only once the float is expressed. */
export interface FloatDeclaration {
  readonly variable: FloatVariable;
  readonly ranges: readonly Range[] | undefined;
  readonly origin: Origin;
}

export type Scalar =
  | number
  | boolean
  | { readonly kind: "float"; readonly value: number }
  | SetLiteral
  | IntegerVariable
  | SetVariable
  | FloatVariable;

export interface ArrayValue {
  readonly kind: "array";
  readonly entries: readonly Scalar[] | Float64Array;
  /** Only a named array has one. It keeps each conversion, so that constraints share the result. */
  readonly conversions?: Map<object, unknown>;
}

export type Value = Scalar | ArrayValue;

type Tagged = Extract<Value, object>;

export function isKind<K extends Tagged["kind"]>(value: Value, kind: K): value is Extract<Tagged, { kind: K }> {
  return typeof value === "object" && value.kind === kind;
}

const KIND_NAMES: Readonly<Record<Extract<Scalar, object>["kind"], string>> = {
  float: "float",
  intSet: "set of int",
  floatSet: "set of float",
  int: "var int",
  bool: "var bool",
  set: "var set of int",
  floatVariable: "var float",
};

/** The value's type, as FlatZinc spells it. */
export function typeName(value: Value): string {
  if (typeof value !== "object") return typeof value === "number" ? "int" : "bool";
  if (value.kind !== "array") return KIND_NAMES[value.kind];
  const names = new Set<string>();
  for (const entry of value.entries) names.add(typeName(entry));
  return names.size === 0 ? "an empty array" : `array of ${[...names].join(" and ")}`;
}
