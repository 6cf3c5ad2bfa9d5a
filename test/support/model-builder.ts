import fc from "fast-check";
import { fromValues, range, valuesOf, type Domain } from "../../src/model/domain.js";
import type { Constraint, Model, Relation, Variable } from "../../src/model/model.js";
import { Dice } from "./random-models.js";

/** [coefficient, variable] */
export type Terms = readonly (readonly [number, number])[];

export const atMost = (bound: number): Domain => [-Infinity, bound];
export const atLeast = (bound: number): Domain => [bound, Infinity];
export const exactly = (value: number): Domain => range(value, value);
export const ones = (variables: readonly number[]): Terms => variables.map((variable) => [1, variable]);
export const upTo = (count: number): number[] => [...Array(count).keys()];

/** x − y */
export const minus = (x: number, y: number): Terms => [
  [1, x],
  [-1, y],
];

/** Writes a model as MiniZinc would flatten it. */
export class ModelBuilder {
  private readonly variables: Variable[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly prices = new Map<number, number>();

  variable(domain: Domain, introduced = false): number {
    return this.variables.push({ name: `x${this.variables.length}`, domain, introduced }) - 1;
  }

  integers(count: number, low: number, high: number): number[] {
    return upTo(count).map(() => this.variable([low, high]));
  }

  add(relation: Relation, defines?: number): void {
    const origin = { file: "style.fzn", line: this.constraints.length + 1, predicate: relation.kind };
    this.constraints.push({ ...relation, origin, defines });
  }

  linear(terms: Terms, allowed: Domain): void {
    this.add({ kind: "linear", ...sumOf(terms), allowed });
  }

  allDifferent(variables: readonly number[]): void {
    this.add({ kind: "allDifferent", variables, except: [] });
  }

  /** Some of `positive` is true, or some of `negative` is false. */
  clause(positive: readonly number[], negative: readonly number[] = []): void {
    this.linear([...ones(positive), ...negative.map((each) => [-1, each] as const)], atLeast(1 - negative.length));
  }

  test(terms: Terms, allowed: Domain): number {
    return this.defined([0, 1], (control) => ({
      kind: "reifiedLinear",
      ...sumOf(terms),
      allowed,
      control,
      half: false,
    }));
  }

  equals(variable: number, value: number): number {
    return this.test([[1, variable]], exactly(value));
  }

  sum(terms: Terms, constant = 0, domain = WIDE): number {
    return this.defined(domain, (total) => ({
      kind: "linear",
      ...sumOf([...terms, [-1, total]]),
      allowed: exactly(-constant),
    }));
  }

  max(variables: readonly number[], domain = WIDE): number {
    return this.defined(domain, (result) => ({ kind: "extremum", operator: "max", variables, result }));
  }

  abs(operand: number): number {
    return this.defined(WIDE, (result) => ({ kind: "arithmetic", operator: "abs", variables: [operand], result }));
  }

  times(x: number, y: number): number {
    return this.defined(WIDE, (result) => ({ kind: "arithmetic", operator: "times", variables: [x, y], result }));
  }

  element(index: number, variables: readonly number[]): number {
    return this.defined(WIDE, (result) => ({ kind: "element", index, variables, result }));
  }

  /** entries[index − 1] */
  lookUp(index: number, entries: readonly number[]): number {
    const rows = Float64Array.from(entries.flatMap((entry, position) => [position + 1, entry]));
    return this.defined(fromValues(entries), (result) => ({
      kind: "table",
      variables: [index, result],
      rows,
      forbidden: false,
    }));
  }

  /** grid[row − 1][column − 1] */
  lookUpInGrid(row: number, column: number, grid: readonly (readonly number[])[]): number {
    const width = grid[0].length;
    const terms: Terms = [
      [width, row],
      [1, column],
    ];
    return this.lookUp(this.sum(terms, -width), grid.flat());
  }

  valuesOf(variable: number): number[] {
    return valuesOf(this.variables[variable].domain);
  }

  price(variable: number, price: number): void {
    this.prices.set(variable, (this.prices.get(variable) ?? 0) + price);
  }

  get model(): Model {
    const cost = { variables: [...this.prices.keys()], coefficients: [...this.prices.values()], constant: 0, unit: 1 };
    const { variables, constraints } = this;
    return { variables, constraints, objective: this.prices.size > 0 ? cost : undefined, search: [], outputs: [] };
  }

  private defined(domain: Domain, relationFor: (target: number) => Relation): number {
    const target = this.variable(domain, true);
    this.add(relationFor(target), target);
    return target;
  }
}

/** Presolve cuts it to what the definition can give. */
const WIDE: Domain = [-500, 500];

function sumOf(terms: Terms) {
  return { coefficients: terms.map(([coefficient]) => coefficient), variables: terms.map(([, variable]) => variable) };
}

/** Random models of one style. */
export function style(write: (model: ModelBuilder, dice: Dice) => void): fc.Arbitrary<Model> {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const builder = new ModelBuilder();
    write(builder, new Dice(seed));
    return builder.model;
  });
}
