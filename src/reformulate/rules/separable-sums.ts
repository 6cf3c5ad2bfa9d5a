import type { Analysis } from "../../analysis/analysis.js";
import { dataflowOf } from "../../analysis/dataflow.js";
import { solvedFor, substituted } from "../../model/affine.js";
import { lowest, valuesOf } from "../../model/domain.js";
import { evaluator } from "../../model/evaluate.js";
import type { Affine, Dependency, Sum } from "../../model/model.js";
import { cached } from "../../support/collections.js";

/** What one label adds to a sum, by its value. */
export type Term = ReadonlyMap<number, number>;

/** Σ terms[label](label) + rest */
export interface Separable {
  readonly terms: ReadonlyMap<number, Term>;
  readonly rest: Affine;
}

const ZERO: Affine = { coefficients: [], variables: [], constant: 0 };
/** In values and terms written out. The definitions after so many stay as they are. */
const MAX_WORK = 2 ** 18;

/** Expands sums through linear definitions, and through functions of one label, as far as they go. */
export class SeparableSums {
  private readonly linear = new Map<number, Affine>();
  private readonly unary = new Map<number, { label: number; term: Term }>();

  /** It expands the `wanted` variables and what is behind them. A label is a source that passes `isLabel`. */
  constructor(wanted: Iterable<number>, isLabel: (source: number) => boolean, analysis: Analysis) {
    const needed = new Set(wanted);
    const definitions = analysis.definitions.toReversed().filter(({ constraint, target, inputs }) => {
      const isNeeded = needed.has(target) && (inputs.length === 1 || constraint.kind === "linear");
      if (isNeeded) inputs.forEach((input) => needed.add(input));
      return isNeeded;
    });
    for (const label of needed) {
      if (!dataflowOf(analysis).isSource(label) || !isLabel(label)) continue;
      const values = valuesOf(analysis.domainOf(label));
      this.unary.set(label, { label, term: new Map(values.map((value) => [value, value])) });
    }
    let work = 0;
    for (const definition of definitions.toReversed()) {
      work +=
        definition.inputs.length === 1 && this.unary.has(definition.inputs[0])
          ? this.addFunction(definition, analysis)
          : this.addSum(definition);
      if (work > MAX_WORK) break;
    }
  }

  /** Whether `expand` sees through the variable. */
  isExpanded(variable: number): boolean {
    return this.unary.has(variable) || this.linear.has(variable);
  }

  expand(sum: Sum): Separable {
    const inlined = this.inline({ ...sum, constant: 0 });
    const terms = new Map<number, Map<number, number>>();
    inlined.variables.forEach((variable, at) => {
      const unary = this.unary.get(variable);
      if (!unary) return;
      const term = cached(terms, unary.label, () => new Map<number, number>());
      for (const [value, amount] of unary.term)
        term.set(value, (term.get(value) ?? 0) + inlined.coefficients[at] * amount);
    });
    return { terms, rest: substituted(inlined, (variable) => (this.unary.has(variable) ? ZERO : undefined)) };
  }

  /** Returns the work that it took, as does `addSum`. */
  private addFunction({ constraint, target, inputs }: Dependency, analysis: Analysis): number {
    const input = this.unary.get(inputs[0])!;
    const evaluate = evaluator(constraint, target);
    const at = (given: number): number =>
      evaluate((variable) => (variable === inputs[0] ? given : lowest(analysis.domainOf(variable))));
    const term = new Map(Array.from(input.term, ([value, given]) => [value, at(given)]));
    if ([...term.values()].every(Number.isInteger)) this.unary.set(target, { label: input.label, term });
    return term.size;
  }

  private addSum({ constraint, target }: Dependency): number {
    if (constraint.kind !== "linear" || Math.abs(constraint.coefficients[constraint.variables.indexOf(target)]) !== 1)
      return 0;
    const sum = this.inline(solvedFor(constraint, target));
    this.linear.set(target, sum);
    return sum.variables.length;
  }

  private inline(affine: Affine): Affine {
    return substituted(affine, (variable) => this.linear.get(variable));
  }
}
