import { QuboError, type Place } from "../../support/errors.js";
import { BOOLEAN, EMPTY, isFixed, isSubset, lowest, range, type Domain } from "../domain.js";
import type { FloatCheck, FloatStep } from "../floats.js";
import {
  describeOrigin,
  type Affine,
  type Constraint,
  type EncodingName,
  type Global,
  type Linear,
  type Origin,
  type Relation,
} from "../model.js";
import { nameAt } from "./paths.js";

/** The most variables, and the most constraints, that a model may have once it is lowered. */
const MAX_MODEL_SIZE = 4_000_000;

interface VariableDraft {
  name: string;
  domain: Domain;
  introduced: boolean;
  encoding?: EncodingName;
}

export const ZERO: Domain = [0, 0];
export const ONE: Domain = [1, 1];

export function linear(coefficients: readonly number[], variables: readonly number[], allowed: Domain): Linear {
  return { kind: "linear", coefficients, variables, allowed };
}

export const FALSE: Linear = linear([], [], EMPTY);

/** To two digits, and never below the number. */
export function roundedUp(error: number): string {
  return String(Number((error * 1.06).toPrecision(2)));
}

/** Collects the variables and constraints of a model. */
export class Builder {
  readonly variables: VariableDraft[] = [];
  readonly constraints: Constraint[] = [];
  readonly globals: Global[] = [];
  readonly floatSteps: FloatStep[] = [];
  readonly floatChecks: FloatCheck[] = [];
  /** How the integers fall short of the model, a sentence each. */
  readonly approximations = new Set<string>();
  /** The greatest error of a rounded comparison, where that is, and how many there are. */
  private rounding: { error: number; origin: Origin; count: number } | undefined;
  private readonly constants = new Map<number, number>();
  private readonly sharedVariables = new Map<string, number>();
  private readonly operands = new Map<number, Affine>();

  /** `origin` is the item being lowered: what is added comes from it, and faults are blamed on it. */
  constructor(public origin: Origin) {}

  fail(cause: string, { file, line, column }: Place = this.origin): never {
    throw new QuboError(cause, { file, line, column });
  }

  /** Refuses the model unless it has room for so many more variables. */
  reserve(count: number): void {
    if (this.variables.length + count > MAX_MODEL_SIZE) {
      this.fail(`the model passes the limit of ${MAX_MODEL_SIZE} variables`);
    }
  }

  variable(name: string, domain: Domain, introduced: boolean): number {
    this.reserve(1);
    if (domain.length === 0) this.add(FALSE);
    return this.variables.push({ name, domain: domain.length === 0 ? ZERO : domain, introduced }) - 1;
  }

  /** The caller must make it a function of other variables, so that solutions stay one to one. */
  auxiliary(domain: Domain = BOOLEAN): number {
    const { predicate, line, column, bindings } = this.origin;
    const name =
      bindings === undefined ? `${predicate}#${this.variables.length}` : nameAt(predicate, { line, column, bindings });
    return this.variable(name, domain, true);
  }

  constant(value: number): number {
    let variable = this.constants.get(value);
    if (variable === undefined) {
      variable = this.variable(String(value), range(value, value), true);
      this.constants.set(value, variable);
    }
    return variable;
  }

  domainOf(variable: number): Domain {
    return this.variables[variable].domain;
  }

  fixedValue(variable: number): number | undefined {
    const domain = this.domainOf(variable);
    return isFixed(domain) ? lowest(domain) : undefined;
  }

  add(relation: Relation, defines?: number): void {
    if (this.constraints.length >= MAX_MODEL_SIZE) {
      this.fail(`the model passes the limit of ${MAX_MODEL_SIZE} constraints`);
    }
    const { origin } = this;
    // A spread with further fields gives each object a hidden class of its own, which slows every later pass.
    this.constraints.push(Object.assign({}, relation, defines === undefined ? { origin } : { origin, defines }));
  }

  /** A new variable, with the relation that defines it. */
  define(domain: Domain, definition: (result: number) => Relation): number {
    const result = this.auxiliary(domain);
    this.add(definition(result), result);
    return result;
  }

  /** The variable that `make` gave when `key` was first asked for. */
  shared(key: string, make: () => number): number {
    let variable = this.sharedVariables.get(key);
    if (variable === undefined) this.sharedVariables.set(key, (variable = make()));
    return variable;
  }

  /** Records what the constraints of the item being lowered stand for. */
  noteGlobal(name: string, arrays: readonly (readonly number[])[]): void {
    const operandOf = (variable: number): Affine => {
      const operand = this.operands.get(variable) ?? { coefficients: [1], variables: [variable], constant: 0 };
      this.operands.set(variable, operand);
      return operand;
    };
    this.globals.push({ name, origin: this.origin, operands: arrays.map((array) => array.map(operandOf)) });
  }

  /** Of a comparison in the item being lowered. */
  noteRounding(error: number): void {
    const { origin, rounding } = this;
    const worst = rounding && rounding.error >= error ? rounding : { error, origin };
    this.rounding = { ...worst, count: (rounding?.count ?? 0) + 1 };
  }

  describeApproximations(): string[] {
    const { rounding } = this;
    const isUnnoted = this.floatSteps.length > 0 && this.approximations.size === 0;
    if (!rounding)
      return isUnnoted ? ["floats that only the output reads are rounded for the search"] : [...this.approximations];
    const most = `by at most ${roundedUp(rounding.error)} (${describeOrigin(rounding.origin)})`;
    return [...this.approximations, `floats are rounded in ${rounding.count} of the comparisons, ${most}`];
  }

  restrict(variable: number, allowed: Domain): void {
    if (!isSubset(this.domainOf(variable), allowed)) this.add(linear([1], [variable], allowed));
  }
}
