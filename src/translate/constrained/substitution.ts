import type { Analysis } from "../../analysis/analysis.js";
import { dataflowOf, type Dataflow } from "../../analysis/dataflow.js";
import { FALL_HARMS, polarityOf, RISE_HARMS } from "../../analysis/polarity.js";
import { solvedFor } from "../../model/affine.js";
import * as domains from "../../model/domain.js";
import { scopeOf, sumRange, type Constraint, type Dependency, type ReifiedLinear } from "../../model/model.js";
import { minus, ONE, times, type Expression } from "../../qubo/constrained-model.js";
import { Program } from "./program.js";
import { stateImplication, stateRelation, type Tie } from "./relations.js";
import { Tabulation } from "./tabulation.js";

/** An expression is not substituted if its terms would be written more often than this, nor below a chain this long. */
const MAX_COPIED_TERMS = 4096;
const MAX_CHAIN = 64;

/** A clause of two parts, one of which is a test that nothing else reads. */
interface Implication {
  readonly premise: number;
  /** Where the premise has this value, the test must have `outcome`. */
  readonly when: number;
  readonly test: ReifiedLinear;
  readonly outcome: number;
}

/** Writes a model as a program in which a defined variable is an expression of degree two, where it can be. */
export class Substitution {
  readonly program: Program;
  private readonly dataflow: Dataflow;
  private readonly tabulation: Tabulation;
  /** By variable: the substituted sums that lead to it. */
  private readonly depths: Int32Array;

  constructor(
    private readonly analysis: Analysis,
    places: readonly number[],
    /** The sources that have a binary for each value. Writing adds those that it finds should. */
    discrete: Set<number>,
  ) {
    this.dataflow = dataflowOf(analysis);
    this.depths = new Int32Array(places.length);
    this.tabulation = new Tabulation(analysis, discrete);
    this.program = new Program(analysis, places, discrete);
  }

  /** Returns the objective. */
  write(): Expression {
    const { analysis, dataflow, program, tabulation } = this;
    const { objective } = analysis.model;
    const violations = new Map(dataflow.checks.map((check) => [check, tabulation.violationsOf(check)]));
    const stated = new Set(dataflow.checks.filter((check) => !violations.get(check)));
    const implications = new Map([...stated].map((check) => [check, this.implicationIn(check)]));

    const read = new Set(objective?.variables);
    for (const [check, implication] of implications) {
      const scope = implication ? [implication.premise, ...implication.test.variables] : this.inputsOf(check);
      for (const variable of scope) read.add(variable);
    }
    for (const { target, inputs } of analysis.definitions.toReversed()) {
      if (read.has(target) && !tabulation.serves(target)) for (const input of inputs) read.add(input);
    }

    for (const definition of analysis.definitions) {
      if (read.has(definition.target)) this.define(definition);
      if (stated.has(definition.constraint)) this.keepInDomain(definition);
    }
    for (const [check, implication] of implications) {
      if (implication) this.stateClause(implication);
      else if (!dataflow.asDefinition(check)) stateRelation(program, check);
    }
    for (const cells of violations.values()) if (cells) program.demand(program.sumOverCells(cells), "==");
    program.closeHoles();
    return objective ? [...program.sumOf(objective), [objective.constant]] : [];
  }

  /** A sum that can leave its domain is bounded without its target. */
  private inputsOf(check: Constraint): readonly number[] {
    const definition = this.dataflow.asDefinition(check);
    return definition && check.kind === "linear" ? definition.inputs : [...scopeOf(check)];
  }

  private define(definition: Dependency): void {
    const { program } = this;
    const { constraint, target } = definition;
    const expression = this.expressionOf(definition);
    if (!expression) {
      program.declare(target);
      if (!this.dataflow.isCheck(constraint)) stateRelation(program, constraint, this.tieOf(target));
      return;
    }
    const depth = 1 + definition.inputs.reduce((most, input) => Math.max(most, this.depths[input]), 0);
    const copies = (this.dataflow.readersOf(target).length - 1) * (expression.length - 2);
    program.substitute(target, expression);
    if (depth > MAX_CHAIN || copies > MAX_COPIED_TERMS) program.materialise(target);
    else this.depths[target] = depth;
  }

