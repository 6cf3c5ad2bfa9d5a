import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Constraint, Sum } from "../../../model/model.js";
import { Expression, type Term } from "../invariants/expression.js";
import type { Invariant } from "../invariants/invariant.js";
import { Variable, type RootedView } from "../invariants/variable.js";
import type { Definition, Penalty } from "./local-model.js";

/** Collects the variables, definitions and penalties of a local model. */
export class Builder {
  readonly definitions: Definition[] = [];
  readonly penalties: Penalty[] = [];
  /** The one whose penalties are being added. */
  constraint!: Constraint;

  constructor(
    readonly variables: Variable[],
    /** Whether a variable's values act as symbols, so that only being equal counts and not being near. */
    readonly isCategorical: (variable: Variable) => boolean,
    /** The variable that is the whole objective, or −1. The search narrows its domain. */
    private readonly narrowed: number,
  ) {}

  expressionOf({ coefficients, variables }: Sum, constant: number = 0): Expression {
    const terms = variables.map((variable, term): Term => [coefficients[term], this.variables[variable]]);
    return new Expression(terms, constant);
  }

  /** Defines the target by a function with results in `image`. Tells whether those always fit its domain. */
  define(target: Variable, image: Domain, invariant: () => Invariant): boolean {
    this.definitions.push({ target, invariant });
    return target.index !== this.narrowed && domains.isSubset(image, target.domain);
  }

  /** An auxiliary variable with the invariant's value. */
  derive(domain: Domain, invariant: () => Invariant): Variable {
    const target = this.auxiliary(domain);
    this.definitions.push({ target, invariant });
    return target;
  }

  auxiliary(domain: Domain, view?: RootedView): Variable {
    const variable = new Variable(this.variables.length, "auxiliary", domain, view);
    this.variables.push(variable);
    return variable;
  }

  penalise(measure: Penalty["measure"]): void {
    this.penalties.push({ constraint: this.constraint, measure });
  }

  /** low ≤ sum ≤ high, unless that always holds. */
  bound(sum: Expression, low: number, high: number): void {
    const [least, most] = [sum.low, sum.high];
    if (low <= least && most <= high) return;
    const from = Math.min(Math.max(low, least), high);
    const to = Math.max(Math.min(high, most), from);
    this.penalise(() => ({ kind: "excess", sum, low: from, high: to, shape: from === to ? "square" : "triangle" }));
  }
}
