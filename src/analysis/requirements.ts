import { affineAt } from "../model/affine.js";
import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import { sumRange, type Affine, type Constraint, type Sum } from "../model/model.js";
import { once, type Analysis } from "./analysis.js";
import { literalCountOf, type Literal } from "./cardinalities.js";
import { inlinedSumsOf } from "./inlined-sums.js";

/** Longer clauses and deeper formulas are left as they stand. */
const MAX_CLAUSE = 24;
const MAX_DEPTH = 5;
/** Shared formulas can unfold exponentially, so that ends at this many clauses for each constraint. */
const MAX_GROWTH = 20;

/** The sum, with short definitions inlined, lies in `allowed`. That is open at an end that the sum cannot pass. */
export interface Test {
  readonly sum: Affine;
  readonly allowed: Domain;
  /** The Boolean that tells, if there is one. */
  readonly literal?: Literal;
}

/** One of its tests holds, or one of its waivers, which are spelt out in other requirements. */
export interface Requirement {
  readonly tests: readonly Test[];
  readonly waivers: readonly Test[];
  /** The constraint that says the same, if one does. */
  readonly constraint?: Constraint;
}

export function passes({ sum, allowed, literal }: Test, values: Float64Array): boolean {
  return literal ? values[literal.variable] === literal.value : domains.contains(allowed, affineAt(sum, values));
}

/** The variables that `passes` reads. */
export function inputsOf({ sum, literal }: Test): readonly number[] {
  return literal ? [literal.variable] : sum.variables;
}

/** The linear constraints and the formulas over them, as clauses of tests. */
export const requirementsOf = once((analysis): readonly Requirement[] => new Unfolder(analysis).unfold());

/** A formula of Booleans as clauses, which must all hold. */
type Clauses = readonly (readonly Literal[])[];

class Unfolder {
  private readonly requirements: Requirement[] = [];
  private readonly tests = new Map<number, Test>();
  /** By test of a defined Boolean. */
  private readonly formulas = new Map<Test, Clauses | undefined>();
  private readonly disjuncts = new Map<Test, Test[]>();

  constructor(private readonly analysis: Analysis) {}

  unfold(): Requirement[] {
    const { analysis } = this;
    const targets = new Map(analysis.definitions.map(({ constraint, target }) => [constraint, target]));
    for (const constraint of analysis.model.constraints) {
      const target = targets.get(constraint);
      if (constraint.kind === "linear" && target === undefined) {
        const clauses = this.clausesOf(constraint, constraint.allowed);
        if (clauses?.length === 1)
          this.add(
            clauses[0].flatMap((each) => this.alternatives(each, 0)),
            [],
            0,
            constraint,
          );
        else this.requirements.push({ tests: [this.test(constraint, constraint.allowed)], waivers: [], constraint });
      } else if (constraint.kind === "reifiedLinear" && target === undefined) {
        for (const [value, allowed] of [constraint.allowed, domains.complement(constraint.allowed)].entries())
          this.add([this.testOf({ variable: constraint.control, value }), this.test(constraint, allowed)], [], 0);
      } else if (constraint.kind === "linear" && target !== undefined && constraint.variables.length > 2) {
        // The target's domain constrains what it was inlined to.
        const test = this.test({ coefficients: [1], variables: [target] }, analysis.domainOf(target));
        if (test.allowed.some(Number.isFinite)) this.requirements.push({ tests: [test], waivers: [] });
      }
    }
    return this.requirements;
  }

  /** Adds a clause, and for each conjunction in it one more with each of its parts. */
  private add(tests: readonly Test[], waivers: readonly Test[], depth: number, constraint?: Constraint): void {
    const hasRoom = this.requirements.length < MAX_GROWTH * this.analysis.model.constraints.length;
    const mayUnfold = hasRoom && depth < MAX_DEPTH && tests.length + waivers.length <= MAX_CLAUSE;
    const conjunctions = tests.filter((test) => mayUnfold && (this.formulas.get(test)?.length ?? 0) > 1);
    const plain = tests.filter((test) => !conjunctions.includes(test));
    if (plain.length > 0) {
      const isWhole = conjunctions.length === 0;
      this.requirements.push({
        tests: plain,
        waivers: [...waivers, ...conjunctions],
        constraint: isWhole ? constraint : undefined,
      });
    }
    for (const conjunction of conjunctions) {
      const others = [...waivers, ...tests.filter((test) => test !== conjunction)];
      for (const clause of this.formulas.get(conjunction)!)
        this.add(
          clause.flatMap((each) => this.alternatives(each, depth + 1)),
          others,
          depth + 1,
        );
    }
  }

