import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { constraintsIn, dataflowOf, type Downstream } from "../../../analysis/dataflow.js";
import { allowedBy } from "../../../analysis/differences.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { groupBy } from "../../../support/collections.js";
import { connectedGroups } from "../../../support/components.js";
import { CaseReader } from "./cases.js";

export type Balance = ConstraintOfKind<"linear">;

/** An integer that is 0 unless its selector has one value. */
export interface Flow {
  readonly variable: number;
  readonly selector: number;
  readonly value: number;
  /** What it may be at that value. */
  readonly allowed: Domain;
  /** All that reads it, but for the balances. */
  readonly link: Downstream;
}

/** Equations that add and subtract flows, which nothing else reads. */
export interface Network {
  readonly balances: readonly Balance[];
  /** By variable. */
  readonly flows: ReadonlyMap<number, Flow>;
}

export function networksOf(analysis: Analysis): Network[] {
  const isBalance = ({ coefficients, variables, allowed }: Balance): boolean =>
    domains.isFixed(allowed) &&
    coefficients.every((coefficient) => Math.abs(coefficient) === 1) &&
    variables.length > 2 &&
    variables.some((variable) => analysis.sizeOf(variable) > 2);
  const groups = connectedGroups(analysis.constraintsOf("linear").filter(isBalance), ({ variables }) => variables);
  return groups.flatMap((balances) => {
    const flows = new Map<number, Flow>();
    for (const variable of new Set(balances.flatMap(({ variables }) => variables))) {
      const flow = flowOf(variable, balances, analysis);
      if (!flow) return [];
      flows.set(variable, flow);
    }
    return { balances, flows };
  });
}

function flowOf(variable: number, balances: readonly Balance[], analysis: Analysis): Flow | undefined {
  const isLink = (reader: unknown): boolean => !balances.some((balance) => balance === reader);
  const link = dataflowOf(analysis).downstreamOf([variable], isLink);
  const hidden = [variable, ...link.definitions.map(({ target }) => target)];
  const isPlain =
    hidden.every((each) => analysis.priceOf(each) === 0 && !analysis.model.variables[each].encoding) &&
    link.definitions.every(({ constraint }) => constraint.kind === "reifiedLinear" && !constraint.half) &&
    analysis.constraintsOn(variable).every((reader) => !isLink(reader) || constraintsIn(link).includes(reader));
  const cases = isPlain ? new CaseReader(analysis, [variable], link.definitions).read(link.checks) : undefined;
  const selector = cases?.differences.at(0)?.guard.at(0)?.[0];
  if (!cases || selector === undefined || cases.forbidden.length > 0) return undefined;
  if (!cases.differences.every(({ guard }) => guard.length === 1 && guard[0][0] === selector)) return undefined;

  const byValue = groupBy(cases.differences, ({ guard }) => guard[0][1]);
  const open = domains
    .valuesOf(analysis.domainOf(selector))
    .map((value) => ({
      value,
      allowed: domains.intersect(analysis.domainOf(variable), allowedBy(byValue.get(value) ?? [], variable)),
    }))
    .filter(({ allowed }) => !domains.sameDomain(allowed, [0, 0]));
  return open.length === 1 ? { variable, selector, link, ...open[0] } : undefined;
}
