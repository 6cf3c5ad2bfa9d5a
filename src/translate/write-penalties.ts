import * as domains from "../model/domain.js";
import type { Dependency } from "../model/model.js";
import { distinctLists } from "./distinct-lists.js";
import { writeBestForm, type Check } from "./forms/penalty-form.js";
import { operatorOf } from "./operators/operators.js";
import type { Translation } from "./translation.js";

/** Penalties on pairs of sources come first, so that the others can pass over the pairs that they rule out. */
export function writePenalties(translation: Translation, checks: readonly Check[]): void {
  const { plan, builder, pairs } = translation;
  for (const list of checks.flatMap(({ constraint }) => distinctLists(constraint))) {
    pairs.noteDistinct(list.flatMap((variable) => translation.placed(variable) ?? []).filter(({ isRoot }) => isRoot));
  }
  const write = ({ constraint, forms }: Check, onPairs: boolean): boolean => {
    const candidates = forms.filter(({ isOnPairs = false }) => isOnPairs === onPairs);
    return builder.at(constraint.origin, () => writeBestForm(candidates, constraint, translation));
  };
  const remaining = checks.filter((check) => !write(check, true));
  for (const definition of plan.fallible) {
    builder.at(definition.constraint.origin, () => keepInDomain(translation, definition));
  }
  if (plan.tabulated.size > 0) pairs.infer();
  for (const check of remaining) {
    if (!write(check, false)) throw new Error(`no form writes a constraint of kind ${check.constraint.kind}`);
  }
  for (const time of plan.times) builder.brace(builder.variables[time]);
}

/** Forbids the inputs for which a definition has no result within its domain. */
function keepInDomain(translation: Translation, definition: Dependency): void {
  const { constraint, target } = definition;
  const { plan } = translation;
  if (translation.placed(target)) return;
  const roots = plan.failingByPairs.has(constraint) && translation.rootsOf(plan.supports[target]);
  if (roots) {
    const cells = translation.tabulator.valuesOf(target, roots).map((value) => Number(Number.isNaN(value)));
    return translation.pairs.forbid({ x: roots[0], y: roots[1], cells });
  }
  const [meaning, domain] = [translation.meaningOf(definition), translation.domainOf(target)];
  if (operatorOf(constraint).isTestedAsSum && !meaning.step) translation.require(meaning, domain);
  else translation.nogoods.forbid(meaning.test(domains.complement(domain)));
}
