import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Sum, Variable } from "../../model/model.js";
import {
  minus,
  scaled,
  times,
  type ConstrainedVariable,
  type Expression,
  type QuadraticConstraint,
} from "../../qubo/constrained-model.js";
import { QuboError } from "../../support/errors.js";

/** The most values of a variable that each get a binary. */
const MAX_INDICATORS = 100_000;
export const ONE: Expression = [[1]];

/** A constrained model under construction. Its first variables are the presolved model's. */
export class Program {
  readonly variables: ConstrainedVariable[];
  readonly constraints: QuadraticConstraint[] = [];
  private readonly indicators = new Map<number, Map<number, Expression>>();
  private readonly grouped = new Set<number>();

  constructor(private readonly own: readonly Variable[]) {
    this.variables = own.map(({ domain }, variable) => ({
      label: `v${variable}`,
      type: domains.sameDomain(domain, domains.BOOLEAN) ? "binary" : "integer",
      low: domains.lowest(domain),
      high: domains.highest(domain),
    }));
  }

  valueOf(variable: number): Expression {
    const { low, high } = this.variables[variable];
    return low === high ? [[low]] : [[1, variable]];
  }

  sumOf({ coefficients, variables }: Sum): Expression {
    return variables.flatMap((variable, term) => scaled(this.valueOf(variable), coefficients[term]));
  }

  /** Of a linear expression. */
  boundsOf(expression: Expression): [number, number] {
    const end = (pick: (...values: number[]) => number): number =>
      expression.reduce((sum, [factor, variable]) => {
        const { low, high } = this.variables[variable] ?? { low: 1, high: 1 };
        return sum + pick(factor * low, factor * high);
      }, 0);
    return [end(Math.min), end(Math.max)];
  }

  integer(low: number, high: number): Expression {
    const type = low === 0 && high === 1 ? "binary" : "integer";
    return [[1, this.variables.push({ label: `a${this.variables.length}`, type, low, high }) - 1]];
  }

  demand(expression: Expression, sense: QuadraticConstraint["sense"], bound: number = 0): void {
    const lhs = expression.filter((term) => term.length > 1 && term[0] !== 0);
    const rhs = expression.reduce((rest, term) => (term.length === 1 ? rest - term[0] : rest), bound);
    const members = new Set(lhs.map(([, variable]) => variable));
    const isFreeBinary = ([factor, variable, other]: Expression[number]): boolean =>
      factor === 1 && other === undefined && this.variables[variable].type === "binary" && !this.grouped.has(variable);
    const isDiscrete =
      sense === "==" && rhs === 1 && members.size > 1 && members.size === lhs.length && lhs.every(isFreeBinary);
    if (isDiscrete) for (const member of members) this.grouped.add(member);
    this.constraints.push({ lhs, sense, rhs, isDiscrete });
  }

  /** Expressions of which exactly one is 1, and the others 0. */
  choice(count: number): Expression[] {
    if (count === 1) return [ONE];
    const binaries = Array.from({ length: count === 2 ? 1 : count }, () => this.integer(0, 1));
    if (count === 2) return [minus(ONE, binaries[0]), binaries[0]];
    this.demand(binaries.flat(), "==", 1);
    return binaries;
  }

  /** By value: an expression that is 1 exactly if the variable takes it. */
  indicatorsOf(variable: number): ReadonlyMap<number, Expression> {
    const known = this.indicators.get(variable);
    if (known) return known;
    const { name, domain } = this.own[variable];
    if (domains.sizeOf(domain) > MAX_INDICATORS)
      throw new QuboError(
        `a constrained model would need a binary for each of the ${domains.sizeOf(domain)} values of ${name}; tighten its domain`,
      );
    const [values, own] = [domains.valuesOf(domain), this.valueOf(variable)];
    const isBinary = this.variables[variable].type === "binary";
    const choice = isBinary ? [minus(ONE, own), own] : this.choice(values.length);
    if (!isBinary && values.length > 1)
      this.equate(
        own,
        values.map((value) => [[value]]),
        choice,
      );
    this.indicators.set(variable, new Map(values.map((value, position) => [value, choice[position]])));
    return this.indicatorsOf(variable);
  }

  is(variable: number, value: number): Expression {
    return this.indicatorsOf(variable).get(value) ?? [];
  }

  /** result = Σ choice[k]·options[k] */
  equate(result: Expression, options: readonly Expression[], choice: readonly Expression[]): void {
    this.demand(
      minus(
        options.flatMap((option, k) => times(option, choice[k])),
        result,
      ),
      "==",
    );
  }

  /** The expression lies in the range that `choice` picks. */
  confine(
    expression: Expression,
    ranges: readonly (readonly [number, number])[],
    choice: readonly Expression[] = this.choice(ranges.length),
  ): void {
    const [low, high] = this.boundsOf(expression);
    const excess = (end: number): Expression =>
      minus(
        expression,
        ranges.flatMap((range, k) => scaled(choice[k], range[end])),
      );
    if (ranges.every(([from, to]) => from === to)) return this.demand(excess(0), "==");
    if (ranges.some(([from]) => from > low)) this.demand(excess(0), ">=");
    if (ranges.some(([, to]) => to < high)) this.demand(excess(1), "<=");
  }

  /** The ranges of the domain that the expression can reach. */
  rangesWithin(expression: Expression, domain: Domain): [number, number][] {
    return domains.rangesOf(domains.intersect(domain, this.boundsOf(expression)));
  }

  /** Keeps each variable out of the holes of its domain, unless its indicators do. */
  closeHoles(): void {
    this.own.forEach(({ domain }, variable) => {
      if (domain.length > 2 && !this.indicators.has(variable))
        this.confine(this.valueOf(variable), domains.rangesOf(domain));
    });
  }
}
