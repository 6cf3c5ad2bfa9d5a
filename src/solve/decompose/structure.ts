import * as domains from "../../model/domain.js";
import { evaluator, type Evaluator } from "../../model/evaluate.js";
import { holds } from "../../model/holds.js";
import { costAt, scopeOf, type Assignment, type Circuit, type Constraint, type Model } from "../../model/model.js";
import type { Random } from "../../support/random.js";
import { Analysis } from "../../analysis/analysis.js";
import { relaxed } from "./relax.js";

/** A presolved model as a graph of variables and constraints. In its assignments, NaN stands for "no value yet". */
export class Structure {
  /** The variables that are neither fixed nor defined by others. */
  readonly sources: number[];
  readonly analysis: Analysis;
  private readonly evaluators: Evaluator[];

  constructor(readonly model: Model) {
    this.analysis = new Analysis(model, "search");
    this.evaluators = this.analysis.definitions.map(({ constraint, target }) => evaluator(constraint, target));
    this.sources = [...model.variables.keys()].filter((variable) => this.isSource(variable));
  }

  isSource(variable: number): boolean {
    return !this.analysis.definitionOf(variable) && !domains.isFixed(this.model.variables[variable].domain);
  }

  blank(): Assignment {
    const values = Float64Array.from(this.model.variables, ({ domain }) => (domains.isFixed(domain) ? domain[0] : NaN));
    this.define(values);
    return values;
  }

  unassigned(values: Assignment): number[] {
    return this.sources.filter((source) => Number.isNaN(values[source]));
  }

  /** Computes the defined variables, and takes values away from sources until nothing that has values is violated. */
  settle(values: Assignment, random: Random): void {
    const { constraints, variables } = this.model;
    const isUnknown = (variable: number): boolean => Number.isNaN(values[variable]);
    const isViolated = (constraint: Constraint): boolean =>
      relaxed(constraint, isUnknown, variables).some((relation) => !holds(relation, values));
    for (let suspects = constraints, isChanged = true; isChanged;) {
      const culprits = this.define(values).map((target) => [target]);
      suspects = suspects.filter(isViolated);
      culprits.push(...suspects.map((constraint) => this.blamed(constraint, values)));
      for (const constraint of constraints) culprits.push(...brokenLinks(constraint, values));
      isChanged = false;
      for (const scope of culprits) if (this.unassignOne(scope, values, random)) isChanged = true;
    }
  }

  /** The cost if one source had another value, whatever that violates. Infinity where it has none. */
  costWith(values: Assignment, source: number, value: number): number {
    const changed = values.with(source, value);
    this.define(changed);
    const cost = costAt(this.model, changed);
    return Number.isNaN(cost) ? Infinity : cost;
  }

  /** Returns the variables whose inputs give them no value of their domain. */
  private define(values: Assignment): number[] {
    const faulty: number[] = [];
    this.analysis.definitions.forEach(({ target, inputs }, position) => {
      values[target] = NaN;
      if (inputs.some((input) => Number.isNaN(values[input]))) return;
      const value = this.evaluators[position]((variable) => values[variable]);
      if (Number.isInteger(value) && domains.contains(this.model.variables[target].domain, value))
        values[target] = value;
      else faulty.push(target);
    });
    return faulty;
  }

  /** Of variables that must differ, only those that share a value. */
  private blamed(constraint: Constraint, values: Assignment): number[] {
    const known = scopeOf(constraint).filter((variable) => !Number.isNaN(values[variable]));
    if (constraint.kind !== "allDifferent" && constraint.kind !== "circuit") return known;
    const holders = new Map(known.map((variable) => [values[variable], variable]));
    const twins = known.filter((variable) => holders.get(values[variable]) !== variable);
    return twins.length > 0 ? twins.flatMap((twin) => [twin, holders.get(values[twin]) ?? twin]) : known;
  }

  /** Picks a source behind the scope, unless one has just lost its value. */
  private unassignOne(scope: readonly number[], values: Assignment, random: Random): boolean {
    const reached = new Set(scope);
    for (const variable of reached)
      for (const input of this.analysis.definitionOf(variable)?.inputs ?? []) reached.add(input);
    const behind = [...reached].filter((variable) => this.isSource(variable));
    if (behind.length === 0 || behind.some((source) => Number.isNaN(values[source]))) return false;
    values[behind[random.below(behind.length)]] = NaN;
    return true;
  }
}

/** What the relaxations miss: a cycle that closes early, and a pair of an inverse that disagrees. */
function brokenLinks(constraint: Constraint, values: Assignment): number[][] {
  if (constraint.kind === "circuit") return shortCycles(constraint, values);
  if (constraint.kind !== "inverse") return [];
  const disagreeing = (own: readonly number[], base: number, other: readonly number[], otherBase: number): number[][] =>
    own.flatMap((variable, position) => {
      const partner: number | undefined = other[values[variable] - base];
      const agrees = partner === undefined || Number.isNaN(values[partner]) || values[partner] === otherBase + position;
      return agrees ? [] : [[variable, partner]];
    });
  const { variables, base, inverse, inverseBase } = constraint;
  return [...disagreeing(variables, base, inverse, inverseBase), ...disagreeing(inverse, inverseBase, variables, base)];
}

function shortCycles({ variables, base }: Circuit, values: Assignment): number[][] {
  const seen = new Set<number>();
  return variables.flatMap((_, start) => {
    const path: number[] = [];
    let node = start;
    for (; !Number.isNaN(node) && !seen.has(node); node = values[variables[node]] - base) {
      seen.add(node);
      path.push(variables[node]);
    }
    return node === start && path.length > 0 && path.length < variables.length ? [path] : [];
  });
}
