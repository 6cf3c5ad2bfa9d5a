import { QuboError, type Place } from "../support/errors.js";

// What FlatZinc and FlatZinc JSON both say, before any name is resolved.

export const MAX_NESTING = 200;
/** The most entries in one array of integers, and the most values in a JSON file. */
export const MAX_VALUES = 30_000_000;
/** The most expressions in one item, and the most objects in a JSON file: each takes some hundred bytes. */
export const MAX_NODES = 2_000_000;

export type Range = readonly [number, number];

/** The ranges are in any order, and may be empty or overlap. */
export type SetLiteral =
  | { readonly kind: "intSet"; readonly ranges: readonly Range[] }
  | { readonly kind: "floatSet"; readonly ranges: readonly Range[] };

export interface Call {
  readonly kind: "call";
  readonly name: string;
  readonly operands: readonly Expression[];
}

/** A bare number is an integer, and a bare string is a name. */
export type Expression =
  | number
  | boolean
  | string
  | { readonly kind: "float"; readonly value: number }
  | { readonly kind: "text"; readonly text: string }
  | { readonly kind: "subscript"; readonly name: string; readonly index: number }
  | { readonly kind: "integers"; readonly values: Float64Array }
  | { readonly kind: "array"; readonly entries: readonly Expression[] }
  | SetLiteral
  | Call;

export type ScalarType = "bool" | "int" | "float" | "set";

interface Annotated {
  readonly place: Place;
  readonly annotations: readonly Expression[];
}

export interface Declaration extends Annotated {
  readonly kind: "declaration";
  readonly name: string;
  /** An array's is that of its entries. JSON does not state it. */
  readonly type: ScalarType | undefined;
  readonly isVariable: boolean;
  readonly domain: SetLiteral | undefined;
  /** Only an array has one. */
  readonly length: number | undefined;
  readonly value: Expression | undefined;
}

export interface ConstraintItem extends Annotated {
  readonly kind: "constraint";
  readonly name: string;
  readonly operands: readonly Expression[];
}

export interface SolveItem extends Annotated {
  readonly kind: "solve";
  readonly goal: { readonly maximize: boolean; readonly objective: Expression } | undefined;
}

export type Item = Declaration | ConstraintItem | SolveItem;

/** A piece of the user's text, short and printable enough for a message. */
export function excerpt(text: string): string {
  const shown = text.length > 40 ? `${text.slice(0, 37)}...` : text;
  return JSON.stringify(shown);
}

export function integerTooLarge(text: string, place: Place): QuboError {
  return new QuboError(`the integer ${excerpt(text)} is too large: integers must be below 2^53 in size`, place);
}

export function floatTooLarge(text: string, place: Place): QuboError {
  return new QuboError(`the float ${excerpt(text)} is too large`, place);
}

export function tooMany(what: string, limit: number, place: Place): QuboError {
  return new QuboError(`the limit of ${limit} ${what} is passed`, place);
}

export function nestedTooDeeply(place: Place): QuboError {
  return new QuboError(`brackets are nested more than ${MAX_NESTING} deep`, place);
}
