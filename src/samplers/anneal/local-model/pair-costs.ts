import type { Analysis } from "../../../analysis/analysis.js";
import { supportsOf } from "../../../analysis/supports.js";
import { contains, valuesOf } from "../../../model/domain.js";
import { evaluator } from "../../../model/evaluate.js";
import type { Constraint, Dependency } from "../../../model/model.js";
import { cached, sumOf } from "../../../support/collections.js";

/** The most pairs of values in one function, and in all of a model's together. */
const MAX_CELLS = 2 ** 16;
const MAX_TOTAL_CELLS = 2 ** 24;

/** A function of two independent variables that serves only the objective: a cut edge, a distance between places. */
export interface PairCost {
  readonly sources: readonly number[];
  /** By the ranks of the two values, with that of the second running fastest. */
  readonly results: Float64Array;
}

/** By variable. Each is then one look-up, however long its chain of definitions. */
export function pairCostsOf(analysis: Analysis): Map<number, PairCost> {
  const { model, definitions } = analysis;
  // A lone objective variable keeps its definition, so that the search can narrow it.
  if ((model.objective?.variables.length ?? 0) < 2) return new Map();
  const supports = supportsOf(model, definitions);
  const sourcesOf = ({ target }: Dependency): readonly number[] => supports[target].sources ?? [];
  const cellsOf = (pair: Dependency): number => sourcesOf(pair).reduce((all, each) => all * analysis.sizeOf(each), 1);
  const isSmallPair = (each: Dependency): boolean => sourcesOf(each).length === 2 && cellsOf(each) <= MAX_CELLS;
  const pairs = servingOnlyCost(analysis, definitions.filter(isSmallPair));
  if (sumOf(pairs.map(cellsOf)) > MAX_TOTAL_CELLS) return new Map();

  const tabulate = tabulator(analysis);
  const costs = new Map<number, PairCost>();
  const total = pairs.filter((pair) => tabulate(pair.target, sourcesOf(pair)));
  for (const pair of servingOnlyCost(analysis, total)) {
    const sources = sourcesOf(pair);
    costs.set(pair.target, { sources, results: tabulate(pair.target, sources)! });
  }
  return costs;
}

/** The definitions whose target is read by none but others of the result. */
function servingOnlyCost(analysis: Analysis, definitions: readonly Dependency[]): Dependency[] {
  const kept = new Set<Constraint>();
  for (const { constraint, target } of definitions.toReversed()) {
    if (analysis.constraintsOn(target).every((other) => other === constraint || kept.has(other))) kept.add(constraint);
  }
  return definitions.filter(({ constraint }) => kept.has(constraint));
}

type Tabulator = (variable: number, sources: readonly number[]) => Float64Array | undefined;

/** A variable's value at each pair of its sources' values, or undefined if some pair takes it out of its domain. */
function tabulator(analysis: Analysis): Tabulator {
  const tables = new Map<string, Float64Array | undefined>();
  const build: Tabulator = (variable, sources) => {
    const domain = analysis.domainOf(variable);
    const [rows, columns] = sources.map((source) => valuesOf(analysis.domainOf(source)));
    const table = new Float64Array(rows.length * columns.length);
    if (variable === sources[0]) return table.map((_, cell) => rows[Math.floor(cell / columns.length)]);
    if (variable === sources[1]) return table.map((_, cell) => columns[cell % columns.length]);
    const definition = analysis.definitionOf(variable);
    if (!definition) return table.fill(domain[0]);
    const inputs = new Map(definition.inputs.map((input) => [input, tabulate(input, sources)]));
    if ([...inputs.values()].includes(undefined)) return undefined;
    const evaluate = evaluator(definition.constraint, variable);
    const results = table.map((_, cell) => evaluate((input) => inputs.get(input)![cell]));
    return results.every((result) => contains(domain, result)) ? results : undefined;
  };
  const tabulate: Tabulator = (variable, sources) => {
    if (!analysis.definitionOf(variable)) return build(variable, sources);
    return cached(tables, `${variable} ${sources}`, () => build(variable, sources));
  };
  return tabulate;
}
