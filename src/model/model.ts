import { highest, lowest, type Domain } from "./domain.js";
import type { ExactFloat, FloatProgram } from "./floats.js";
import type { Origin } from "./origin.js";

// A model is plain data, so that it can cross to a worker thread. Variables are named by their position in
// `Model.variables`. A Boolean is an integer in 0..1, and a constant is a variable with one value.

export type EncodingName = "one-hot" | "domain-wall" | "binary";

export interface Variable {
  /** The modeller's own name where FlatZinc has it, such as `q[3]`. */
  readonly name: string;
  readonly domain: Domain;
  /** Made by the MiniZinc compiler or by us, not by the modeller. */
  readonly introduced: boolean;
  /** Asked for by an annotation. */
  readonly encoding?: EncodingName;
}

export type { Origin };

/** Σ coefficients[i]·variables[i] */
export interface Sum {
  readonly coefficients: readonly number[];
  readonly variables: readonly number[];
}

/** `control` is 1 exactly when the relation holds; with `half`, only: if `control` is 1, the relation holds. */
export interface Control {
  readonly control: number;
  readonly half: boolean;
}

/** The sum lies in `allowed`. Comparisons, clauses, parity and membership are all of this kind. */
export interface Linear extends Sum {
  readonly kind: "linear";
  readonly allowed: Domain;
}

export interface ReifiedLinear extends Sum, Control {
  readonly kind: "reifiedLinear";
  readonly allowed: Domain;
}

/** `rows` holds row after row, and may be shared between constraints. A table has at least one column. */
export interface Rows {
  readonly variables: readonly number[];
  readonly rows: Float64Array;
}

export interface Table extends Rows {
  readonly kind: "table";
  readonly forbidden: boolean;
}

export interface ReifiedTable extends Rows, Control {
  readonly kind: "reifiedTable";
}

/** No value outside `except` is taken twice. */
export interface AllDifferent {
  readonly kind: "allDifferent";
  readonly variables: readonly number[];
  readonly except: Domain;
}

/** result = variables[index − 1]. An array of constants is a table of (index, result) instead. */
export interface Element {
  readonly kind: "element";
  readonly index: number;
  readonly variables: readonly number[];
  readonly result: number;
}

/** result = operator(variables), as MiniZinc defines it. `abs` has one operand and the others two. */
export interface Arithmetic {
  readonly kind: "arithmetic";
  readonly operator: "times" | "div" | "mod" | "pow" | "abs";
  readonly variables: readonly number[];
  readonly result: number;
}

/** result is the least or the greatest of at least one variable. */
export interface Extremum {
  readonly kind: "extremum";
  readonly operator: "min" | "max";
  readonly variables: readonly number[];
  readonly result: number;
}

/** variables[i] = base + j exactly when inverse[j] = inverseBase + i, and every value names a position. */
export interface Inverse {
  readonly kind: "inverse";
  readonly variables: readonly number[];
  readonly base: number;
  readonly inverse: readonly number[];
  readonly inverseBase: number;
}

/** variables[i] − base is the successor of node i on one cycle through all nodes, of which there are at least two. */
export interface Circuit {
  readonly kind: "circuit";
  readonly variables: readonly number[];
  readonly base: number;
}

/**
 * Booleans choose some nodes and edges of a graph. Each chosen edge joins chosen nodes, each end is chosen, and they are
 * - "connected": all reached from one node, along chosen edges. If they are directed, that node is the one end;
 * - "tree": connected, with one edge fewer than nodes;
 * - "path": a tree without branches, from the first of two ends to the second;
 * - "acyclic": directed, and without a cycle.
 */
export interface Graph {
  readonly kind: "graph";
  readonly shape: "connected" | "tree" | "path" | "acyclic";
  readonly directed: boolean;
  /** A Boolean for each edge. */
  readonly variables: readonly number[];
  /** A Boolean for each node. */
  readonly nodes: readonly number[];
  /** By edge: positions in `nodes`. */
  readonly from: readonly number[];
  readonly to: readonly number[];
  /** Variables whose value, less `base`, is a position in `nodes`. */
  readonly ends: readonly number[];
  readonly base: number;
}

export type Relation =
  | Graph
  | Linear
  | ReifiedLinear
  | Table
  | ReifiedTable
  | AllDifferent
  | Element
  | Arithmetic
  | Extremum
  | Inverse
  | Circuit;

export type Constraint = Relation & {
  readonly origin: Origin;
  /** From `defines_var`: a hint that may be cyclic, doubled or wrong. */
  readonly defines?: number;
};

