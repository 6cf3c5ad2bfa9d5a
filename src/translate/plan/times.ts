import type { Support } from "../../analysis/supports.js";
import * as domains from "../../model/domain.js";
import type { Constraint, Model } from "../../model/model.js";
import { MAX_TIME_VALUES } from "../../reformulate/rules/times/one-difference.js";
import { sumOf } from "../../support/collections.js";
import { connectedGroups } from "../../support/components.js";
import type { Recipe } from "../recipe.js";
import { MAX_SUMMED_BITS, MAX_TABULATED_VALUES, VALUE, type Needs } from "./needs.js";

/** With fewer values on average, one-hot times may anneal as well, and only a trial can tell. */
const MIN_MEAN_VALUES = 24;
/** There is room for times that only precede or follow those that are kept apart. */
const MAX_WALL_VALUES = 2 * MAX_TIME_VALUES;

/** If the constraint keeps x − y from some values, where each is a linear function of one source: those sources. */
export function sourcesOfDifference(constraint: Constraint, supports: readonly Support[]): number[] | undefined {
  if (constraint.kind !== "linear" || constraint.variables.length !== 2) return undefined;
  if (constraint.coefficients[0] !== -constraint.coefficients[1] || domains.isFixed(constraint.allowed))
    return undefined;
  const [x, y] = constraint.variables.map((variable) => supports[variable]);
  if (!x.isAffine || !y.isAffine || x.sources?.length !== 1 || y.sources?.length !== 1) return undefined;
  return x.sources[0] === y.sources[0] ? undefined : [x.sources[0], y.sources[0]];
}

/**
 * The sources that are best written as domain walls, as the starts of tasks are. They are linked by constraints on
 * their differences, of which one keeps two of them apart. None of them may be among the `summed`.
 */
export function findTimes(
  model: Model,
  checks: readonly Constraint[],
  supports: readonly Support[],
  recipe: Recipe,
  summed: ReadonlySet<number>,
): Set<number> {
  const links = checks.flatMap((check) => {
    const sources = sourcesOfDifference(check, supports);
    return sources ? [{ sources, keepsApart: hasWideHole(check) }] : [];
  });
  if (!links.some(({ keepsApart }) => keepsApart)) return new Set();
  const groups = connectedGroups(links, ({ sources }) => sources)
    .filter((group) => group.some(({ keepsApart }) => keepsApart))
    .map((group) => [...new Set(group.flatMap(({ sources }) => sources))]);
  const suitsWalls = (times: readonly number[]): boolean => {
    const values = sumOf(times.map((time) => domains.sizeOf(model.variables[time].domain)));
    if (values > MAX_WALL_VALUES || times.some((time) => summed.has(time))) return false;
    const mean = values / times.length;
    if (mean < MIN_MEAN_VALUES) return recipe.takesOnTrial("domain walls");
    return mean > MAX_TABULATED_VALUES || !recipe.takesOnTrial("one-hot times");
  };
  return new Set(groups.filter(suitsWalls).flat());
}

/** The times that are too long for the sums in which they also stand. Each would need a binary copy. */
export function summedTimes(needs: Needs): number[] {
  return [...needs.times].filter((time) => needs.of[time] & VALUE && needs.sizeOf(time) > MAX_SUMMED_BITS);
}

/** A single value that is left out is a disequation, which one-hot bits write better. */
function hasWideHole(constraint: Constraint): boolean {
  if (constraint.kind !== "linear") return false;
  const holes = domains.rangesOf(domains.complement(constraint.allowed)).slice(1, -1);
  return holes.some(([low, high]) => low < high);
}
