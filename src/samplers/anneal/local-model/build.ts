import { Analysis } from "../../../analysis/analysis.js";
import { EMPTY } from "../../../model/domain.js";
import { objectiveVariableOf, type Constraint, type Model } from "../../../model/model.js";
import { reformulate } from "../../../reformulate/reformulate.js";
import { BASIC_RULES } from "../../../reformulate/rules.js";
import { strandedNodes } from "../invariants/circuit.js";
import { Element } from "../invariants/element.js";
import { pair } from "../invariants/lookups.js";
import type { Variable } from "../invariants/variable.js";
import { Builder } from "./builder.js";
import { addFunction } from "./functions.js";
import { addGraph } from "./graphs.js";
import type { LocalModel } from "./local-model.js";
import { pairCostsOf } from "./pair-costs.js";
import { addLinear, addReified } from "./sums.js";
import { addTable } from "./tables.js";
import { categoricalVariables, variablesOf } from "./views.js";

/** Takes a model in presolve's normal form. */
export function localModelOf(presolved: Model): LocalModel {
  const { model } = reformulate(presolved, {}, BASIC_RULES);
  const analysis = new Analysis(model, "search");
  const categorical = categoricalVariables(analysis);
  const pairCosts = pairCostsOf(analysis);
  const variables = variablesOf(analysis, categorical, pairCosts);
  const builder = new Builder(variables, ({ root }) => categorical[root.index] === 1, objectiveVariableOf(model));
  const targets = new Map(analysis.definitions.map(({ constraint, target }) => [constraint, variables[target]]));
  for (const constraint of model.constraints) {
    builder.constraint = constraint;
    const target = targets.get(constraint);
    const pairCost = target && pairCosts.get(target.index);
    if (pairCost) {
      const [x, y] = pairCost.sources.map((source) => variables[source]);
      builder.define(target, target.domain, () => pair(x, y, pairCost.results));
    } else if (!target || target.isRoot) addConstraint(builder, constraint, target);
  }
  const objective = model.objective && builder.expressionOf(model.objective, model.objective.constant);
  const { definitions, penalties } = builder;
  const presolvedVariables = presolved.variables.length;
  return { model, analysis, variables, presolvedVariables, definitions, penalties, objective };
}

/** `target` is the variable that the constraint defines, if any. */
function addConstraint(builder: Builder, constraint: Constraint, target: Variable | undefined): void {
  const lookUp = (indices: readonly number[]): Variable[] => indices.map((index) => builder.variables[index]);
  const variables = lookUp(constraint.variables);
  switch (constraint.kind) {
    case "linear":
      return addLinear(builder, constraint, target);
    case "reifiedLinear":
      return addReified(builder, constraint, target);
    case "table":
      return addTable(builder, constraint, variables, target);
    case "element":
    case "arithmetic":
    case "extremum":
      return addFunction(builder, constraint, variables, target);
    case "allDifferent":
      return builder.penalise(() => ({ kind: "collisions", variables, except: constraint.except }));
    case "inverse": {
      // inverse[variables[i]] = i for each i. As both arrays have one length, each is then the other's inverse.
      const { base, inverseBase } = constraint;
      const entries = lookUp(constraint.inverse);
      for (const [position, index] of variables.entries())
        builder.penalise(() => new Element({ index, entries, base }).differs(inverseBase + position));
      return;
    }
    case "circuit":
      // A permutation in which every node leads to the first is one cycle.
      builder.penalise(() => ({ kind: "collisions", variables, except: EMPTY }));
      if (variables.length > 2) builder.penalise(() => strandedNodes(variables, constraint.base));
      return;
    case "graph":
      return addGraph(builder, constraint);
    default:
      throw new Error(`reformulation leaves no constraint of kind ${constraint.kind}`);
  }
}
