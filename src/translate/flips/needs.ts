import * as domains from "../../model/domain.js";
import { scopeOf, sumRange, type Constraint, type Model, type Dependency } from "../../model/model.js";
import { formCost, squaredSumsCost } from "../form-cost.js";
import { MAX_COMPARED_VALUES } from "./quantities.js";
import { jointSupport, type Support } from "../../analysis/supports.js";
import { isTabulable } from "./tabulator.js";

// What the uses of a variable ask of it.
/** Its value, in the objective. */
export const COST = 1;
/** Its value, in a penalty. */
export const VALUE = 2;
/** Tests such as x ≥ 3. */
export const ORDER = 4;
/** Tests such as x = 3. */
export const TEST = 8;
/** An indicator for each value. */
export const EACH = 16;
/** Indicators that are its own bits or a view of another's, as a column of a wide table has. */
export const COLUMN = 32;

/** A function is tabulated over sources of up to this many values, unless it is given as a table. */
const MAX_VIEWED = 256;
/** A variable with more values than this many for each test is tested by thresholds. */
const VALUES_PER_TEST = 4;

/** A sum of gates is squared, so a function that is needed as a number may take only this many. */
const MAX_SUMMED_GATES = 64;

export interface Limits {
  /** The most pairs of values in one function of two sources. */
  readonly cells: number;
  /** The most gates that one such function may take. */
  readonly gates: number;
}

/** One pass from the constraints and the objective back to the sources, which notes what each variable has to offer. */
export class Needs {
  /** By variable. */
  readonly needs: Uint8Array;
  readonly tests: Float64Array;
  /** The constraints, and the definitions, whose failures are to be charged as pairs of values of two sources. */
  readonly paired = new Set<Constraint>();
  /** The definitions whose results are to be tabulated over two sources. */
  readonly tabulated = new Set<Constraint>();
  /** The defined variables that have to become sources. */
  readonly promoted: number[] = [];
  readonly cells: number[] = [];
  readonly gates: number[] = [];

  constructor(
    private readonly model: Model,
    private readonly supports: readonly Support[],
    private readonly limits: Limits,
    private readonly paperTables: boolean,
  ) {
    this.needs = new Uint8Array(model.variables.length);
    this.tests = new Float64Array(model.variables.length);
    for (const variable of model.objective?.variables ?? []) this.needs[variable] = COST;
  }

  noteCheck(constraint: Constraint): void {
    const scope = scopeOf(constraint);
    const { sources, isAffine } = jointSupport(this.supports, scope, constraint.kind === "linear");
    const isPaper = constraint.kind === "table" && this.paperTables;
    if (sources?.length === 2 && isTabulable(constraint) && !isPaper) {
      const isRange = isAffine && constraint.kind === "linear" && constraint.allowed.length === 2;
      if (isRange ? this.tabulateRange(constraint, sources) : this.tabulate(this.paired, constraint, sources)) return;
    }
    this.ask(constraint.kind === "reifiedLinear" ? [constraint.control] : [], VALUE);
    this.passOn(constraint, scope, VALUE);
    const result = "result" in constraint ? constraint.result : undefined;
    if (constraint.kind === "element") this.ask(constraint.variables.concat(constraint.result), TEST, 1);
    else if (constraint.kind === "extremum" && result !== undefined) this.ask([result], ORDER, 1);
  }

  /** Call it on each definition after those of its users. */
  noteDefinition({ constraint, target, inputs: all }: Dependency, canFail: boolean): void {
    const inputs = [...new Set(all)].filter((input) => this.size(input) > 1);
    const { sources, isAffine } = this.supports[target];
    if (canFail && !(sources?.length === 2 && this.tabulate(this.paired, constraint, sources)))
      this.needs[target] |= VALUE;
    const [need, tests] = [this.needs[target], this.tests[target]];
    if (need === 0) return;
    if (sources?.length === 1 && isAffine) return this.ask(sources, need, tests);
    if (sources?.length === 1 && constraint.kind === "reifiedLinear") return this.passOn(constraint, inputs, need);
    if (sources?.length === 1 && this.size(inputs[0]) === 2) return;
    if (sources?.length === 1 && this.size(sources[0]) <= MAX_VIEWED) return this.ask(sources, EACH);
    if (sources?.length === 2 && this.tabulateFunction(constraint, target, sources)) return;
    const isTested = need & (ORDER | TEST) && this.size(target) > 2 && constraint.kind === "linear";
    const needsBits =
      need & COLUMN ||
      (need & EACH && this.size(target) > 2) ||
      (isTested && tests > 2 && this.size(target) <= VALUES_PER_TEST * tests);
    const isDivision =
      constraint.kind === "arithmetic" && (constraint.operator === "div" || constraint.operator === "mod");
    const isUnary = inputs.length === 1 && (constraint.kind === "table" || this.size(inputs[0]) <= MAX_VIEWED);
    const isLong = need & VALUE && this.size(target) > 2 && this.gatesOf(constraint) > MAX_SUMMED_GATES;
    if (isUnary && (needsBits || isDivision)) this.ask(inputs, need & COLUMN ? COLUMN : EACH);
    else if (needsBits || isDivision || isLong || (constraint.kind === "table" && !isUnary)) this.promoted.push(target);
    else if (constraint.kind === "linear" && inputs.length === 1) this.ask(inputs, need, tests);
    else if (constraint.kind === "table" && this.size(target) === 2) this.ask(inputs, TEST, 1);
    else this.passOn(constraint, inputs, need);
  }

