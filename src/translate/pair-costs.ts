import { contains, isFixed, sizeOf, valuesOf } from "../model/domain.js";
import { evaluator } from "../model/evaluate.js";
import { scopeOf, type Constraint, type EncodingName, type Model, type Dependency } from "../model/model.js";
import type { TranslateOptions } from "./options.js";

/** The most pairs of values in one function, and in all of a model's together. */
const MAX_CELLS = 2 ** 16;
const MAX_TOTAL_CELLS = 2 ** 24;
/** At least this many bits go with each function, which can pay for making a source one-hot. */
const BITS_SAVED = 3;

/** A variable that is a function of two independent ones, and serves only the objective. */
export interface PairCost {
  readonly sources: readonly number[];
  readonly results: Float64Array;
}

/**
 * The variables that need no bits, because the objective can hold them as quadratic terms: a cut edge, the distance
 * between two assigned places. Makes their sources one-hot in `encodings`.
 */
export function findPairCosts(
  model: Model,
  dependencies: readonly Dependency[],
  encodings: EncodingName[],
  { encoding = "auto", tableEncoding }: TranslateOptions,
): Map<number, PairCost> {
  const costs = new Map<number, PairCost>();
  // A lone objective variable keeps its bits, so that the annealer can narrow it.
  if ((model.objective?.variables.length ?? 0) < 2) return costs;
  const sources = sourcesOf(model, dependencies);
  const size = (variable: number): number => sizeOf(model.variables[variable].domain);
  const cells = ({ target }: Dependency): number =>
    sources[target].reduce((product, source) => product * size(source), 1);
  const prune = pruner(model);
  let pairs = prune(
    dependencies
      .filter(({ target }) => sources[target].length === 2 && !model.variables[target].encoding)
      .filter((pair) => cells(pair) <= MAX_CELLS && (pair.constraint.kind !== "table" || tableEncoding !== "paper")),
  );
  const uses = new Int32Array(model.variables.length);
  for (const { target } of pairs) for (const source of sources[target]) uses[source]++;
  const canIndicate = (source: number): boolean =>
    encodings[source] === "one-hot" ||
    size(source) === 2 ||
    (encoding === "auto" && !model.variables[source].encoding && size(source) <= BITS_SAVED * uses[source]);
  pairs = prune(pairs.filter(({ target }) => sources[target].every(canIndicate)));
  if (pairs.reduce((total, pair) => total + cells(pair), 0) > MAX_TOTAL_CELLS) return costs;

  const tabulate = tabulator(model, dependencies);
  for (const { target } of prune(pairs.filter((pair) => tabulate(pair.target, sources[pair.target])))) {
    const results = tabulate(target, sources[target]);
    if (results) costs.set(target, { sources: sources[target], results });
    for (const source of sources[target]) if (size(source) > 2) encodings[source] = "one-hot";
  }
  return costs;
}

/** By variable: the independent ones that it is a function of, in order, but no more than three. */
function sourcesOf({ variables }: Model, dependencies: readonly Dependency[]): number[][] {
  const sources = variables.map(({ domain }, variable) => (isFixed(domain) ? [] : [variable]));
  for (const { target, inputs } of dependencies) {
    sources[target] = [...new Set(inputs.flatMap((input) => sources[input]))].slice(0, 3).sort((a, b) => a - b);
  }
  return sources;
}

/** Keeps the dependencies whose target is read by none but other kept ones. */
function pruner({ variables, constraints }: Model): (pairs: readonly Dependency[]) => Dependency[] {
  const mentions = variables.map((): Constraint[] => []);
  for (const constraint of constraints) for (const variable of scopeOf(constraint)) mentions[variable].push(constraint);
  return (pairs) => {
    const kept = new Set<Constraint>();
    for (const { constraint, target } of pairs.toReversed()) {
      if (mentions[target].every((other) => other === constraint || kept.has(other))) kept.add(constraint);
    }
    return pairs.filter(({ constraint }) => kept.has(constraint));
  };
}

type Tabulator = (variable: number, sources: readonly number[]) => Float64Array | undefined;

/** A variable's value at each pair of its sources' values, or undefined if some pair takes it out of its domain. */
function tabulator({ variables }: Model, dependencies: readonly Dependency[]): Tabulator {
  const dependencyOf = new Map(dependencies.map((dependency) => [dependency.target, dependency]));
  const tables = new Map<string, Float64Array | undefined>();
  const build: Tabulator = (variable, sources) => {
    const { domain } = variables[variable];
    const [rows, columns] = sources.map((source) => valuesOf(variables[source].domain));
    const table = new Float64Array(rows.length * columns.length);
    const dependency = dependencyOf.get(variable);
    if (variable === sources[0]) return table.map((_, cell) => rows[Math.floor(cell / columns.length)]);
    if (variable === sources[1]) return table.map((_, cell) => columns[cell % columns.length]);
    if (!dependency) return table.fill(domain[0]);
    const inputs = new Map(dependency.inputs.map((input) => [input, tabulate(input, sources)]));
    if ([...inputs.values()].includes(undefined)) return undefined;
    const evaluate = evaluator(dependency.constraint, variable);
    const results = table.map((_, cell) => evaluate((input) => inputs.get(input)?.[cell] ?? NaN));
    return results.every((result) => contains(domain, result)) ? results : undefined;
  };
  const tabulate: Tabulator = (variable, sources) => {
    if (!dependencyOf.has(variable)) return build(variable, sources);
    const key = `${variable} ${sources}`;
    if (!tables.has(key)) tables.set(key, build(variable, sources));
    return tables.get(key);
  };
  return tabulate;
}
