import type { Analysis } from "../../analysis/analysis.js";
import { dataflowOf } from "../../analysis/dataflow.js";
import { enumeratorOf } from "../../analysis/enumeration.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { sumRange, type Sum } from "../../model/model.js";
import { labelOf } from "../../qubo/constrained-decoding.js";
import {
  minus,
  ONE,
  scaled,
  simplified,
  times,
  type ConstrainedVariable,
  type Expression,
  type QuadraticConstraint,
} from "../../qubo/constrained-model.js";
import { appendTo, cached } from "../../support/collections.js";
import { QuboError } from "../../support/errors.js";
import type { Cells } from "./tabulation.js";

/** The most values of a variable that each get a binary. */
const MAX_INDICATORS = 100_000;

/** By value: a linear expression that is 1 exactly if a variable takes it. */
type Indicators = ReadonlyMap<number, Expression>;

/** A constrained model under construction, and the expressions that stand for the model's variables in it. */
export class Program {
  readonly variables: ConstrainedVariable[] = [];
  readonly constraints: QuadraticConstraint[] = [];
  private readonly values = new Map<number, Expression>();
  private readonly indicators = new Map<number, Indicators>();
  /** The model's variables that are integers of the program, whose bounds let the holes of their domains in. */
  private readonly integers: number[] = [];
  /** Those that an equation ties to indicators of their own. */
  private readonly channelled = new Set<number>();
  /** The binaries in a constraint that is marked discrete. */
  private readonly grouped = new Set<number>();

  constructor(
    private readonly analysis: Analysis,
    places: readonly number[],
    /** The sources that are a binary for each value. One that is asked for indicators is added. */
    private readonly discrete: Set<number>,
  ) {
    const twins = this.twins();
    const binaries = new Map<string, number>();
    for (const [variable, { domain }] of analysis.model.variables.entries()) {
      const [low, high, place] = [domains.lowest(domain), domains.highest(domain), places[variable]];
      if (analysis.definitionOf(variable)) continue;
      if (low === high) this.setIndicators(variable, [ONE]);
      else if (
        domains.sameDomain(domain, domains.BOOLEAN) ||
        (analysis.sizeOf(variable) > 2 && !discrete.has(variable))
      )
        this.declare(variable, labelOf(place));
      else if (!discrete.has(variable)) {
        const isHigh = this.integer(0, 1, labelOf(place, low, high));
        this.setIndicators(variable, [minus(ONE, isHigh), isHigh]);
      } else {
        const choice = this.valuesOf(variable).map((value): Expression => {
          const [atom, label] = [`${variable} ${value}`, labelOf(place, value)];
          const shared = binaries.get(twins.get(atom) ?? "");
          binaries.set(atom, shared ?? this.variables.length);
          if (shared === undefined) return this.integer(0, 1, label);
          this.variables[shared] = { ...this.variables[shared], label: `${this.variables[shared].label},${label}` };
          return [[1, shared]];
        });
        this.demand(choice.flat(), "==", 1);
        this.setIndicators(variable, choice);
      }
    }
  }

  /** Gives the model's variable an integer of its own. */
  declare(variable: number, label?: string): void {
    const domain = this.analysis.domainOf(variable);
    this.values.set(variable, this.integer(domains.lowest(domain), domains.highest(domain), label));
    this.integers.push(variable);
  }

  substitute(variable: number, expression: Expression): void {
    this.values.set(variable, simplified(expression));
  }

  /** From now on, an integer of its own stands for the variable's expression. */
  materialise(variable: number): void {
    const [expression, domain] = [this.valueOf(variable), this.analysis.domainOf(variable)];
    this.values.set(variable, this.integer(domains.lowest(domain), domains.highest(domain)));
    this.demand(minus(expression, this.valueOf(variable)), "==");
  }

  /** Of degree two at most. */
  valueOf(variable: number): Expression {
    const value = this.values.get(variable);
    if (!value) throw new Error("a variable of the constrained model is read before it is defined");
    return value;
  }

  linearOf(variable: number): Expression {
    if (this.valueOf(variable).some(({ length }) => length > 2)) this.materialise(variable);
    return this.valueOf(variable);
  }

  sumOf({ coefficients, variables }: Sum): Expression {
    return variables.flatMap((variable, term) => scaled(this.valueOf(variable), coefficients[term]));
  }

  /** Σ value·[x = u]·[y = v] */
  sumOverCells({ sources, entries }: Cells): Expression {
    return entries.flatMap(({ tuple, value }) =>
      sources.reduce<Expression>((product, source, k) => times(product, this.is(source, tuple[k])), [[value]]),
    );
  }

  reachOf(sum: Sum): [number, number] {
    return sumRange(sum, this.analysis.model.variables);
  }

  boundsOf(expression: Expression): [number, number] {
    const bounds: [number, number] = [0, 0];
    for (const [factor, ...variables] of expression) {
      const corners = variables
        .map((variable) => this.variables[variable])
        .reduce((products, { low, high }) => products.flatMap((each) => [each * low, each * high]), [factor]);
      bounds[0] += Math.min(...corners);
      bounds[1] += Math.max(...corners);
    }
    return bounds;
  }

