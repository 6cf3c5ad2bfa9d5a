import type { Affine, Constraint } from "./model.js";

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };

/** A copy in which each variable v is `at(v)`. Its hint `defines` goes if `at` gives a negative number for it. */
export function renumbered(constraint: Constraint, at: (variable: number) => number): Constraint {
  // Not a spread, whose copies slow down every later access.
  const copy = Object.assign({}, constraint) as Mutable<Constraint>;
  copy.variables = copy.variables.map((variable) => at(variable));
  if ("control" in copy) copy.control = at(copy.control);
  if ("index" in copy) copy.index = at(copy.index);
  if ("result" in copy) copy.result = at(copy.result);
  if ("inverse" in copy) copy.inverse = copy.inverse.map((variable) => at(variable));
  if (copy.kind === "graph") {
    copy.nodes = copy.nodes.map((variable) => at(variable));
    copy.ends = copy.ends.map((variable) => at(variable));
  }
  if (copy.defines !== undefined) copy.defines = at(copy.defines) >= 0 ? at(copy.defines) : undefined;
  return copy;
}

export function renumberedSum<Sum extends Affine>(sum: Sum, at: (variable: number) => number): Sum {
  return { ...sum, variables: sum.variables.map((variable) => at(variable)) };
}
