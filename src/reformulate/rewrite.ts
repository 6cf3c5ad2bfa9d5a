import { pricesOf } from "../analysis/analysis.js";
import { BOOLEAN, INTEGERS, range, shift, type Domain } from "../model/domain.js";
import type {
  Affine,
  Constraint,
  Derivation,
  EncodingName,
  Model,
  Origin,
  Relation,
  Sum,
  Variable,
} from "../model/model.js";
import { cached } from "../support/collections.js";

/** A variable that a rule has added has the origin of the constraint that it serves. */
export type WorkingVariable = Variable & { readonly origin?: Origin };

export interface WorkingModel extends Model {
  readonly variables: readonly WorkingVariable[];
}

/** A model while one rule changes it. Variables keep their numbers, and new ones follow the old. */
export class Rewrite {
  readonly variables: WorkingVariable[];
  /** The way back, inputs first. Its targets are in no constraint any more, and serve only to decode. */
  readonly derivations: Derivation[] = [];
  /** By replaced constraint: what stands in its place. */
  private readonly replacements = new Map<Constraint, Constraint[]>();
  private readonly appended: Constraint[] = [];
  private readonly tests = new Map<string, number>();
  private readonly prices: Map<number, number>;
  private constantCost: number;
  private added: Constraint[] = [];
  private origin: Origin = { file: "", predicate: "" };

  constructor(private readonly before: WorkingModel) {
    this.variables = [...before.variables];
    this.prices = pricesOf(before);
    this.constantCost = before.objective?.constant ?? 0;
  }

  isReplaced(constraint: Constraint): boolean {
    return this.replacements.has(constraint);
  }

  /** Removes the constraints. What is added from now on takes the place and the origin of the first, if any. */
  replace(constraints: readonly Constraint[], ruleName: string = ""): void {
    if (constraints.length === 0) {
      [this.added, this.origin] = [this.appended, { file: "", predicate: ruleName }];
      return;
    }
    for (const constraint of constraints) this.replacements.set(constraint, []);
    this.replacements.set(constraints[0], (this.added = []));
    this.origin = constraints[0].origin;
  }

  add(relation: Relation, defines?: number, origin: Origin = this.origin): void {
    this.added.push({ ...relation, origin, defines });
  }

  /** sum ∈ allowed */
  require({ coefficients, variables }: Sum, allowed: Domain): void {
    this.add({ kind: "linear", coefficients, variables, allowed });
  }

  /** affine ∈ allowed */
  requireAffine(affine: Affine, allowed: Domain): void {
    this.require(affine, shift(allowed, -affine.constant));
  }

  /** Defines target = affine. */
  equate(target: number, affine: Affine): void {
    this.add(equationOf(target, affine), target);
  }

  /** A new variable that equals `affine`, and must lie in `domain`. Presolve finds its bounds. */
  affine(affine: Affine, domain: Domain = INTEGERS): number {
    const variable = this.addVariable("sum", domain);
    this.equate(variable, affine);
    return variable;
  }

  addVariable(name: string, domain: Domain, encoding?: EncodingName): number {
    const variable = { name, domain, introduced: true, origin: this.origin };
    return this.variables.push(encoding ? { ...variable, encoding } : variable) - 1;
  }

  /** A Boolean that equals [sum ∈ allowed]. Equal tests share one. */
  test({ coefficients, variables }: Sum, allowed: Domain): number {
    return cached(this.tests, `${coefficients};${variables};${allowed}`, () => {
      const control = this.addVariable("test", BOOLEAN);
      this.add({ kind: "reifiedLinear", coefficients, variables, allowed, control, half: false }, control);
      return control;
    });
  }

  /** Takes the variable out of the model. Decoding computes it by `relation`, in which no other is unknown. */
  derive(target: number, relation: Relation): void {
    this.derivations.push({ target, relation: { ...relation, origin: this.origin } });
  }

  deriveAffine(target: number, affine: Affine): void {
    this.derive(target, equationOf(target, affine));
  }

  /** A new Boolean, outside the model, that decoding sets to [variable = value]. */
  deriveEquality(variable: number, value: number): number {
    const control = this.addVariable("test", BOOLEAN);
    const sum = { coefficients: [1], variables: [variable] };
    this.derive(control, { kind: "reifiedLinear", ...sum, allowed: [value, value], control, half: false });
    return control;
  }

  domainOf(variable: number): Domain {
    return this.variables[variable].domain;
  }

  /** Its coefficient in the cost. */
  priceOf(variable: number): number {
    return this.prices.get(variable) ?? 0;
  }

  setPrice(variable: number, price: number): void {
    if (price === 0) this.prices.delete(variable);
    else this.prices.set(variable, price);
  }

  /** Adds factor·affine to the cost. */
  addCost({ coefficients, variables, constant }: Affine, factor: number): void {
    variables.forEach((variable, term) =>
      this.setPrice(variable, this.priceOf(variable) + factor * coefficients[term]),
    );
    this.addConstantCost(factor * constant);
  }

  addConstantCost(amount: number): void {
    this.constantCost += amount;
  }

  /** The model as it now stands, with the derived variables still among its variables. */
  get model(): WorkingModel {
    const { before, variables, prices } = this;
    const constraints = before.constraints.flatMap((each) => this.replacements.get(each) ?? each).concat(this.appended);
    const cost = { variables: [...prices.keys()], coefficients: [...prices.values()], constant: this.constantCost };
    return { ...before, variables, constraints, objective: before.objective && { ...before.objective, ...cost } };
  }
}

function equationOf(target: number, { coefficients, variables, constant }: Affine): Relation {
  const sum = { coefficients: [...coefficients, -1], variables: [...variables, target] };
  return { kind: "linear", ...sum, allowed: range(-constant, -constant) };
}