/** A constraint read as a function: it fixes `target` once the rest of its scope is known. */
export interface Dependency {
  readonly constraint: Constraint;
  readonly target: number;
  readonly inputs: readonly number[];
}

/** A relation that fixes `target` once its other variables are known. */
export interface Derivation {
  readonly target: number;
  readonly relation: Constraint;
}

/** The cost, sum + constant, is minimised. The modeller's objective is cost / unit: a negative unit maximises. */
export interface Objective extends Affine {
  readonly unit: number;
}

/** constant + the sum */
export interface Affine extends Sum {
  readonly constant: number;
}

/**
 * A global constraint that was lowered to the constraints that share its origin. It adds nothing to their meaning, and
 * tells local search what they stand for. Operands that were one variable are one object.
 */
export interface Global {
  readonly name: string;
  readonly origin: Origin;
  readonly operands: readonly (readonly Affine[])[];
}

/** One `int_search` or its like, with the choices as FlatZinc spells them. */
export interface SearchHint {
  readonly variables: readonly number[];
  readonly variableChoice: string;
  readonly valueChoice: string;
}

/** How one printed value is read from an assignment. A bare number is an integer variable. */
export type OutputValue =
  | number
  | { readonly type: "bool"; readonly variable: number }
  /** elements[k] is a member where variables[k] is 1. */
  | { readonly type: "set"; readonly elements: readonly number[]; readonly variables: readonly number[] }
  | ExactFloat
  /** A step of the model's floats. */
  | { readonly type: "computed"; readonly step: number };

/** An output variable or array. Plain JSON data. */
export interface OutputItem {
  readonly name: string;
  /** The index ranges of an array. A scalar has none, and one value. */
  readonly dimensions?: readonly (readonly [number, number])[];
  readonly values: readonly OutputValue[];
}

export interface Model {
  readonly variables: readonly Variable[];
  readonly constraints: readonly Constraint[];
  readonly objective?: Objective;
  readonly search: readonly SearchHint[];
  readonly globals?: readonly Global[];
  readonly outputs: readonly OutputItem[];
  /** If any float is rounded. */
  readonly floats?: FloatProgram;
  /** How the integers fall short of the model, a sentence each. Given any, no search of them proves anything. */
  readonly approximations?: readonly string[];
}

/** A value for each variable of a model. */
export type Assignment = Float64Array;

/** Every variable that a relation mentions, repeats included. */
export function scopeOf(relation: Relation): readonly number[] {
  switch (relation.kind) {
    case "reifiedLinear":
    case "reifiedTable":
      return [...relation.variables, relation.control];
    case "element":
      return [relation.index, ...relation.variables, relation.result];
    case "arithmetic":
    case "extremum":
      return [...relation.variables, relation.result];
    case "inverse":
      return [...relation.variables, ...relation.inverse];
    case "graph":
      return [...relation.variables, ...relation.nodes, ...relation.ends];
    case "linear":
    case "table":
    case "allDifferent":
    case "circuit":
      return relation.variables;
  }
}

export function sumAt({ coefficients, variables }: Sum, values: ArrayLike<number>): number {
  let total = 0;
  for (let term = 0; term < variables.length; term++) total += coefficients[term] * values[variables[term]];
  return total;
}

/** The least and the greatest value of a sum within finite domains. */
export function sumRange({ coefficients, variables }: Sum, all: readonly Variable[]): [number, number] {
  const bounds: [number, number] = [0, 0];
  variables.forEach((variable, term) => {
    const ends = [lowest, highest].map((end) => coefficients[term] * end(all[variable].domain));
    bounds[0] += Math.min(...ends);
    bounds[1] += Math.max(...ends);
  });
  return bounds;
}

/** The variable that is the whole objective, or −1. A search may narrow its domain as solutions improve. */
export function objectiveVariableOf({ objective }: Model): number {
  return objective?.variables.length === 1 ? objective.variables[0] : -1;
}

/** The variables of the search annotations, in their order. */
export function hintedVariables({ search }: Model): Set<number> {
  return new Set(search.flatMap(({ variables }) => variables));
}

/** 0 for a satisfaction problem. */
export function costAt({ objective }: Model, values: ArrayLike<number>): number {
  return objective ? objective.constant + sumAt(objective, values) : 0;
}

export function describeOrigin({ predicate, label, file, line, bindings }: Origin): string {
  const name = label === undefined ? predicate : `${label} (${predicate})`;
  if (bindings !== undefined) return `${name}, ${file.split(/[/\\]/).at(-1)}:${line}${bindings && ` (${bindings})`}`;
  return line === undefined ? name : `${name}, line ${line}`;
}
