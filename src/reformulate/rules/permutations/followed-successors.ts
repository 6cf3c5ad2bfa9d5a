import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import * as domains from "../../../model/domain.js";
import type { Constraint } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";
import type { Match, Rule } from "../../rule.js";

type Element = ConstraintOfKind<"element">;

interface Walk extends Match {
  readonly successors: readonly number[];
  /** In order. The first reads the start's successor. */
  readonly steps: readonly Element[];
}

/** Successors are a circuit if the walk t[k + 1] = next[t[k]] from one node meets all the others, and then returns. */
export const followedSuccessors: Rule<Walk> = {
  name: "followed successors",
  keeps: "all solutions",

  *find(analysis) {
    for (const lookUps of groupBy(analysis.constraintsOf("element"), ({ variables }) => variables.join()).values()) {
      const successors = lookUps[0].variables;
      if (successors.length < 4 || lookUps.length < successors.length - 2) continue;
      const stepFrom = new Map(lookUps.map((lookUp) => [lookUp.index, lookUp]));
      for (const start of successors.keys()) {
        const walk = stepFrom.has(successors[start]) ? walkFrom(start + 1, successors, stepFrom, analysis) : undefined;
        if (walk) yield walk;
      }
    }
  },

  apply({ successors, steps }, rewrite) {
    rewrite.add({ kind: "circuit", variables: successors, base: 1 });
    for (const step of steps) rewrite.derive(step.result, step);
  },
};

function walkFrom(
  start: number,
  successors: readonly number[],
  stepFrom: ReadonlyMap<number, Element>,
  analysis: Analysis,
): Walk | undefined {
  const others = domains.subtract([1, successors.length], [start, start]);
  const visited = [successors[start - 1]];
  const steps: Element[] = [];
  while (visited.length < successors.length - 1) {
    const step = stepFrom.get(visited.at(-1)!);
    if (!step || visited.includes(step.result) || !allowsEveryStep(step, others, analysis)) return undefined;
    steps.push(step);
    visited.push(step.result);
  }
  if (!visited.every((node) => domains.isSubset(analysis.domainOf(node), others))) return undefined;

  const distinct = (variables: readonly number[]): Constraint[] =>
    analysis
      .constraintsOn(variables[1])
      .filter(
        (each) => each.kind === "allDifferent" && each.except.length === 0 && isSameSet(each.variables, variables),
      );
  const back = stepFrom.get(visited.at(-1)!);
  const returns = back && domains.sameDomain(analysis.domainOf(back.result), [start, start]) ? [back] : [];
  const namesNodes = successors.every((each) => domains.isSubset(analysis.domainOf(each), [1, successors.length]));
  const closing = [...returns, ...(namesNodes ? distinct(successors) : [])];
  if (distinct(visited).length === 0 || closing.length === 0) return undefined;

  const replaces = new Set([...distinct(visited), ...closing, ...steps]);
  const isUnread = ({ result }: Element): boolean =>
    analysis.priceOf(result) === 0 &&
    !successors.includes(result) &&
    analysis.constraintsOn(result).every((reader) => replaces.has(reader));
  return steps.every(isUnread) ? { replaces: [...replaces], successors, steps } : undefined;
}

/** Whether the result's domain rules out no node but the start. */
function allowsEveryStep({ index, variables, result }: Element, others: domains.Domain, analysis: Analysis): boolean {
  return domains
    .valuesOf(analysis.domainOf(index))
    .every((node) =>
      domains.isSubset(domains.intersect(analysis.domainOf(variables[node - 1]), others), analysis.domainOf(result)),
    );
}

function isSameSet(some: readonly number[], others: readonly number[]): boolean {
  return some.length === others.length && some.every((each) => others.includes(each));
}