  /** What a constraint that is written in its own form asks of these variables, given what is asked of its result. */
  private passOn(constraint: Constraint, variables: readonly number[], need: number): void {
    const numeric = (need & COST) | (need & ~COST ? VALUE : 0);
    switch (constraint.kind) {
      case "linear":
        return this.ask(variables, numeric);
      case "reifiedLinear": {
        const [low, high] = sumRange(constraint, this.model.variables);
        const isThreshold =
          constraint.allowed.length === 2 && (constraint.allowed[0] <= low || constraint.allowed[1] >= high);
        const terms = constraint.variables;
        if (terms.length === 1) return this.ask(terms, isThreshold ? ORDER : TEST, 1);
        const isSmallPair = terms.length === 2 && terms.every((term) => this.size(term) <= MAX_COMPARED_VALUES);
        return isSmallPair && !isThreshold ? this.ask(terms, TEST, 1) : this.ask(variables, VALUE);
      }
      case "element":
        this.ask([constraint.index], EACH);
        return this.ask(variables, need & (ORDER | TEST) ? need & ~COST : VALUE, need & (ORDER | TEST) ? 1 : 0);
      case "extremum":
        for (const operand of variables)
          this.ask([operand], this.supports[operand].sources?.length === 1 ? ORDER : VALUE, 1);
        return;
      case "arithmetic":
        return this.ask(variables, VALUE);
      case "table":
        return this.ask(variables, variables.length > 1 ? COLUMN : EACH);
      default:
        return this.ask(variables, constraint.kind === "circuit" ? COLUMN : EACH);
    }
  }

  /** A bound on two variables becomes pairs of values if they get indicators, and counts as a test of each. */
  private tabulateRange(constraint: Constraint & { kind: "linear" }, sources: readonly number[]): boolean {
    const cells = this.size(sources[0]) * this.size(sources[1]);
    if (cells > this.limits.cells) return false;
    this.paired.add(constraint);
    this.cells.push(cells);
    this.ask(sources, domains.isFixed(constraint.allowed) ? VALUE : ORDER, domains.isFixed(constraint.allowed) ? 0 : 1);
    return true;
  }

  private tabulateFunction(constraint: Constraint, target: number, sources: readonly number[]): boolean {
    const need = this.needs[target];
    const { isAffine } = this.supports[target];
    const [height, width] = sources.map((source) => this.size(source));
    if (need & COLUMN || (constraint.kind === "linear" && !(need & (ORDER | TEST | EACH)))) return false;
    if (need === COST) {
      const isProduct =
        constraint.kind === "arithmetic" &&
        constraint.operator === "times" &&
        constraint.variables.every((input) => this.supports[input].isAffine);
      return !isProduct && this.tabulate(this.tabulated, constraint, sources);
    }
    const byRows = this.size(target) === 2 || (isAffine && !(need & EACH));
    if (!byRows && !(need & EACH) && height * width > MAX_SUMMED_GATES) return false;
    const rows = Math.min(height, width) * Math.max(this.tests[target], 1);
    return this.tabulate(
      this.tabulated,
      constraint,
      sources,
      byRows ? Math.min(rows, height * width) : height * width,
      byRows,
      !byRows && (need & EACH) > 0,
    );
  }

  /** Takes the table if it is within the limits and costs less than squared sums would. */
  private tabulate(
    into: Set<Constraint>,
    constraint: Constraint,
    sources: readonly number[],
    gates: number = 0,
    byRows: boolean = false,
    isIndicated: boolean = false,
  ): boolean {
    const [height, width] = sources.map((source) => this.size(source));
    const cells = height * width;
    if (cells > this.limits.cells || gates > this.limits.gates) return false;
    if (constraint.kind !== "table" && Math.max(height, width) > MAX_VIEWED) return false;
    const couplers = cells / 2 + (byRows ? (gates * Math.max(height, width) ** 2) / 8 : 3 * gates);
    const squares = squaredSumsCost(2, isIndicated ? 2 * (height + width) : Math.log2(cells), height + width);
    if (constraint.kind !== "table" && formCost(height + width + gates, couplers, 1) > squares) return false;
    into.add(constraint);
    this.cells.push(cells);
    this.gates.push(gates);
    this.ask(sources, EACH);
    return true;
  }

  /** About how many gates the value of a product or an element is a sum of. */
  private gatesOf(constraint: Constraint): number {
    const bits = constraint.variables.map((variable) => Math.log2(this.size(variable)));
    if (constraint.kind === "element") return bits.reduce((a, b) => a + b);
    return constraint.kind === "arithmetic" && constraint.operator === "times" ? bits[0] * bits[1] : 0;
  }

  private ask(variables: readonly number[], need: number, tests: number = 0): void {
    for (const variable of variables) {
      this.needs[variable] |= need;
      this.tests[variable] += tests;
    }
  }

  private size(variable: number): number {
    return domains.sizeOf(this.model.variables[variable].domain);
  }
}
