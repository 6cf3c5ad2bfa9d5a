import fc from "fast-check";
import { BOOLEAN, fromValues, valuesOf, type Domain } from "../../src/model/domain.js";
import type { Constraint, Model, Relation, Variable } from "../../src/model/model.js";
import { Dice } from "./random-models.js";

/** Writes a small model, one statement at a time, as the compiler would flatten it. */
export class ModelSketch {
  private readonly variables: Variable[] = [];
  private readonly constraints: Constraint[] = [];
  private readonly prices = new Map<number, number>();

  constructor(readonly dice: Dice) {}

  variable(domain: Domain, introduced: boolean = false): number {
    return this.variables.push({ name: `x${this.variables.length}`, domain, introduced }) - 1;
  }

  add(relation: Relation, defines?: number): void {
    const origin = { file: "sketch.fzn", line: this.constraints.length + 1, predicate: relation.kind };
    this.constraints.push({ ...relation, origin, defines });
  }

  /** A new variable, which the relation defines. */
  define(domain: Domain, relationFor: (target: number) => Relation): number {
    const target = this.variable(domain, true);
    this.add(relationFor(target), target);
    return target;
  }

  linear(coefficients: number[], variables: number[], allowed: Domain): void {
    this.add({ kind: "linear", coefficients, variables, allowed });
  }

  test(coefficients: number[], variables: number[], allowed: Domain): number {
    return this.define(BOOLEAN, (control) => ({
      kind: "reifiedLinear",
      coefficients,
      variables,
      allowed,
      control,
      half: false,
    }));
  }

  implies(premise: number, conclusion: number): void {
    this.linear([1, -1], [premise, conclusion], [-Infinity, 0]);
  }

  table(variables: number[], rows: number[][], defines?: number): void {
    this.add({ kind: "table", variables, rows: Float64Array.from(rows.flat()), forbidden: false }, defines);
  }

  lookUp(index: number, entryAt: (value: number) => number): number {
    const rows = valuesOf(this.variables[index].domain).map((value) => [value, entryAt(value)]);
    const result = this.variable(fromValues(rows.map(([, entry]) => entry)), true);
    this.table([index, result], rows, result);
    return result;
  }

  price(variable: number, price: number): void {
    this.prices.set(variable, price);
  }

  tuples(...domains: Domain[]): number[][] {
    return domains.reduce<number[][]>(
      (heads, domain) => heads.flatMap((head) => valuesOf(domain).map((value) => [...head, value])),
      [[]],
    );
  }

  get model(): Model {
    const { variables, constraints, prices } = this;
    const cost = { variables: [...prices.keys()], coefficients: [...prices.values()], constant: 0, unit: 1 };
    return { variables, constraints, search: [], outputs: [], objective: prices.size > 0 ? cost : undefined };
  }
}

export function sketches(draw: (sketch: ModelSketch) => void): fc.Arbitrary<Model> {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const sketch = new ModelSketch(new Dice(seed));
    draw(sketch);
    return sketch.model;
  });
}
