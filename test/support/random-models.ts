import fc from "fast-check";
import { complement, fromValues, range, valuesOf, type Domain } from "../../src/model/domain.js";
import { holds } from "../../src/model/holds.js";
import {
  scopeOf,
  type Assignment,
  type Constraint,
  type Model,
  type Relation,
  type Sum,
  type Variable,
} from "../../src/model/model.js";
import { Random } from "../../src/support/random.js";

export type Kind = Relation["kind"];

export const KINDS: readonly Kind[] = [
  "linear",
  "reifiedLinear",
  "table",
  "reifiedTable",
  "allDifferent",
  "element",
  "arithmetic",
  "extremum",
  "inverse",
  "circuit",
];

export interface RandomModelOptions {
  /** Default: all. Naming a kind twice doubles its share. */
  readonly kinds?: readonly Kind[];
  /** Default 2. The first variable is always Boolean, so that there is a control. */
  readonly minVariables?: number;
  /** Default 5. */
  readonly maxVariables?: number;
  /** Default 1. */
  readonly minConstraints?: number;
  /** Default 3. */
  readonly maxConstraints?: number;
  /** Default 4. */
  readonly maxDomainSize?: number;
  /** Default: about half of the models have one. */
  readonly objective?: boolean;
}

/** Tiny models, full of awkward cases. Three in four are built around a planted assignment, and mostly satisfiable. */
export function randomModels(options: RandomModelOptions = {}): fc.Arbitrary<Model> {
  const { kinds = KINDS, maxVariables = 5, maxConstraints = 3, maxDomainSize = 4 } = options;
  const { minVariables = Math.min(2, maxVariables), minConstraints = Math.min(1, maxConstraints) } = options;
  const seed = fc.noShrink(fc.noBias(fc.nat()));
  const seeds = (minLength: number, maxLength: number) => fc.array(seed, { minLength, maxLength, size: "max" });
  return fc
    .tuple(seed, seeds(minVariables, maxVariables), seeds(minConstraints, maxConstraints))
    .map(([modelSeed, variableSeeds, constraintSeeds]) => {
      const dice = new Dice(modelSeed);
      const variables = variableSeeds.map((each, at) => randomVariable(new Dice(each), at, maxDomainSize));
      const witness = Float64Array.from(variables, ({ domain }) => dice.pick(valuesOf(domain)));
      const planted = dice.chance(0.75);
      const constraints = constraintSeeds.map((each, at) =>
        new RelationDice(each, variables, witness).constraint(kinds, planted, at + 1),
      );
      const hinted = dice.list(1, 3, () => dice.below(variables.length));
      const variableChoice = dice.pick(["input_order", "first_fail", "smallest", "largest", "anti_first_fail"]);
      const valueChoice = dice.pick(["indomain_min", "indomain_max", "indomain_split", "indomain_median"]);
      const search = dice.chance(0.4) ? [{ variables: hinted, variableChoice, valueChoice }] : [];
      const model = { variables, constraints, search, outputs: [] };
      if (!(options.objective ?? dice.chance(0.5))) return model;
      const sum = new RelationDice(dice.bits(), variables, witness).sum(3);
      return { ...model, objective: { ...sum, constant: dice.between(-2, 2), unit: dice.pick([1, -1]) } };
    });
}

/** Every solution, by trying every assignment. */
export function allSolutions({ variables, constraints }: Model): Assignment[] {
  const checkedAt = Array.from({ length: variables.length + 1 }, (): Constraint[] => []);
  for (const constraint of constraints) checkedAt[Math.max(-1, ...scopeOf(constraint)) + 1].push(constraint);
  const choices = variables.map(({ domain }) => valuesOf(domain));
  const values = new Float64Array(variables.length);
  const solutions: Assignment[] = [];
  const extend = (assigned: number): void => {
    if (!checkedAt[assigned].every((constraint) => holds(constraint, values))) return;
    if (assigned === variables.length) return void solutions.push(values.slice());
    for (const value of choices[assigned]) {
      values[assigned] = value;
      extend(assigned + 1);
    }
  };
  extend(0);
  return solutions;
}

export class Dice extends Random {
  chance(probability: number): boolean {
    return this.fraction() < probability;
  }

  between(low: number, high: number): number {
    return low + this.below(high - low + 1);
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  list<T>(fewest: number, most: number, item: () => T): T[] {
    return Array.from({ length: this.between(fewest, most) }, item);
  }
}

function randomVariable(dice: Dice, position: number, maxSize: number): Variable {
  const low = dice.pick([-3, -2, -1, 0, 0, 1, 1, 1]);
  const size = dice.between(Math.min(2, maxSize), maxSize);
  let domain = range(low, low + size - 1);
  if (position === 0 || dice.chance(0.2)) domain = range(0, 1);
  else if (dice.chance(0.1)) domain = fromValues([dice.between(-1, 3)]);
  else if (dice.chance(0.25)) domain = fromValues(dice.list(size, size, () => dice.between(-4, maxSize + 2)));
  return { name: `x${position}`, domain, introduced: dice.chance(0.4) };
}

class RelationDice extends Dice {
  private unused: number[] = [];