  /** Tests of which one holds exactly if the literal does. */
  private alternatives(literal: Literal, depth: number): Test[] {
    const test = this.testOf(literal);
    const clauses = this.formulas.get(test);
    if (clauses?.length !== 1 || depth >= MAX_DEPTH) return [test];
    const tests = this.disjuncts.get(test) ?? clauses[0].flatMap((each) => this.alternatives(each, depth + 1));
    this.disjuncts.set(test, tests);
    return tests.length > MAX_CLAUSE ? [test] : tests;
  }

  private testOf(literal: Literal): Test {
    const { variable, value } = literal;
    const cached = this.tests.get(2 * variable + value);
    if (cached) return cached;
    const { variables, coefficients, constant } = inlinedSumsOf(this.analysis).expanded(variable);
    const definer = this.analysis.definitionOf(variable)?.constraint;
    let test: Test;
    if (definer?.kind === "reifiedLinear") {
      const allowed = value === 1 ? definer.allowed : domains.complement(definer.allowed);
      test = { ...this.test(definer, allowed), literal };
      this.formulas.set(test, this.clausesOf(definer, allowed));
    } else if (definer && variables.length === 1 && variables[0] !== variable && this.isBoolean(variables[0])) {
      const source = (value - constant) / coefficients[0];
      test =
        source === 0 || source === 1 ? this.testOf({ variable: variables[0], value: source + 0 }) : this.bare(literal);
    } else test = this.bare(literal);
    this.tests.set(2 * variable + value, test);
    return test;
  }

  private bare(literal: Literal): Test {
    return {
      ...this.test({ coefficients: [1], variables: [literal.variable] }, [literal.value, literal.value]),
      literal,
    };
  }

  private test({ coefficients, variables }: Sum, wanted: Domain): Test {
    const all = this.analysis.model.variables;
    const sum = inlinedSumsOf(this.analysis).inlined({ coefficients, variables, constant: 0 });
    // Where definitions were inlined, the sum is still kept within the range that it had.
    const isBare = variables.length === 1 && sum.variables[0] !== variables[0];
    const [low, high] = isBare
      ? sumRange(sum, all).map((end) => end + sum.constant)
      : sumRange({ coefficients, variables }, all);
    const allowed = domains.intersect(wanted, [low, high]).map((end, at, { length }) => {
      return at === 0 && end === low ? -Infinity : at === length - 1 && end === high ? Infinity : end;
    });
    return { sum, allowed, literal: undefined };
  }

  /** Any or all of some literals, or the equivalence of a Boolean and a formula. */
  private clausesOf({ coefficients, variables }: Sum, wanted: Domain): Clauses | undefined {
    const count =
      variables.length <= MAX_CLAUSE ? literalCountOf({ coefficients, variables }, wanted, this.analysis) : undefined;
    if (!count) return undefined;
    const { literals, counts } = count;
    const negations = literals.map(({ variable, value }) => ({ variable, value: 1 - value }));
    // Between two free Booleans it stays an equation, by which one can follow the other.
    const isEquivalence = variables.length === 2 && domains.sameDomain(counts, [1, 1]);
    if (isEquivalence && variables.some((each) => this.analysis.definitionOf(each))) return [literals, negations];
    if (counts.length !== 2 || (counts[0] === 0) === (counts[1] === variables.length)) return undefined;
    const size = domains.sizeOf(counts);
    const held = counts[0] > 0 ? literals : negations;
    if (size === variables.length) return [held];
    return size === 1 ? held.map((literal) => [literal]) : undefined;
  }

  private isBoolean(variable: number): boolean {
    return domains.sameDomain(this.analysis.domainOf(variable), domains.BOOLEAN);
  }
}