  integer(low: number, high: number, label: string = `a${this.variables.length}`): Expression {
    const type = low === 0 && high === 1 ? "binary" : "integer";
    return [[1, this.variables.push({ label, type, low, high }) - 1]];
  }

  /** One that always holds is left out. */
  demand(expression: Expression, sense: QuadraticConstraint["sense"], bound: number = 0): void {
    const terms = simplified(expression);
    const lhs = terms.filter(({ length }) => length > 1);
    const rhs = bound - (terms.find(({ length }) => length === 1)?.[0] ?? 0);
    if (lhs.length === 0) {
      if ((sense === ">=" || rhs >= 0) && (sense === "<=" || rhs <= 0)) return;
      // A contradiction needs a variable to stand on.
      return this.demand(this.integer(0, 1), ">=", 2);
    }
    const isFreeBinary = ([factor, variable, other]: Expression[number]): boolean =>
      factor === 1 && other === undefined && this.variables[variable].type === "binary" && !this.grouped.has(variable);
    const isDiscrete = sense === "==" && rhs === 1 && lhs.length > 1 && lhs.every(isFreeBinary);
    if (isDiscrete) for (const [, member] of lhs) this.grouped.add(member);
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

  indicatorsOf(variable: number): Indicators {
    return cached(this.indicators, variable, () => this.viewedIndicators(variable) ?? this.ownIndicators(variable));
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

  /** The expression, which stays within `reach`, lies in the range that `choice` picks. */
  confine(
    expression: Expression,
    ranges: readonly (readonly [number, number])[],
    choice: readonly Expression[] = this.choice(ranges.length),
    [low, high]: Domain = this.boundsOf(expression),
  ): void {
    const excess = (end: number): Expression =>
      minus(
        expression,
        ranges.flatMap((range, k) => scaled(choice[k], range[end])),
      );
    if (ranges.every(([from, to]) => from === to)) return this.demand(excess(0), "==");
    if (ranges.some(([from]) => from > low)) this.demand(excess(0), ">=");
    if (ranges.some(([, to]) => to < high)) this.demand(excess(1), "<=");
  }

  /** Keeps each integer out of the holes of its domain, unless its indicators do. */
  closeHoles(): void {
    for (const variable of this.integers) {
      const domain = this.analysis.domainOf(variable);
      if (domain.length > 2 && !this.channelled.has(variable))
        this.confine(this.valueOf(variable), domains.rangesOf(domain));
    }
  }

  private setIndicators(variable: number, choice: readonly Expression[]): void {
    const values = this.valuesOf(variable);
    this.indicators.set(variable, new Map(values.map((value, rank) => [value, choice[rank]])));
    this.substitute(
      variable,
      values.flatMap((value, rank) => scaled(choice[rank], value)),
    );
  }

  /** A function of one small source shares that source's binaries. */
  private viewedIndicators(variable: number): Indicators | undefined {
    const { analysis } = this;
    const { sources = [] } = dataflowOf(analysis).supports[variable];
    if (sources.length !== 1 || sources[0] === variable) return undefined;
    const [source] = sources;
    if (analysis.sizeOf(source) > 2 * analysis.sizeOf(variable) && !this.discrete.has(source)) return undefined;
    const parts = new Map<number, Expression[]>();
    const ofSource = this.indicatorsOf(source);
    enumeratorOf(analysis).forEachSolution(sources, [variable], [], (values) =>
      appendTo(parts, values[variable], ofSource.get(values[source]) ?? []),
    );
    return new Map(this.valuesOf(variable).map((value) => [value, parts.get(value)?.flat() ?? []]));
  }

  private ownIndicators(variable: number): Indicators {
    const values = this.valuesOf(variable);
    const isBoolean = domains.sameDomain(this.analysis.domainOf(variable), domains.BOOLEAN);
    const own = isBoolean ? this.linearOf(variable) : this.valueOf(variable);
    const choice = isBoolean ? [minus(ONE, own), own] : this.choice(values.length);
    if (!isBoolean) {
      this.equate(
        own,
        values.map((value) => [[value]]),
        choice,
      );
      this.channelled.add(variable);
      if (!this.analysis.definitionOf(variable)) this.discrete.add(variable);
    }
    return new Map(values.map((value, rank) => [value, choice[rank]]));
  }

  private valuesOf(variable: number): number[] {
    const { name, domain } = this.analysis.model.variables[variable];
    if (domains.sizeOf(domain) <= MAX_INDICATORS) return domains.valuesOf(domain);
    throw new QuboError(
      `a constrained model would need a binary for each of the ${domains.sizeOf(domain)} values of ${name}; tighten its domain`,
    );
  }

  /** By "variable value": the like statement about another variable that an inverse makes equivalent to it. */
  private twins(): Map<string, string> {
    const twins = new Map<string, string>();
    for (const { variables, base, inverse, inverseBase } of this.analysis.constraintsOf("inverse")) {
      variables.forEach((x, i) =>
        inverse.forEach((y, j) => {
          const [a, b] = [`${x} ${base + j}`, `${y} ${inverseBase + i}`];
          if (x !== y && !twins.has(a) && !twins.has(b)) twins.set(a, b).set(b, a);
        }),
      );
    }
    return twins;
  }
}
