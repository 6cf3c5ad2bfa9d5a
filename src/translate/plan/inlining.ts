import type { Dependency, Model } from "../../model/model.js";
import { sumOf } from "../../support/collections.js";

/** A sum is not substituted if its terms would be written more often than this, nor below a chain this long. */
const MAX_COPIED_TERMS = 512;
const MAX_CHAIN = 64;
/** Nor if its domain has more ranges than this, since each hole would square the sum again. */
const MAX_RANGES = 3;

/** The definitions whose targets can do without bits. `failing` are those that can leave their targets' domains. */
export function worthInlining(
  model: Model,
  dependencies: readonly Dependency[],
  failing: ReadonlySet<Dependency>,
  hasPaperTables: boolean,
): Dependency[] {
  const { length } = model.variables;
  const uses = numericUses(model);
  /** By variable: the terms that stand for it, and the definitions that lead to it. */
  const [terms, depths] = [new Float64Array(length).fill(1), new Int32Array(length)];
  const feedsBounded = new Set(
    [...failing].flatMap(({ constraint, inputs }) => (constraint.kind === "linear" ? inputs : [])),
  );
  const isTooLong = (dependency: Dependency, count: number): boolean => {
    const { target } = dependency;
    if (count <= 2) return false;
    if (uses[target] > 1 && count * uses[target] > MAX_COPIED_TERMS) return true;
    if (!failing.has(dependency)) return false;
    // In a chain of bounded sums, such as a stock, the bits that slack would take can as well stand for each sum.
    return feedsBounded.has(target) || model.variables[target].domain.length > 2 * MAX_RANGES;
  };
  return dependencies.filter((dependency) => {
    const { constraint, target, inputs } = dependency;
    if (model.variables[target].encoding || (hasPaperTables && constraint.kind === "table")) return false;
    const depth = 1 + inputs.reduce((most, input) => Math.max(most, depths[input]), 0);
    const count = constraint.kind === "linear" ? sumOf(inputs.map((input) => terms[input])) : 1;
    if (depth > MAX_CHAIN || isTooLong(dependency, count)) return false;
    [depths[target], terms[target]] = [depth, count];
    return true;
  });
}

/** By variable: the sums and products that it is in, beside its own definition. */
function numericUses(model: Model): Int32Array {
  const uses = new Int32Array(model.variables.length).fill(-1);
  for (const { kind, variables } of model.constraints) {
    const isSum = (kind === "linear" || kind === "reifiedLinear") && variables.length > 1;
    if (isSum || kind === "arithmetic") for (const variable of new Set(variables)) uses[variable]++;
  }
  return uses;
}
