import type { Analysis } from "../../../analysis/analysis.js";
import type { Difference } from "../../../analysis/differences.js";
import { solvedFor, substituted } from "../../../model/affine.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import { evaluator, type Evaluator } from "../../../model/evaluate.js";
import { sumRange, type Affine, type Constraint, type Dependency, type Sum, type Table } from "../../../model/model.js";
import { cached } from "../../../support/collections.js";

/** All of these variables have these values. */
export type Guard = readonly (readonly [selector: number, value: number])[];

export interface GuardedDifference extends Difference {
  readonly guard: Guard;
  /** It says that the result of this `max` is at least one operand. The result also equals some operand. */
  readonly maximum?: Constraint & { kind: "extremum" };
}

export interface Cases {
  readonly differences: readonly GuardedDifference[];
  readonly forbidden: readonly Guard[];
}

/** A number in terms of the carried values, or the truth of a condition on them. */
type Symbolic = Affine | Difference;

/** A bound on the work for one group of values. */
const MAX_CASES = 2 ** 20;
const MAX_GUARD_LENGTH = 3;
const MAX_SELECTOR_SIZE = 256;

/** Evaluation stops at what it has no form for, and at a selector whose value it needs. */
const UNREADABLE = Symbol("unreadable");
const UNDECIDED = Symbol("undecided");

const constant = (value: number): Affine => ({ coefficients: [], variables: [], constant: value });

/** Reads checks case by case over their selectors, with the carried values left as symbols. */
export class CaseReader {
  private readonly values: ReadonlySet<number>;
  private readonly helpers: ReadonlyMap<number, Dependency>;
  private readonly evaluators = new Map<Dependency, Evaluator>();
  private readonly differences: GuardedDifference[] = [];
  private readonly forbidden: Guard[] = [];
  private guard: Guard = [];
  private undecided = -1;
  private cases = 0;

  constructor(
    private readonly analysis: Analysis,
    values: readonly number[],
    helpers: readonly Dependency[],
  ) {
    this.values = new Set(values);
    this.helpers = new Map(helpers.map((helper) => [helper.target, helper]));
  }

  /** Undefined if a check says anything else. That a helper stays within its domain is a check too. */
  read(checks: readonly Constraint[]): Cases | undefined {
    try {
      for (const check of checks) this.readCheck(check);
      for (const { target, constraint } of this.helpers.values()) {
        const alone = { coefficients: [1], variables: [target] };
        if (constraint.kind !== "reifiedLinear")
          this.inEachCase(() => this.test(alone, this.analysis.domainOf(target)));
      }
    } catch (signal) {
      if (signal === UNREADABLE) return undefined;
      throw signal;
    }
    const { differences, forbidden } = this;
    const ruledOut = new Set(forbidden.map(String));
    return { differences: differences.filter(({ guard }) => !ruledOut.has(String(guard))), forbidden };
  }

  private readCheck(check: Constraint): void {
    if (check.kind === "linear") return this.inEachCase(() => this.test(check, check.allowed));
    if (check.kind === "element") {
      const entry = (): number => check.variables[this.numberOf(check.index) - 1];
      return this.inEachCase(() => this.test({ coefficients: [1, -1], variables: [check.result, entry()] }, [0, 0]));
    }
    if (check.kind === "table") return this.readTable(check);
    if (check.kind !== "extremum" || check.operator !== "max" || !this.values.has(check.result)) throw UNREADABLE;
    for (const operand of check.variables) {
      const excess = { coefficients: [1, -1], variables: [check.result, operand] };
      this.inEachCase(() => this.test(excess, [0, Infinity]), check);
    }
  }

  /** A table of two columns, one of which the selectors decide. */
  private readTable({ variables, rows, forbidden }: Table): void {
    if (variables.length !== 2) throw UNREADABLE;
    const own = this.carries(variables[0]) ? 0 : 1;
    this.inEachCase(() => {
      const given = this.numberOf(variables[1 - own]);
      const listed = domains.fromValues(
        rows.filter((_, cell) => cell % 2 === own && rows[cell + 1 - 2 * own] === given),
      );
      return this.test(
        { coefficients: [1], variables: [variables[own]] },
        forbidden ? domains.complement(listed) : listed,
      );
    });
  }

  private inEachCase(truth: () => Symbolic, maximum?: GuardedDifference["maximum"], guard: Guard = []): void {
    if (++this.cases > MAX_CASES || guard.length > MAX_GUARD_LENGTH) throw UNREADABLE;
    this.guard = guard;
    try {
      const result = truth();
      if ("allowed" in result) this.differences.push({ ...result, guard, maximum });
      else if (result.constant === 0) this.forbidden.push(guard);
    } catch (signal) {
      if (signal !== UNDECIDED) throw signal;
      const selector = this.undecided;
      for (const value of domains.valuesOf(this.analysis.domainOf(selector)))
        this.inEachCase(truth, maximum, [...guard, [selector, value]]);
    }
  }

