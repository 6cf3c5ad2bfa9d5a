import type { Analysis } from "../../../analysis/analysis.js";
import {
  cardinalitiesOf,
  equalityOf,
  isAtLeastOne,
  isAtMostOne,
  type Cardinality,
} from "../../../analysis/cardinalities.js";
import { plainSum } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { groupBy } from "../../../support/collections.js";
import { connectedGroups } from "../../../support/components.js";
import type { Match, Rule } from "../../rule.js";

/** A cardinality whose literals say that each of `variables` has `value`. */
interface ValueCount {
  readonly cardinality: Cardinality;
  readonly variables: readonly number[];
  readonly value: number;
}

interface Distinct extends Match {
  readonly variables: readonly number[];
  readonly except: Domain;
  /** If the counts leave the variables no others. */
  readonly values?: Domain;
}

/**
 * "Each value is taken at most once" is an all-different. So is "each value is taken", where there are as many values as
 * variables.
 */
export const countedValues: Rule<Distinct> = {
  name: "counted values",
  keeps: "all solutions",

  *find(analysis) {
    const counts = cardinalitiesOf(analysis)
      .filter((each) => isAtMostOne(each) || isAtLeastOne(each))
      .flatMap((each) => valueCountOf(each, analysis) ?? []);
    for (const group of connectedGroups(counts, ({ variables }) => variables)) {
      const whole = distinctOf(group, analysis);
      if (whole) yield whole;
      else
        for (const part of groupBy(group, ({ variables }) => variables.join()).values()) {
          const distinct = distinctOf(part, analysis);
          if (distinct) yield distinct;
        }
    }
  },

  apply({ variables, except, values }, rewrite) {
    rewrite.add({ kind: "allDifferent", variables, except });
    if (values) for (const variable of variables) rewrite.require(plainSum([variable]), values);
  },
};

function valueCountOf(cardinality: Cardinality, analysis: Analysis): ValueCount | undefined {
  const variables = new Set<number>();
  let value: number | undefined;
  for (const literal of cardinality.literals) {
    const equality = equalityOf(literal, analysis);
    if (!equality || variables.has(equality.variable) || equality.value !== (value ??= equality.value))
      return undefined;
    variables.add(equality.variable);
  }
  return value === undefined ? undefined : { cardinality, variables: [...variables].sort((a, b) => a - b), value };
}

function distinctOf(counts: readonly ValueCount[], analysis: Analysis): Distinct | undefined {
  const variables = [...new Set(counts.flatMap((count) => count.variables))].sort((a, b) => a - b);
  if (variables.length < 3) return undefined;
  const takers = (value: number): number =>
    variables.filter((variable) => domains.contains(analysis.domainOf(variable), value)).length;
  const complete = counts.filter((count) => count.variables.length === takers(count.value));
  const values = variables.map((variable) => analysis.domainOf(variable)).reduce(domains.union);
  const valuesWith = (test: (cardinality: Cardinality) => boolean): Domain =>
    domains.fromValues(complete.filter(({ cardinality }) => test(cardinality)).map(({ value }) => value));
  const constraintsOf = (chosen: readonly ValueCount[]): Match["replaces"] => [
    ...new Set(chosen.map(({ cardinality }) => cardinality.constraint)),
  ];

  const taken = valuesWith(isAtLeastOne);
  if (domains.sizeOf(taken) === variables.length)
    return { replaces: constraintsOf(complete), variables, except: domains.EMPTY, values: taken };

  const limited = valuesWith(isAtMostOne);
  const unlimited = domains.subtract(values, limited);
  if (domains.sizeOf(unlimited) > variables.length) return undefined;
  const repeatable = domains.valuesOf(unlimited).filter((value) => takers(value) > 1);
  if (domains.sizeOf(values) === variables.length && repeatable.length === 0 && complete.length > 0)
    return { replaces: constraintsOf(complete), variables, except: domains.EMPTY };

  // One value may stand for "none".
  const upperBounds = complete.filter(({ cardinality }) => domains.sameDomain(cardinality.counts, [0, 1]));
  if (repeatable.length > 1 || upperBounds.length < 2 || upperBounds.length < domains.sizeOf(limited)) return undefined;
  return { replaces: constraintsOf(upperBounds), variables, except: domains.fromValues(repeatable) };
}
