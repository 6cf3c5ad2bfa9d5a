import { affineImageFits } from "../../analysis/images.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { evaluator } from "../../model/evaluate.js";
import type { Dependency, Linear } from "../../model/model.js";
import { isCategorical } from "../../qubo/encodings/encoding.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { View } from "../../qubo/view.js";

/** The most values of a root over which a function is tabulated. */
const MAX_MAPPED = 2 ** 17;

interface RootedView {
  readonly root: QuboVariable;
  readonly view: View;
}

/** For an equation of two terms, target = scale·other + offset. The target's coefficient is ±1. */
function affineMap({ coefficients, variables, allowed }: Linear, target: number): { scale: number; offset: number } {
  const own = variables.indexOf(target);
  return { scale: -coefficients[1 - own] * coefficients[own], offset: allowed[0] * coefficients[own] + 0 };
}

function isAffine({ constraint }: Dependency): boolean {
  return constraint.kind === "linear" && constraint.variables.length === 2;
}

/** [coefficient·variable in allowed], as a view. */
function memberView(coefficient: number, variable: QuboVariable, allowed: Domain): RootedView {
  return {
    root: variable.root,
    view: { kind: "member", set: variable.preimage(domains.affinePreimage(allowed, coefficient, 0)) },
  };
}

/** The target as a view, if all its inputs come from one root whose bits can express it, within its domain. */
export function viewOf(
  dependency: Dependency,
  domain: Domain,
  variables: readonly QuboVariable[],
): RootedView | undefined {
  const { constraint, target } = dependency;
  const inputs = dependency.inputs.map((input) => variables[input]).filter(({ low, high }) => low < high);
  const root = inputs[0]?.root;
  if (!root || inputs.some((input) => input.root !== root)) return undefined;
  const inner = inputs[0].view;
  if (constraint.kind === "linear" && isAffine(dependency) && inner.kind === "affine") {
    const { scale, offset } = affineMap(constraint, target);
    const view: View = { kind: "affine", scale: scale * inner.scale, offset: scale * inner.offset + offset };
    return affineImageFits(view.scale, view.offset, root.domain, domain) ? { root, view } : undefined;
  }
  if (!isCategorical(root.encoding)) return undefined;
  if (constraint.kind === "reifiedLinear" && constraint.variables.length === 1) {
    return memberView(constraint.coefficients[0], inputs[0], constraint.allowed);
  }
  if (domains.sizeOf(root.domain) > MAX_MAPPED) return undefined;
  const evaluate = evaluator(constraint, target);
  const rootValues = domains.valuesOf(root.domain);
  const results = rootValues.map((value) =>
    evaluate((variable) =>
      variables[variable].root === root ? variables[variable].at(value) : variables[variable].low,
    ),
  );
  if (!results.every((result) => domains.contains(domain, result))) return undefined;
  if (!domains.isSubset(domain, domains.BOOLEAN)) return { root, view: { kind: "mapped", results } };
  return {
    root,
    view: { kind: "member", set: domains.fromValues(rootValues.filter((_, rank) => results[rank] === 1)) },
  };
}
