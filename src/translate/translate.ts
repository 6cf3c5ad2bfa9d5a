import { sizeOf, strideOf } from "../model/domain.js";
import { objectiveVariableOf, type Constraint, type Dependency, type Model } from "../model/model.js";
import { Expression } from "../qubo/expression.js";
import { FactoredQubo } from "../qubo/factored.js";
import type { QuboVariable, VariableInfo } from "../qubo/variable.js";
import { Builder } from "./builder.js";
import { chooseEncodings } from "./choose-encoding.js";
import { findDependencies } from "../analysis/definitions.js";
import { translateFunction } from "./functions.js";
import { expressionOf, translateLinear, translateReified } from "./linear.js";
import type { TranslateOptions } from "./options.js";
import { findPairCosts } from "./pair-costs.js";
import { translateAllDifferent, translateCircuit, translateInverse } from "./permutations.js";
import { reformulate } from "../reformulate/reformulate.js";
import type { WorkingModel } from "../reformulate/rewrite.js";
import { BASIC_RULES } from "../reformulate/rules.js";
import { avoidHoles } from "./sums.js";
import { translateTable } from "./tables.js";
import { viewOf } from "./views.js";

/** The QUBO of a model in presolve's normal form, in the forms that suit whole-value moves. */
export function translate(presolved: Model, options: TranslateOptions = {}): FactoredQubo {
  const paper = options.tableEncoding === "paper";
  const { model } = reformulate(presolved, { keepTables: paper }, BASIC_RULES);
  const dependencies = findDependencies(model, "search");
  const builder = new Builder(model.variables.length, objectiveVariableOf(model));
  placeVariables(builder, model, dependencies, options);
  excludeHoles(builder);
  const targets = new Map(dependencies.map(({ constraint, target }) => [constraint, builder.variables[target]]));
  for (const constraint of model.constraints) {
    const target = targets.get(constraint);
    // A target without bits of its own satisfies its constraint by construction.
    if (target && (!target.isRoot || target.encoding.bits === 0)) continue;
    builder.origin = constraint.origin;
    builder.constraint = constraint;
    translateConstraint(builder, constraint, target, paper);
  }
  const objective = model.objective && expressionOf(builder, model.objective, model.objective.constant);
  const { bits, variables, penalties, definitions } = builder;
  const modelVariables = presolved.variables.length;
  return new FactoredQubo({ bits, variables, modelVariables, penalties, objective, definitions, model, dependencies });
}

/** Independent variables take the first bits, in the model's order. A dependent one is a view where it can be. */
function placeVariables(
  builder: Builder,
  model: WorkingModel,
  dependencies: readonly Dependency[],
  options: TranslateOptions,
): void {
  const encodings = chooseEncodings(model, dependencies, options);
  const pairCosts = findPairCosts(model, dependencies, encodings, options);
  const infoOf = (index: number): VariableInfo => ({ ...model.variables[index], index });
  const dependent = new Set(dependencies.map(({ target }) => target));
  for (const index of model.variables.keys())
    if (!dependent.has(index)) builder.placeRoot(infoOf(index), encodings[index]);
  for (const dependency of dependencies) {
    const { constraint, target } = dependency;
    const pairCost = pairCosts.get(target);
    if (pairCost) {
      builder.placePaired(infoOf(target), pairCost);
      continue;
    }
    const { domain, encoding } = model.variables[target];
    const keepsBits = encoding !== undefined || (constraint.kind === "table" && options.tableEncoding === "paper");
    const view = keepsBits ? undefined : viewOf(dependency, domain, builder.variables);
    if (view) builder.placeView(infoOf(target), view);
    else builder.placeRoot(infoOf(target), encodings[target]);
  }
}

/** Binary bits span the hull of a domain. The annealer never leaves the domain, so these penalties are implied. */
function excludeHoles(builder: Builder): void {
  for (const variable of [...builder.variables]) {
    const { isRoot, encoding, domain, low, high, name } = variable;
    if (!isRoot || encoding.name !== "binary" || sizeOf(domain) === (high - low) / strideOf(domain) + 1) continue;
    builder.origin = { file: "", predicate: `domain of ${name}` };
    builder.impliedIf(true, () => avoidHoles(builder, Expression.of(variable), domain));
  }
}

function translateConstraint(
  builder: Builder,
  constraint: Constraint,
  target: QuboVariable | undefined,
  paper: boolean,
): void {
  switch (constraint.kind) {
    case "linear":
      return translateLinear(builder, constraint, target);
    case "reifiedLinear":
      return translateReified(builder, constraint, target);
    case "table":
      return translateTable(builder, constraint, target, paper);
    case "element":
    case "arithmetic":
    case "extremum":
      return translateFunction(builder, constraint, target);
    case "allDifferent":
      return translateAllDifferent(builder, constraint);
    case "inverse":
      return translateInverse(builder, constraint);
    case "circuit":
      return translateCircuit(builder, constraint);
    default:
      throw new Error(`reformulation leaves no constraint of kind ${constraint.kind}`);
  }
}
