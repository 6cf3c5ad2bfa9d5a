import { parseFlatZincJson } from "../flatzinc/parse-json.js";
import { parseFlatZinc } from "../flatzinc/parse.js";
import type { SolveItem } from "../flatzinc/syntax.js";
import { Builder } from "./lower/builder.js";
import { Constraints } from "./lower/constraints.js";
import { Declarations } from "./lower/declarations.js";
import { outputItem } from "./lower/outputs.js";
import { Scope } from "./lower/scope.js";
import { objectiveOf, searchHints } from "./lower/solve-item.js";
import type { Model } from "./model.js";

/** Reads FlatZinc or FlatZinc JSON. `file` names it in messages. Each item is lowered as soon as it is parsed. */
export function readModel(text: string, file: string): Model {
  const source = text.startsWith("\uFEFF") ? text.slice(1) : text;
  const parse = /^\s*\{\s*(?:["}]|$)/.test(source) ? parseFlatZincJson : parseFlatZinc;
  const builder = new Builder({ file, predicate: "model" });
  const scope = new Scope(builder);
  const declarations = new Declarations(builder, scope);
  const constraints = new Constraints(builder, scope);
  let solve!: SolveItem;
  for (const item of parse(source, file)) {
    if (item.kind === "declaration") declarations.add(item);
    else if (item.kind === "constraint") constraints.add(item);
    else solve = item;
  }
  constraints.finish(declarations.floats);
  const outputs = declarations.shown.map((shown) => outputItem(builder, shown));

  builder.origin = { ...solve.place, predicate: "solve" };
  const objective = objectiveOf(builder, scope, solve);
  const search = searchHints(scope, solve.annotations);
  return {
    variables: builder.variables,
    constraints: builder.constraints,
    ...(objective && { objective }),
    search,
    outputs,
  };
}
