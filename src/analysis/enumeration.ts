import { contains, lowest, valuesOf } from "../model/domain.js";
import { evaluator, type Evaluator } from "../model/evaluate.js";
import { holds } from "../model/holds.js";
import { scopeOf, type Assignment, type Constraint, type Dependency } from "../model/model.js";
import { cached } from "../support/collections.js";
import { once, type Analysis } from "./analysis.js";

interface Stage {
  readonly steps: { readonly target: number; readonly evaluate: Evaluator }[];
  readonly checks: Constraint[];
}

/** Evaluates a small part of a model at every tuple of the few variables that decide it. */
export class Enumerator {
  private readonly values: Assignment;
  private readonly evaluators = new Map<Dependency, Evaluator>();

  constructor(private readonly analysis: Analysis) {
    this.values = Float64Array.from(analysis.model.variables, ({ domain }) => lowest(domain));
  }

  /**
   * Visits each tuple of `inputs` at which all `checks` hold, with the last input running fastest. `values` then has
   * the inputs and the `wanted` variables. A tuple at which one of those has no value within its domain is passed over.
   */
  forEachSolution(
    inputs: readonly number[],
    wanted: readonly number[],
    checks: readonly Constraint[],
    visit: (values: Assignment) => void,
  ): void {
    this.everySolution(inputs, wanted, checks, (values) => {
      visit(values);
      return true;
    });
  }

  /** The same, up to the first solution that fails `test`. Returns whether there is none. */
  everySolution(
    inputs: readonly number[],
    wanted: readonly number[],
    checks: readonly Constraint[],
    test: (values: Assignment) => boolean,
  ): boolean {
    const { values, analysis } = this;
    const stages = this.stagesOf(inputs, wanted, checks);
    const valueOf = (variable: number): number => values[variable];
    const passes = (stage: Stage): boolean => {
      for (const { target, evaluate } of stage.steps) {
        values[target] = evaluate(valueOf);
        if (!Number.isInteger(values[target]) || !contains(analysis.domainOf(target), values[target])) return false;
      }
      return stage.checks.every((check) => holds(check, values));
    };
    const columns = inputs.map((input) => valuesOf(analysis.domainOf(input)));
    const extend = (assigned: number): boolean => {
      if (!passes(stages[assigned])) return true;
      if (assigned === inputs.length) return test(values);
      return columns[assigned].every((value) => {
        values[inputs[assigned]] = value;
        return extend(assigned + 1);
      });
    };
    return extend(0);
  }

  /** stages[k] is the work that the first k inputs make possible. */
  private stagesOf(inputs: readonly number[], wanted: readonly number[], checks: readonly Constraint[]): Stage[] {
    const stages = Array.from({ length: inputs.length + 1 }, (): Stage => ({ steps: [], checks: [] }));
    const known = new Map(inputs.map((input, position) => [input, position + 1]));
    const stageOf = (variables: readonly number[]): number =>
      variables.reduce((latest, variable) => Math.max(latest, known.get(variable) ?? 0), 0);
    for (const definition of this.definitionsBetween(inputs, [...wanted, ...checks.flatMap(scopeOf)])) {
      const { target, constraint } = definition;
      const evaluate = cached(this.evaluators, definition, () => evaluator(constraint, target));
      known.set(target, stageOf(definition.inputs));
      stages[known.get(target)!].steps.push({ target, evaluate });
    }
    for (const check of checks) stages[stageOf(scopeOf(check))].checks.push(check);
    return stages;
  }

  /** What computes `outputs` from `inputs`, inputs first. */
  private definitionsBetween(inputs: readonly number[], outputs: readonly number[]): Dependency[] {
    const known = new Set(inputs);
    const ordered: Dependency[] = [];
    const need = (variable: number): void => {
      if (known.has(variable)) return;
      known.add(variable);
      const definition = this.analysis.definitionOf(variable);
      if (!definition) return;
      definition.inputs.forEach(need);
      ordered.push(definition);
    };
    outputs.forEach(need);
    return ordered;
  }
}

export const enumeratorOf = once((analysis) => new Enumerator(analysis));
