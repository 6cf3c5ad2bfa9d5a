import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { enumeratorOf } from "../../../analysis/enumeration.js";
import * as domains from "../../../model/domain.js";
import { scopeOf, sumRange, type Assignment, type Constraint, type Dependency } from "../../../model/model.js";
import { groupBy } from "../../../support/collections.js";

/** A function of one or two elements of a set, by their values in ascending order. */
export type SetFunction = Map<string, { readonly elements: readonly number[]; readonly result: number }>;

/** One member of the list, or two. */
export interface Scope {
  readonly ranks: readonly number[];
  /** The variables that exactly these members decide. */
  readonly variables: readonly number[];
  /** Each tuple that the members can take, with the values of `variables` there unless a check fails. */
  readonly rows: readonly { readonly elements: readonly number[]; readonly results?: readonly number[] }[];
}

const MIN_LENGTH = 3;
/** Over all pairs of members, the most pairs of values that are evaluated. */
const MAX_ROWS = 2 ** 18;

/** Sources x₁ < x₂ < … that can be any subset of `values` of their number, and all that one or two of them decide. */
export class SortedList {
  readonly values: readonly number[];
  /** Inputs first. */
  readonly definitions: Dependency[] = [];
  /** The constraints on one or two members, definitions included, and the others that read what those decide. */
  readonly inner: Constraint[] = [];
  readonly outer: Constraint[] = [];
  private readonly ranks: Map<number, readonly number[]>;

  constructor(
    readonly members: readonly number[],
    private readonly analysis: Analysis,
  ) {
    this.values = domains.valuesOf(members.map((member) => analysis.domainOf(member)).reduce(domains.union));
    this.ranks = new Map(members.map((member, rank) => [member, [rank]]));
    for (const definition of dataflowOf(analysis).downstreamOf(members).definitions) {
      const ranks = this.ranksBehind(definition.inputs);
      if (!ranks) continue;
      this.ranks.set(definition.target, ranks);
      this.definitions.push(definition);
    }
    for (const constraint of new Set([...this.ranks.keys()].flatMap((each) => analysis.constraintsOn(each)))) {
      (this.ranksBehind(scopeOf(constraint)) ? this.inner : this.outer).push(constraint);
    }
  }

  /** Whether one or two members decide the variable. */
  decides(variable: number): boolean {
    return this.ranks.has(variable);
  }

  /** The values that leave room for the members below and above. */
  windowOf(rank: number): number[] {
    return this.values.slice(rank, rank + this.values.length - this.members.length + 1);
  }

  /** Each single member and each pair. Undefined if the domains rule out some subset, or the rows are too many. */
  scopes(): Scope[] | undefined {
    const { members, analysis } = this;
    const isFree = members.every(
      (member, rank) => `${domains.valuesOf(analysis.domainOf(member))}` === `${this.windowOf(rank)}`,
    );
    if (!isFree || (members.length * this.windowOf(0).length) ** 2 / 2 > MAX_ROWS) return undefined;
    const variables = groupBy(this.ranks.keys(), (variable) => `${this.ranks.get(variable)}`);
    const checks = groupBy(this.inner, (constraint) => `${this.ranksBehind(scopeOf(constraint))}`);
    const all = members.flatMap((_, j) => [[j], ...members.slice(0, j).map((__, i) => [i, j])]);
    return all.map((ranks) => this.scopeOf(ranks, variables.get(`${ranks}`) ?? [], checks.get(`${ranks}`) ?? []));
  }

  private scopeOf(ranks: readonly number[], variables: readonly number[], checks: readonly Constraint[]): Scope {
    const inputs = ranks.map((rank) => this.members[rank]);
    const results = new Map<string, number[]>();
    const pick = (chosen: readonly number[], values: Assignment): number[] => chosen.map((each) => values[each]);
    enumeratorOf(this.analysis).forEachSolution(inputs, variables, checks, (values) =>
      results.set(`${pick(inputs, values)}`, pick(variables, values)),
    );
    const [lower, upper] = ranks.map((rank) => this.windowOf(rank));
    const tuples = lower.flatMap((u, offset) => (upper ? upper.slice(offset).map((v) => [u, v]) : [[u]]));
    return { ranks, variables, rows: tuples.map((elements) => ({ elements, results: results.get(`${elements}`) })) };
  }

  /** Undefined unless one or two members decide them all. */
  private ranksBehind(variables: readonly number[]): number[] | undefined {
    const free = variables.filter((variable) => this.analysis.sizeOf(variable) > 1);
    if (!free.every((variable) => this.ranks.has(variable))) return undefined;
    const ranks = [...new Set(free.flatMap((variable) => this.ranks.get(variable) ?? []))].sort((a, b) => a - b);
    return ranks.length === 1 || ranks.length === 2 ? ranks : undefined;
  }
}

/** The one function that gives every scope's results, if they agree. A row without a result does not count. */
export function commonFunction(
  scopes: readonly Scope[],
  resultAt: (row: Scope["rows"][number], scope: Scope) => number | undefined,
): SetFunction | undefined {
  const common: SetFunction = new Map();
  for (const scope of scopes) {
    for (const row of scope.rows) {
      const [key, result] = [`${row.elements}`, resultAt(row, scope)];
      if (result === undefined) continue;
      if (result !== (common.get(key)?.result ?? result)) return undefined;
      common.set(key, { elements: row.elements, result });
    }
  }
  return common;
}

/** Each set of sources that constraints x < y put in one strict order, ascending. */
export function increasingChains(analysis: Analysis): number[][] {
  const dataflow = dataflowOf(analysis);
  const successors = new Map<number, number>();
  const lowestOf = (variable: number): number => domains.lowest(analysis.domainOf(variable));
  for (const check of analysis.constraintsOf("linear")) {
    const { variables, coefficients } = check;
    if (variables.length !== 2 || coefficients[0] !== -coefficients[1]) continue;
    if (!variables.every((variable) => dataflow.isSource(variable))) continue;
    const allowed = domains.intersect(check.allowed, sumRange(check, analysis.model.variables));
    const sign = Math.sign(domains.lowest(allowed));
    if (sign === 0 || sign !== Math.sign(domains.highest(allowed))) continue;
    const [lower, upper] = sign * coefficients[0] > 0 ? variables.toReversed() : variables;
    const rival = successors.get(lower);
    if (lowestOf(lower) < lowestOf(upper) && (rival === undefined || lowestOf(upper) < lowestOf(rival)))
      successors.set(lower, upper);
  }
  const hasPredecessor = new Set(successors.values());
  const chains = [...successors.keys()].filter((first) => !hasPredecessor.has(first)).map((first) => [first]);
  for (const chain of chains) {
    for (let next = successors.get(chain[0]); next !== undefined; next = successors.get(next)) chain.push(next);
  }
  return chains.filter(({ length }) => length >= MIN_LENGTH);
}
