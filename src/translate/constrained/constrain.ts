import { Analysis } from "../../analysis/analysis.js";
import { findDependencies } from "../../analysis/definitions.js";
import * as domains from "../../model/domain.js";
import type { Derivation, Model } from "../../model/model.js";
import type { Presolved } from "../../presolve/presolved.js";
import type { ConstrainedDecoding } from "../../qubo/constrained-decoding.js";
import type { ConstrainedModel } from "../../qubo/constrained-model.js";
import { reformulate } from "../../reformulate/reformulate.js";
import { atPlaces, type Reformulation } from "../../reformulate/reformulation.js";
import { circuitByPositions } from "../../reformulate/rules/lowering/circuit-by-positions.js";
import { RULES, type RuleSet } from "../../reformulate/rules.js";
import { Substitution } from "./substitution.js";

/** The optional rules trade one way of writing for another that anneals better, and a CQM takes either as it is. */
const CQM_RULES: RuleSet = {
  restating: RULES.restating.filter(({ optional }) => !optional),
  lowering: [circuitByPositions],
};

/**
 * A constrained model whose feasible points decode to exactly the presolved model's solutions. The least energy among
 * the points of one solution is its cost.
 */
export function constrain({ model, refuted }: Pick<Presolved, "model" | "refuted">): ConstrainedModel & {
  readonly decoding: ConstrainedDecoding;
} {
  const reformulation = restated(model);
  const analysis = new Analysis(reformulation.model);
  const discrete = new Set<number>();
  // Writing shows which sources need a binary for each value, so it is repeated until no more do.
  for (;;) {
    const substitution = new Substitution(analysis, reformulation.places, discrete);
    const known = discrete.size;
    const objective = substitution.write();
    if (discrete.size > known) continue;
    const { program } = substitution;
    if (refuted) program.demand([], ">=", 1);
    const decoding = decodingOf(model, reformulation);
    return { variables: program.variables, constraints: program.constraints, objective, decoding };
  }
}

/** That of `constrain`, without the work of writing the model. */
export function constrainedDecoding(model: Model): ConstrainedDecoding {
  return decodingOf(model, restated(model));
}

function restated(model: Model): Reformulation {
  return reformulate(model, { keeps: "all solutions" }, CQM_RULES);
}

/** The sources have labels. The constants follow, the defined variables, and those that the rules took out. */
function decodingOf(
  presolved: Model,
  { model, allVariables, places, derivations }: Reformulation,
): ConstrainedDecoding {
  const origin = { file: "", predicate: "constant" };
  const constants = model.variables.flatMap(({ domain: allowed }, target): Derivation[] =>
    domains.isFixed(allowed)
      ? [{ target, relation: { kind: "linear", coefficients: [1], variables: [target], allowed, origin } }]
      : [],
  );
  const definitions = findDependencies(model, "translation").map(({ constraint, target }) => ({
    target,
    relation: constraint,
  }));
  return {
    size: presolved.variables.length,
    places: allVariables.length,
    derivations: [...atPlaces([...constants, ...definitions], places), ...derivations],
  };
}
