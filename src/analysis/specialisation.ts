import { solvedFor } from "../model/affine.js";
import * as domains from "../model/domain.js";
import { evaluator, type Evaluator } from "../model/evaluate.js";
import { scopeOf, sumRange, type Constraint, type ReifiedLinear, type Sum } from "../model/model.js";
import { cached } from "../support/collections.js";
import type { Analysis } from "./analysis.js";
import { dataflowOf } from "./dataflow.js";
import {
  atomExpression,
  combination,
  conjunctsOf,
  constantExpression,
  IMPOSSIBLE,
  keyOfExpression,
  openEnded,
  readsOf,
  testExpression,
  type Condition,
  type Expression,
} from "./expressions.js";

/** Keys grow with the nesting of functions, so deep or long expressions are given up. */
const MAX_DEPTH = 40;
const MAX_KEY_LENGTH = 2000;

const evaluators = new WeakMap<Constraint, Evaluator>();
const tableKeys = new WeakMap<Float64Array, string>();

class TooLarge extends Error {}

/**
 * Partial evaluation: the model with some sources known. Only the variables in `expanded` are written out by their
 * definitions. It takes every variable to lie in its domain, so its answers hold wherever the other checks do.
 */
export class Specialisation {
  private readonly expressions = new Map<number, Expression>();
  private depth = 0;

  constructor(
    private readonly analysis: Analysis,
    private readonly expanded: ReadonlySet<number>,
    known: Iterable<readonly [variable: number, value: number]>,
  ) {
    for (const [variable, value] of known) this.expressions.set(variable, constantExpression(value));
  }

  /** Undefined if it is too large. */
  expressionOf(variable: number): Expression | undefined {
    return this.unlessTooLarge(() => this.variable(variable));
  }

  /** Σ factorOf(variable)·variable. Undefined if it is too large. */
  combinationOf(variables: readonly number[], factorOf: (variable: number) => number): Expression | undefined {
    return this.unlessTooLarge(() => this.sum({ coefficients: variables.map(factorOf), variables }));
  }

  /** What a check still asks, as a conjunction. Undefined if that has no such form. */
  conditionsOf(check: Constraint): Condition[] | undefined {
    return this.unlessTooLarge(() => this.conditions(check));
  }

  private unlessTooLarge<Result>(compute: () => Result): Result | undefined {
    this.depth = 0;
    try {
      return compute();
    } catch (error) {
      if (error instanceof TooLarge) return undefined;
      throw error;
    }
  }

  private conditions(check: Constraint): Condition[] | undefined {
    const defined = dataflowOf(this.analysis).asDefinition(check)?.target;
    if (check.kind === "linear" && defined === undefined) return conjunctsOf(this.sum(check), this.allowedBy(check));
    if (check.kind === "reifiedLinear") {
      const test = testExpression(this.sum(check), this.allowedBy(check));
      return conjunctsOf(difference(test, this.variable(check.control)), check.half ? [0, 1] : [0, 0]);
    }
    const target = defined ?? ("result" in check ? check.result : undefined);
    if (target === undefined) return check.kind === "table" ? this.tableConditions(check) : undefined;
    const result = this.result(check, target);
    if (Number.isNaN(result.constant)) return [IMPOSSIBLE];
    // An undecided function may have no value at all.
    if (result.terms.some(({ atom }) => atom.kind === "function" && atom.constraint === check)) return undefined;
    if (defined !== undefined) return conjunctsOf(result, this.analysis.domainOf(target));
    return conjunctsOf(difference(result, this.variable(target)), [0, 0]);
  }

  /** A table says something simple only of its last unknown column. */
  private tableConditions({ variables, rows, forbidden }: Constraint & { kind: "table" }): Condition[] | undefined {
    const columns = variables.map((variable) => this.variable(variable));
    if (columns.filter(({ terms }) => terms.length > 0).length > 1) return undefined;
    const open = Math.max(
      0,
      columns.findIndex(({ terms }) => terms.length > 0),
    );
    const listed: number[] = [];
    for (let start = 0; start < rows.length; start += variables.length) {
      if (columns.every(({ constant }, column) => column === open || rows[start + column] === constant))
        listed.push(rows[start + open]);
    }
    const domain = this.analysis.domainOf(variables[open]);
    const excluded = forbidden ? domains.fromValues(listed) : domains.subtract(domain, domains.fromValues(listed));
    const allowed = openEnded(domains.complement(excluded), [domains.lowest(domain), domains.highest(domain)]);
    return conjunctsOf(columns[open], allowed);
  }

