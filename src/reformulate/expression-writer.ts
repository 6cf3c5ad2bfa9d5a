import { keyOfExpression, type Atom, type Condition, type Expression, type Term } from "../analysis/expressions.js";
import { plainSum } from "../model/affine.js";
import { INTEGERS } from "../model/domain.js";
import type { Sum } from "../model/model.js";
import { renumbered } from "../model/renumber.js";
import { cached } from "../support/collections.js";
import type { Rewrite } from "./rewrite.js";

/** Puts expressions back into a model. Equal parts share one variable. */
export class ExpressionWriter {
  private readonly written = new Map<string, number>();

  constructor(private readonly rewrite: Rewrite) {}

  sumOf(terms: readonly Term[]): Sum {
    return {
      coefficients: terms.map(({ coefficient }) => coefficient),
      variables: terms.map(({ atom }) => this.atom(atom)),
    };
  }

  /** A Boolean that says whether all the conditions hold. */
  testOf(conditions: readonly Condition[]): number {
    const tests = conditions.map(({ terms, allowed }) => this.rewrite.test(this.sumOf(terms), allowed));
    return tests.length === 1 ? tests[0] : this.rewrite.test(plainSum(tests), [tests.length, tests.length]);
  }

  /** A variable that equals the expression. */
  variableOf(expression: Expression): number {
    const { terms, constant } = expression;
    if (terms.length === 1 && terms[0].coefficient === 1 && constant === 0) return this.atom(terms[0].atom);
    return cached(this.written, keyOfExpression(expression), () =>
      this.rewrite.affine({ ...this.sumOf(terms), constant }),
    );
  }

  private atom(atom: Atom): number {
    if (atom.kind === "variable") return atom.variable;
    if (atom.kind === "test") return this.testOf([atom.condition]);
    return cached(this.written, atom.key, () => {
      const result = this.rewrite.addVariable("function", INTEGERS);
      const places = new Map(Array.from(atom.operands, ([input, operand]) => [input, this.variableOf(operand)]));
      this.rewrite.add(
        renumbered(atom.constraint, (variable) => places.get(variable) ?? result),
        result,
      );
      return result;
    });
  }
}
