import { solvedFor } from "../../model/affine.js";
import * as domains from "../../model/domain.js";
import type { Constraint } from "../../model/model.js";
import { SharedOneHot } from "../../qubo/encodings/shared-one-hot.js";
import { QuboVariable, type VariableInfo } from "../../qubo/variable.js";
import type { Check } from "../forms/penalty-form.js";
import type { Translation } from "../translation.js";
import { viewOf } from "./views.js";

/** "variable = value" */
type Atom = readonly [variable: number, value: number];

/** Sources take the first bits, in the model's order. A function of one of them is a view where it can be. */
export function placeVariables(translation: Translation, checks: readonly Check[]): void {
  const { model, plan, builder } = translation;
  const infoOf = (index: number): VariableInfo => ({ ...model.variables[index], index });
  const twins = builder.isOversized ? new Map<string, Atom>() : twinsOf(translation, checks);
  for (let index = 0; index < model.variables.length; index++) {
    if (translation.definitionOf[index]) continue;
    const { domain } = model.variables[index];
    const mayShare = twins.size > 0 && plan.encodings[index] === "one-hot";
    const borrowed = (mayShare ? domains.valuesOf(domain) : []).map((value) => {
      const [other, its] = twins.get(`${index} ${value}`) ?? [index, value];
      return other < index ? translation.placed(other)?.equals(its).bits[0] : undefined;
    });
    if (borrowed.every((bit) => bit === undefined)) translation.placeRoot(infoOf(index), plan.encodings[index]);
    else {
      const firstBit = builder.bits;
      const encoding = new SharedOneHot(
        firstBit,
        borrowed.map((bit) => bit ?? builder.allocate(1)),
        domain,
      );
      builder.variables[index] = new QuboVariable(infoOf(index), encoding);
    }
  }
  for (const definition of plan.inlined) {
    const { target, inputs } = definition;
    if (!inputs.every((input) => translation.placed(input))) continue;
    const found = viewOf(definition, model.variables[target].domain, builder.variables);
    if (found)
      builder.variables[target] = new QuboVariable(infoOf(target), found.root.encoding, found.view, found.root);
  }
}

/** Pairs of atoms of two one-hot sources that an inverse, or two reifications by one Boolean, make equivalent. */
function twinsOf(translation: Translation, checks: readonly Check[]): Map<string, Atom> {
  const { plan } = translation;
  const twins = new Map<string, Atom>();
  const isFree = ([variable, value]: Atom): boolean =>
    plan.encodings[variable] === "one-hot" &&
    !translation.definitionOf[variable] &&
    domains.contains(translation.domainOf(variable), value) &&
    !twins.has(`${variable} ${value}`);
  const join = (a: Atom | undefined, b: Atom | undefined): void => {
    if (!a || !b || a[0] === b[0] || !isFree(a) || !isFree(b)) return;
    twins.set(a.join(" "), b).set(b.join(" "), a);
  };
  /** The atom of the source behind `variable = value`, through shifts and scalings. */
  const atomOf = (variable: number, value: number): Atom | undefined => {
    const constraint = translation.definitionOf[variable]?.constraint;
    if (!constraint) return [variable, value];
    if (constraint.kind !== "linear" || constraint.variables.length !== 2) return undefined;
    const { coefficients, variables, constant } = solvedFor(constraint, variable);
    const values = domains.affinePreimage([value, value], coefficients[0], constant);
    return values.length > 0 ? atomOf(variables[0], values[0]) : undefined;
  };
  const tested = (constraint: Constraint | undefined): Atom | undefined => {
    if (constraint?.kind !== "reifiedLinear" || constraint.variables.length !== 1) return undefined;
    const values = domains.intersect(
      domains.affinePreimage(constraint.allowed, constraint.coefficients[0], 0),
      translation.domainOf(constraint.variables[0]),
    );
    return domains.isFixed(values) ? atomOf(constraint.variables[0], values[0]) : undefined;
  };
  for (const { constraint: check } of checks) {
    if (check.kind === "reifiedLinear")
      join(tested(check), tested(translation.definitionOf[check.control]?.constraint));
    if (check.kind !== "inverse") continue;
    check.variables.forEach((x, i) =>
      check.inverse.forEach((y, j) => join(atomOf(x, check.base + j), atomOf(y, check.inverseBase + i))),
    );
  }
  return twins;
}
