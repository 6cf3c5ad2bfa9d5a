import { parseFlatZincJson } from "../flatzinc/parse-json.js";
import { parseFlatZinc } from "../flatzinc/parse.js";
import type { SolveItem } from "../flatzinc/syntax.js";
import { Builder } from "./lower/builder.js";
import { Constraints } from "./lower/constraints.js";
import { Declarations } from "./lower/declarations.js";
import { outputItem } from "./lower/outputs.js";
import { Scope } from "./lower/scope.js";
import { floatGoalOf, objectiveOf, searchHints } from "./lower/solve-item.js";
import type { Model } from "./model.js";

export interface ReadOptions {
  /** The step of the grid for continuous floats. By default it follows from each one's range. */
  readonly floatStep?: number;
  /** The FlatZinc is our own compilation of a MiniZinc model, so its made-up names mean nothing to the user. */
  readonly isFlattened?: boolean;
}

/** Reads FlatZinc or FlatZinc JSON. `file` names it in messages. Each item is lowered as soon as it is parsed. */
export function readModel(text: string, file: string, { floatStep, isFlattened }: ReadOptions = {}): Model {
  const source = text.startsWith("\uFEFF") ? text.slice(1) : text;
  const parse = /^\s*\{\s*(?:["}]|$)/.test(source) ? parseFlatZincJson : parseFlatZinc;
  const builder = new Builder({ file, predicate: "model" });
  const scope = new Scope(builder);
  const declarations = new Declarations(builder, scope, isFlattened);
  const constraints = new Constraints(builder, scope);
  let solve!: SolveItem;
  for (const item of parse(source, file)) {
    if (item.kind === "declaration") declarations.add(item);
    else if (item.kind === "constraint") constraints.add(item);
    else solve = item;
  }
  builder.origin = { ...solve.place, predicate: "solve" };
  constraints.finish(declarations.floats, floatGoalOf(scope, solve), floatStep);
  const outputs = declarations.shown.map((shown) => outputItem(builder, shown));

  builder.origin = { ...solve.place, predicate: "solve" };
  const { objective, step } = objectiveOf(builder, scope, solve);
  const search = searchHints(scope, solve.annotations);
  const { floatSteps: steps, floatChecks: checks } = builder;
  const approximations = builder.describeApproximations();
  return {
    variables: builder.variables,
    constraints: builder.constraints,
    ...(objective && { objective }),
    search,
    ...(builder.globals.length > 0 && { globals: builder.globals }),
    outputs,
    ...(steps.length > 0 && { floats: { steps, checks, objective: step } }),
    ...(approximations.length > 0 && { approximations }),
  };
}
