import { cardinalitiesOf, isClause, type Cardinality } from "../../../analysis/cardinalities.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { plainSum } from "../../../model/affine.js";
import type { Constraint } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

interface Chain extends Match {
  /** Each implies the next. */
  readonly steps: readonly number[];
}

interface Implication {
  readonly constraint: Constraint;
  readonly premise: number;
  readonly conclusion: number;
}

const MIN_STEPS = 3;

/** Booleans of which each implies the next, such as "has started by time t", are the tests x ≤ t of one integer. */
export const stepVariables: Rule<Chain> = {
  name: "step variables",
  keeps: "all solutions",
  optional: "on",

  *find(analysis) {
    const isFree = (variable: number): boolean =>
      dataflowOf(analysis).isSource(variable) && !analysis.model.variables[variable].encoding;
    const implications = cardinalitiesOf(analysis)
      .flatMap((cardinality) => asImplication(cardinality) ?? [])
      .filter(({ premise, conclusion }) => isFree(premise) && isFree(conclusion));
    const byPremise = groupBy(implications, ({ premise }) => premise);
    const conclusions = new Set(implications.map(({ conclusion }) => conclusion));
    const used = new Set<number>();
    for (const first of [...byPremise.keys()].filter((premise) => !conclusions.has(premise))) {
      const [steps, replaces] = [[first], [] as Constraint[]];
      const linkFrom = (step: number): Implication | undefined =>
        byPremise.get(step)?.find(({ conclusion }) => !used.has(conclusion) && !steps.includes(conclusion));
      for (let link = linkFrom(first); link; link = linkFrom(link.conclusion)) {
        steps.push(link.conclusion);
        replaces.push(link.constraint);
      }
      if (steps.length < MIN_STEPS) continue;
      steps.forEach((step) => used.add(step));
      yield { replaces, steps };
    }
  },

  apply({ steps }, rewrite) {
    const integer = rewrite.addVariable(`first true from ${rewrite.variables[steps[0]].name}`, [0, steps.length]);
    steps.forEach((control, step) =>
      rewrite.add({ kind: "reifiedLinear", ...plainSum([integer]), allowed: [0, step], control, half: false }, control),
    );
  },
};

function asImplication(cardinality: Cardinality): Implication | undefined {
  const { constraint, literals } = cardinality;
  if (literals.length !== 2 || literals[0].value === literals[1].value || !isClause(cardinality)) return undefined;
  const [premise, conclusion] = literals.toSorted((a, b) => a.value - b.value).map(({ variable }) => variable);
  return { constraint, premise, conclusion };
}