  private variable(variable: number): Expression {
    return cached(this.expressions, variable, () => {
      const domain = this.analysis.domainOf(variable);
      const [low, high] = [domains.lowest(domain), domains.highest(domain)];
      if (low === high) return constantExpression(low);
      const definition = this.expanded.has(variable) ? this.analysis.definitionOf(variable) : undefined;
      if (!definition)
        return atomExpression({ kind: "variable", variable, key: `v${variable}`, low, high, reads: [variable] });
      if (++this.depth > MAX_DEPTH) throw new TooLarge();
      const result = this.result(definition.constraint, variable);
      this.depth--;
      // Where the definition fails, its own check says so, and any value serves its readers.
      const fails = result.terms.length === 0 && !isMember(domain, result.constant);
      return fails ? constantExpression(low) : result;
    });
  }

  /** The value that the constraint gives to `target`. The constant NaN stands for none. */
  private result(constraint: Constraint, target: number): Expression {
    if (constraint.kind === "linear") {
      const definition = solvedFor(constraint, target);
      return this.sum(definition, definition.constant);
    }
    if (constraint.kind === "reifiedLinear") return testExpression(this.sum(constraint), this.allowedBy(constraint));
    if (constraint.kind === "element") {
      const index = this.variable(constraint.index);
      if (index.terms.length === 0) return this.variable(constraint.variables[index.constant - 1]);
    }
    if (constraint.kind === "arithmetic" && constraint.operator === "times") {
      const [x, y] = constraint.variables.map((factor) => this.variable(factor));
      if (x.terms.length === 0) return combination([[x.constant, y]]);
      if (y.terms.length === 0) return combination([[y.constant, x]]);
    }
    return this.application(constraint, target);
  }

  private application(constraint: Constraint, target: number): Expression {
    const scope = scopeOf(constraint);
    const inputs = scope.toSpliced(scope.lastIndexOf(target), 1);
    const operands = new Map(inputs.map((input) => [input, this.variable(input)]));
    const terms = [...operands.values()].flatMap((operand) => operand.terms);
    if (terms.length === 0) {
      if (!evaluators.has(constraint)) evaluators.set(constraint, evaluator(constraint, target));
      return constantExpression(evaluators.get(constraint)!((input) => operands.get(input)!.constant));
    }
    const keys = inputs.map((input) => keyOfExpression(operands.get(input)!));
    const key = `${operatorOf(constraint, target)}(${keys.join(";")})`;
    if (key.length > MAX_KEY_LENGTH) throw new TooLarge();
    const domain = this.analysis.domainOf(target);
    const [low, high] = [domains.lowest(domain), domains.highest(domain)];
    return atomExpression({ kind: "function", constraint, target, operands, key, low, high, reads: readsOf(terms) });
  }

  private sum({ coefficients, variables }: Sum, constant: number = 0): Expression {
    return combination(
      variables.map((variable, term) => [coefficients[term], this.variable(variable)]),
      constant,
    );
  }

  /** Presolve cuts `allowed` to the sum's bounds, which the modeller did not ask for. */
  private allowedBy(constraint: Sum & Pick<ReifiedLinear, "allowed">): domains.Domain {
    return openEnded(constraint.allowed, sumRange(constraint, this.analysis.model.variables));
  }
}

function difference(a: Expression, b: Expression): Expression {
  return combination([
    [1, a],
    [-1, b],
  ]);
}

function isMember(domain: domains.Domain, value: number): boolean {
  return Number.isInteger(value) && domains.contains(domain, value);
}

function operatorOf(constraint: Constraint, target: number): string {
  if (constraint.kind !== "table") return "operator" in constraint ? constraint.operator : constraint.kind;
  if (!tableKeys.has(constraint.rows)) tableKeys.set(constraint.rows, constraint.rows.join());
  return `column ${constraint.variables.indexOf(target)} of ${tableKeys.get(constraint.rows)}`;
}