  /** The truth of sum ∈ allowed. */
  private test(sum: Sum, allowed: Domain): Symbolic {
    const terms = sum.variables.map((variable) => this.symbolOf(variable));
    const open = terms.findIndex((term) => "allowed" in term);
    if (open < 0) return this.compare(this.combine(sum, terms), allowed);
    const [whenFalse, whenTrue] = [0, 1].map((truth) => {
      const total = this.combine(sum, terms.with(open, constant(truth)));
      if (total.variables.length > 0) throw UNREADABLE;
      return domains.contains(allowed, total.constant);
    });
    if (whenFalse === whenTrue) return constant(Number(whenTrue));
    const condition = terms[open] as Difference;
    return whenTrue ? condition : { ...condition, allowed: domains.complement(condition.allowed) };
  }

  private combine({ coefficients }: Sum, terms: readonly Symbolic[], offset: number = 0): Affine {
    return substituted({ coefficients, variables: [...terms.keys()], constant: offset }, (position) => {
      const term = terms[position];
      if ("allowed" in term) throw UNREADABLE;
      return term;
    });
  }

  private compare(affine: Affine, allowed: Domain): Symbolic {
    const { variables, coefficients } = affine;
    if (variables.length === 0) return constant(Number(domains.contains(allowed, affine.constant)));
    if (variables.length > 2 || (variables.length === 2 && coefficients[0] !== -coefficients[1])) throw UNREADABLE;
    const [low, high] = sumRange({ coefficients: [1, -1], variables }, this.analysis.model.variables);
    const inside = [
      ...domains.intersect(domains.affinePreimage(allowed, coefficients[0], affine.constant), [low, high]),
    ];
    if (inside.length === 0 || domains.sameDomain(inside, [low, high])) return constant(Number(inside.length > 0));
    // An equation stays one, so that it is seen to settle a value.
    if (!domains.isFixed(allowed)) {
      if (inside[0] === low) inside[0] = -Infinity;
      if (inside.at(-1) === high) inside[inside.length - 1] = Infinity;
    }
    return { variable: variables[0], minus: variables.at(1), allowed: inside };
  }

  private symbolOf(variable: number): Symbolic {
    if (this.values.has(variable)) return { coefficients: [1], variables: [variable], constant: 0 };
    const helper = this.helpers.get(variable)?.constraint;
    switch (helper?.kind) {
      case "element":
        return this.symbolOf(helper.variables[this.numberOf(helper.index) - 1]);
      case "reifiedLinear":
        return this.test(helper, helper.allowed);
      case "linear": {
        const sum = solvedFor(helper, variable);
        return this.combine(
          sum,
          sum.variables.map((input) => this.symbolOf(input)),
          sum.constant,
        );
      }
      case "arithmetic": {
        const [carrier, factor] = this.carries(helper.variables[0]) ? helper.variables : helper.variables.toReversed();
        return this.combine({ coefficients: [this.numberOf(factor)], variables: [carrier] }, [this.symbolOf(carrier)]);
      }
      default:
        // A wide decision that is added to a value is a bound on it, and chooses no arc.
        if (this.analysis.sizeOf(variable) > 2 && !this.analysis.definitionOf(variable)) throw UNREADABLE;
        return constant(this.numberOf(variable));
    }
  }

  private carries(variable: number): boolean {
    return this.values.has(variable) || this.helpers.has(variable);
  }

  private functionOfOne(variable: number): Dependency | undefined {
    const definition = this.analysis.definitionOf(variable);
    return definition?.inputs.length === 1 && !this.carries(definition.inputs[0]) ? definition : undefined;
  }

  /** The value of a variable that the selectors decide. */
  private numberOf(variable: number): number {
    const domain = this.analysis.domainOf(variable);
    if (domains.isFixed(domain)) return domains.lowest(domain);
    if (this.carries(variable)) throw UNREADABLE;
    const definition = this.functionOfOne(variable);
    if (definition) {
      const evaluate = cached(this.evaluators, definition, () => evaluator(definition.constraint, variable));
      const value = evaluate((input) => this.numberOf(input));
      // Where the definition fails, it rules the case out by itself, and any value serves.
      return Number.isInteger(value) && domains.contains(domain, value) ? value : domains.lowest(domain);
    }
    const known = this.guard.find(([selector]) => selector === variable);
    if (known) return known[1];
    this.undecided = variable;
    throw domains.sizeOf(domain) > MAX_SELECTOR_SIZE ? UNREADABLE : UNDECIDED;
  }
}