  private expressionOf({ constraint, target }: Dependency): Expression | undefined {
    const { program, tabulation } = this;
    if (tabulation.serves(target)) return program.sumOverCells(tabulation.valuesOf(target));
    if (constraint.kind === "linear") {
      const sum = solvedFor(constraint, target);
      return [...program.sumOf(sum), [sum.constant]];
    }
    if (this.dataflow.isCheck(constraint)) return undefined;
    if (constraint.kind === "arithmetic" && constraint.operator === "times")
      return times(program.linearOf(constraint.variables[0]), program.linearOf(constraint.variables[1]));
    if (constraint.kind !== "element") return undefined;
    return constraint.variables.flatMap((entry, k) =>
      times(program.is(constraint.index, k + 1), program.linearOf(entry)),
    );
  }

  private keepInDomain({ constraint, target }: Dependency): void {
    const { program, analysis } = this;
    if (constraint.kind !== "linear") return stateRelation(program, constraint, this.tieOfFallible(constraint, target));
    const { constant, ...sum } = solvedFor(constraint, target);
    stateRelation(program, { kind: "linear", ...sum, allowed: domains.shift(analysis.domainOf(target), -constant) });
  }

  /** Where only a rise can harm, a variable need only be at least what its definition gives. */
  private tieOf(target: number): Tie {
    const harm = polarityOf(this.analysis).harmOf(target);
    if (harm === RISE_HARMS) return "at least";
    return harm === FALL_HARMS ? "at most" : "exact";
  }

  /** A maximum that is tied from above must not be able to fall short of its domain, and the reverse. */
  private tieOfFallible(constraint: Constraint, target: number): Tie {
    const { analysis } = this;
    const domain = analysis.domainOf(target);
    if (constraint.kind !== "extremum" || domain.length > 2) return "exact";
    const staysInside = constraint.variables.some((operand) =>
      constraint.operator === "max"
        ? domains.lowest(analysis.domainOf(operand)) >= domain[0]
        : domains.highest(analysis.domainOf(operand)) <= domain[1],
    );
    return staysInside ? this.tieOf(target) : "exact";
  }

  private implicationIn(clause: Constraint): Implication | undefined {
    const { analysis, dataflow } = this;
    if (clause.kind !== "linear" || clause.variables.length !== 2 || dataflow.asDefinition(clause)) return undefined;
    if (!clause.variables.every((variable) => domains.sameDomain(analysis.domainOf(variable), domains.BOOLEAN)))
      return undefined;
    const [a, b] = clause.coefficients;
    const violating = [0, 1, 2, 3]
      .map((both) => [both & 1, both >> 1])
      .filter(([x, y]) => !domains.contains(clause.allowed, a * x + b * y));
    if (violating.length !== 1) return undefined;
    for (const [side, variable] of clause.variables.entries()) {
      const test = analysis.definitionOf(variable)?.constraint;
      const isPrivate = dataflow.readersOf(variable).length === 1 && analysis.priceOf(variable) === 0;
      if (test?.kind !== "reifiedLinear" || !isPrivate || this.tabulation.serves(variable)) continue;
      return {
        premise: clause.variables[1 - side],
        when: violating[0][1 - side],
        test,
        outcome: 1 - violating[0][side],
      };
    }
    return undefined;
  }

  private stateClause({ premise, when, test, outcome }: Implication): void {
    const { program } = this;
    const condition = when === 1 ? program.valueOf(premise) : minus(ONE, program.valueOf(premise));
    const reach = sumRange(test, this.analysis.model.variables);
    const allowed = outcome === 1 ? test.allowed : domains.complement(test.allowed);
    stateImplication(program, condition, program.sumOf(test), reach, { ifSo: allowed, ifNot: reach });
  }
}
