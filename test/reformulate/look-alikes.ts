import * as domains from "../../src/model/domain.js";
import type { Constraint, Model } from "../../src/model/model.js";
import { Dice } from "../support/random-models.js";

type Change = (model: Model, dice: Dice) => Model;

const ORIGIN = { file: "look-alike.fzn", predicate: "linear" };
const anyVariable = ({ variables }: Model, dice: Dice) => dice.below(variables.length);

function withSomeConstraint(model: Model, dice: Dice, change: (constraint: Constraint) => Constraint[]): Model {
  if (model.constraints.length === 0) return model;
  const position = dice.below(model.constraints.length);
  return { ...model, constraints: model.constraints.toSpliced(position, 1, ...change(model.constraints[position])) };
}

const CHANGES: Change[] = [
  // Without a definition, its target would take too many values to enumerate.
  (model, dice) => withSomeConstraint(model, dice, (each) => (each.defines === undefined ? [] : [each])),
  (model, dice) =>
    withSomeConstraint(model, dice, (each) => [
      "allowed" in each ? { ...each, allowed: domains.shift(each.allowed, dice.pick([-1, 1])) } : each,
    ]),
  (model, dice) =>
    withSomeConstraint(model, dice, (each) => {
      if (!("coefficients" in each) || each.variables.length === 0) return [each];
      const term = dice.below(each.variables.length);
      const coefficients = each.coefficients.with(term, each.coefficients[term] + dice.pick([-1, 1]));
      return [each.variables[term] === each.defines ? each : { ...each, coefficients }];
    }),
  (model, dice) =>
    withSomeConstraint(model, dice, (each) => {
      if (each.kind !== "table" || each.rows.length === 0) return [each];
      const cell = dice.below(each.rows.length);
      return [{ ...each, rows: each.rows.with(cell, each.rows[cell] + dice.pick([-1, 1])) }];
    }),
  (model, dice) => {
    const variable = anyVariable(model, dice);
    const { domain } = model.variables[variable];
    const value = domains.nearest(domain, dice.between(-1, 6));
    const narrower = domains.subtract(
      domain,
      dice.pick([
        [value, value],
        [value + 1, Infinity],
        [-Infinity, value - 1],
      ]),
    );
    if (narrower.length === 0) return model;
    return { ...model, variables: model.variables.with(variable, { ...model.variables[variable], domain: narrower }) };
  },
  (model, dice) => {
    const { variables, coefficients, constant, unit } = model.objective ?? {
      variables: [],
      coefficients: [],
      constant: 0,
      unit: 1,
    };
    const terms = {
      variables: [...variables, anyVariable(model, dice)],
      coefficients: [...coefficients, dice.pick([-2, -1, 1, 2])],
    };
    return { ...model, objective: { ...terms, constant, unit } };
  },
  (model, dice) => {
    const variables = [anyVariable(model, dice), anyVariable(model, dice)];
    const bound = dice.between(-1, 3);
    const allowed = dice.pick([[-Infinity, bound], domains.complement([bound, bound])]);
    const extra: Constraint = {
      kind: "linear",
      coefficients: [1, dice.pick([-1, 1])],
      variables,
      allowed,
      origin: ORIGIN,
    };
    return { ...model, constraints: [...model.constraints, extra] };
  },
];

/** The model with one or two small changes, so that it may only look like the pattern that it was written in. */
export function lookAlike(model: Model, seed: number): Model {
  const dice = new Dice(seed);
  return dice.list(1, 2, () => dice.pick(CHANGES)).reduce((changed, change) => change(changed, dice), model);
}
