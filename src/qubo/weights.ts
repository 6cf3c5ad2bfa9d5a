import { sizeOf } from "../model/domain.js";
import { Paired } from "./encodings/paired.js";
import type { Factors } from "./factored.js";
import { objectiveShares } from "./objective.js";
import { LinearRange } from "./primitives/linear-range.js";
import type { Primitive } from "./primitives/primitive.js";
import type { QuboVariable } from "./variable.js";

export interface Weights {
  readonly penalties: readonly number[];
  /** Of the validity penalties. */
  readonly variables: readonly number[];
}

/**
 * The least integer weights that these bounds prove sound:
 * - A violation costs at least its weight, and can gain at most the objective's range in its connected component.
 * - A one-sided range that a single step can always relieve, harming no other penalty, need only outweigh that step.
 * - A validity penalty also has to make up for the deficits of the primitives on its variable.
 */
export function provedWeights(factors: Factors): Weights {
  const gainOf = componentGains(factors);
  const stepCostOf = stepCosts(factors);
  const deficits = new Float64Array(factors.variables.length);
  const penalties = factors.penalties.map(({ primitive }) => {
    const gain = primitive.variables.length > 0 ? gainOf(primitive.variables[0]) : 0;
    const weight = 1 + (gain === 0 ? 0 : Math.min(gain, stepCostOf(primitive)));
    for (const [{ root }, amount] of primitive.deficits?.() ?? []) deficits[root.index] += weight * amount;
    return weight;
  });
  const variables = factors.variables.map((variable) => 1 + gainOf(variable) + Math.floor(deficits[variable.index]));
  return { penalties, variables };
}

/** For a variable's component: the objective's greatest valid value less its least on any bit vector. */
function componentGains({ variables, penalties, objective }: Factors): (variable: QuboVariable) => number {
  if (!objective) return () => 0;
  const parents = Int32Array.from(variables, ({ root }) => root.index);
  const find = ({ index }: QuboVariable): number => {
    while (parents[index] !== index) index = parents[index] = parents[parents[index]];
    return index;
  };
  const join = (members: readonly QuboVariable[]): void => {
    for (const member of members) parents[find(member)] = find(members[0]);
  };
  for (const { primitive } of penalties) join(primitive.variables);
  const shares = objectiveShares(objective);
  for (const { roots } of shares) join(roots);
  const gains = new Float64Array(variables.length);
  for (const { roots, range } of shares) gains[find(roots[0])] += range;
  return (variable) => gains[find(variable)];
}

/** The most that the objective rises by a step that relieves a primitive; Infinity if no such step is assured. */
function stepCosts({ variables, penalties, objective }: Factors): (primitive: Primitive) => number {
  // The direction in which a variable harms no penalty: 1, −1, 0 for neither, or NaN before any is seen.
  const harmless = new Float64Array(variables.length).fill(NaN);
  const slopes = new Float64Array(variables.length);
  for (const [a, variable] of objective?.terms ?? []) {
    if (variable.encoding instanceof Paired)
      harmless[variable.encoding.x.index] = harmless[variable.encoding.y.index] = 0;
    else if (variable.isRoot) slopes[variable.index] += a;
    else harmless[variable.root.index] = 0;
  }
  const note = ({ root: { index } }: QuboVariable, direction: number): void => {
    harmless[index] = Number.isNaN(harmless[index]) || harmless[index] === direction ? direction : 0;
  };
  for (const { primitive } of penalties) {
    const relief = reliefOf(primitive);
    if (relief !== 0 && primitive instanceof LinearRange) {
      for (const [a, variable] of primitive.sum.terms) note(variable, relief * Math.sign(a));
    } else for (const variable of primitive.variables) note(variable, 0);
  }
  return (primitive) =>
    primitive.variables.reduce(
      (most, { root: { index } }) => (harmless[index] ? Math.max(most, harmless[index] * slopes[index]) : Infinity),
      0,
    );
}

/** The way that the sum of a one-sided range must move, if all its variables can take unit steps; otherwise 0. */
function reliefOf(primitive: Primitive): number {
  if (!(primitive instanceof LinearRange)) return 0;
  const stepsFreely = ({ isRoot, encoding, domain, low, high }: QuboVariable): boolean =>
    isRoot && encoding.couplers === 0 && sizeOf(domain) === high - low + 1;
  if (!primitive.variables.every(stepsFreely)) return 0;
  return primitive.low === primitive.sum.low ? -1 : primitive.high === primitive.sum.high ? 1 : 0;
}