  constructor(
    seed: number,
    private readonly variables: readonly Variable[],
    private readonly witness: Assignment,
  ) {
    super(seed);
  }

  constraint(kinds: readonly Kind[], planted: boolean, line: number): Constraint {
    const kind = this.pick(kinds);
    let relation = this.relation(kind);
    for (let tries = 0; planted && tries < 60 && !holds(relation, this.witness); tries++) {
      relation = this.relation(kind);
    }
    const constraint = { ...relation, origin: { file: "random.fzn", line, predicate: kind } };
    if (this.chance(0.5)) return constraint;
    const scope = scopeOf(relation);
    return { ...constraint, defines: scope.length > 0 && this.chance(0.8) ? this.pick(scope) : this.variable() };
  }

  sum(mostTerms: number): Sum {
    const variables = this.chance(0.04) ? [] : this.list(1, mostTerms, () => this.variable());
    return { variables, coefficients: variables.map(() => this.pick([1, 1, 1, 1, -1, -1, -1, 2, -2, 3, 0])) };
  }

  /** Mostly one that the relation does not have yet. */
  private variable(): number {
    if (this.unused.length === 0 || this.chance(0.1)) return this.below(this.variables.length);
    return this.unused.pop()!;
  }

  private variableAt(value: number): number {
    const fitting = [...this.witness.keys()].filter((variable) => this.witness[variable] === value);
    return fitting.length > 0 && this.chance(0.9) ? this.pick(fitting) : this.variable();
  }

  private control(): { control: number; half: boolean } {
    const isBoolean = (variable: number) => valuesOf(this.variables[variable].domain).every((v) => v === 0 || v === 1);
    const control = this.pick([...this.variables.keys()].filter(isBoolean));
    this.unused = this.unused.filter((variable) => variable !== control);
    return { control, half: this.chance(0.3) };
  }

  private allowed(): Domain {
    const value = this.between(-4, 6);
    const equal = range(value, value);
    const sparse = fromValues(this.list(0, 5, () => this.between(-4, 6)));
    const sides = [range(-Infinity, value), range(value, Infinity), range(value, value + this.below(4))];
    return this.pick([equal, equal, equal, complement(equal), ...sides, sparse]);
  }

  private rows(): { variables: number[]; rows: Float64Array } {
    const variables = this.list(1, this.pick([2, 3, 4]), () => this.variable());
    const cell = (variable: number) =>
      this.chance(0.05) ? this.between(-4, 6) : this.pick(valuesOf(this.variables[variable].domain));
    return { variables, rows: Float64Array.from(this.list(0, 9, () => variables.map(cell)).flat()) };
  }

  private permutation(length: number): number[] {
    const order = Array.from({ length }, (_, position) => position);
    this.shuffle(order);
    return order;
  }

  private relation(kind: Kind): Relation {
    this.unused = this.permutation(this.variables.length);
    const some = (fewest: number, most: number) => this.list(fewest, most, () => this.variable());
    const someBase = () => this.pick([1, 1, 0, 0, -1]);
    switch (kind) {
      case "linear":
        return { kind, ...this.sum(4), allowed: this.allowed() };
      case "reifiedLinear":
        return { kind, ...this.control(), ...this.sum(3), allowed: this.allowed() };
      case "table":
        return { kind, ...this.rows(), forbidden: this.chance(0.4) };
      case "reifiedTable":
        return { kind, ...this.control(), ...this.rows() };
      case "allDifferent": {
        const except = this.chance(0.3) ? fromValues(this.list(1, 2, () => this.between(0, 2))) : [];
        return { kind, variables: some(this.pick([0, 2, 2, 3]), 4), except };
      }
      case "element":
        return { kind, index: this.variable(), result: this.variable(), variables: some(this.pick([0, 2, 2]), 3) };
      case "arithmetic": {
        const operator = this.pick(["times", "div", "mod", "pow", "abs"] as const);
        return { kind, operator, variables: operator === "abs" ? some(1, 1) : some(2, 2), result: this.variable() };
      }
      case "extremum":
        return { kind, operator: this.pick(["min", "max"] as const), result: this.variable(), variables: some(1, 3) };
      case "inverse": {
        const [base, inverseBase, order] = [
          someBase(),
          someBase(),
          this.permutation(this.pick([0, 1, 2, 2, 2, 2, 3, 3])),
        ];
        const variables = order.map((image) => this.variableAt(base + image));
        const inverse = order.map((_, image) => this.variableAt(inverseBase + order.indexOf(image)));
        return { kind, variables, base, inverse: this.chance(0.03) ? inverse.slice(1) : inverse, inverseBase };
      }
      case "circuit": {
        const [base, tour] = [someBase(), this.permutation(this.pick([2, 3, 3, 4, 4, 5]))];
        const successor = (node: number) => base + tour[(tour.indexOf(node) + 1) % tour.length];
        return { kind, variables: tour.map((_, node) => this.variableAt(successor(node))), base };
      }
    }
  }
}
