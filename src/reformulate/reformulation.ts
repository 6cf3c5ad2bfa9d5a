import { BOOLEAN } from "../model/domain.js";
import { scopeOf, type Derivation, type Model } from "../model/model.js";
import { renumbered, renumberedSum } from "../model/renumber.js";
import type { Presolved, RestoreStep } from "../presolve/presolved.js";
import { Rewrite, type WorkingModel, type WorkingVariable } from "./rewrite.js";

/** A reformulated model, and the way back from its solutions. */
export interface Reformulation {
  readonly model: WorkingModel;
  /** Every variable that there has been. Those of the given model come first. */
  readonly allVariables: readonly WorkingVariable[];
  /** By variable of `model`: its place in `allVariables`. */
  readonly places: readonly number[];
  /** Of all the other variables, by their places, inputs first. */
  readonly derivations: readonly Derivation[];
}

export function unchanged(model: Model): Reformulation {
  return { model, allVariables: model.variables, places: [...model.variables.keys()], derivations: [] };
}

export function afterRewrite(before: Reformulation, rewrite: Rewrite): Reformulation {
  const added = rewrite.variables.slice(before.places.length);
  const places = before.places.concat(added.map((_, position) => before.allVariables.length + position));
  const allVariables = before.allVariables.concat(added);
  if (rewrite.derivations.length === 0) return { ...before, model: rewrite.model, allVariables, places };

  const derived = new Set(rewrite.derivations.map(({ target }) => target));
  const kept = [...rewrite.variables.keys()].filter((variable) => !derived.has(variable));
  return {
    model: restrictedTo(rewrite.model, kept),
    allVariables,
    places: kept.map((variable) => places[variable]),
    derivations: [...atPlaces(rewrite.derivations, places), ...before.derivations],
  };
}

/** `presolved` is what presolve made of `before.model`. */
export function afterPresolve(before: Reformulation, { model, restoration }: Presolved): Reformulation {
  const allVariables = [...before.allVariables];
  const places = restoration.kept.map((original, variable) =>
    original >= 0 ? before.places[original] : allVariables.push(model.variables[variable]) - 1,
  );
  const variables = model.variables.map((variable, position) => {
    const { origin } = allVariables[places[position]];
    return origin ? { ...variable, origin } : variable;
  });
  const restored = atPlaces(restoration.steps.map(asDerivation), before.places);
  return { model: { ...model, variables }, allVariables, places, derivations: [...restored, ...before.derivations] };
}

/** For a model without solutions: in place of its constraints, two new Booleans are both equal and unequal. */
export function contradicted(before: Reformulation): Reformulation {
  const rewrite = new Rewrite(before.model);
  rewrite.replace(before.model.constraints);
  const variables = [rewrite.addVariable("contradiction", BOOLEAN), rewrite.addVariable("contradiction", BOOLEAN)];
  rewrite.require({ coefficients: [1, -1], variables }, [0, 0]);
  rewrite.require({ coefficients: [1, 1], variables }, [1, 1]);
  return afterRewrite(before, rewrite);
}

/** The derivations with each variable v as `places[v]`. */
export function atPlaces(derivations: readonly Derivation[], places: readonly number[]): readonly Derivation[] {
  if (places.every((place, variable) => place === variable)) return derivations;
  return derivations.map(({ target, relation }) => ({
    target: places[target],
    relation: renumbered(relation, (variable) => places[variable]),
  }));
}

/** divisor·variable − sum = constant */
function asDerivation({ variable, variables, coefficients, constant, divisor }: RestoreStep): Derivation {
  return {
    target: variable,
    relation: {
      kind: "linear",
      coefficients: [divisor, ...coefficients.map((coefficient) => -coefficient)],
      variables: [variable, ...variables],
      allowed: [constant, constant],
      origin: { file: "", predicate: "presolve" },
    },
  };
}

/** Without the hints, which serve only to search the model as presolved. */
function restrictedTo(model: WorkingModel, kept: readonly number[]): WorkingModel {
  const positions = new Int32Array(model.variables.length).fill(-1);
  kept.forEach((variable, position) => (positions[variable] = position));
  const at = (variable: number): number => positions[variable];
  const constraints = model.constraints.map((constraint) => renumbered(constraint, at));
  const objective = model.objective && renumberedSum(model.objective, at);
  if (objective?.variables.includes(-1) || constraints.some((constraint) => scopeOf(constraint).includes(-1)))
    throw new Error("a rule derives a variable that the model still reads");
  return {
    variables: kept.map((variable) => model.variables[variable]),
    constraints,
    objective,
    search: [],
    outputs: [],
  };
}
