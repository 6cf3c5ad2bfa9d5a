import { couplersOf } from "../../qubo/formulation.js";
import type { Matrix } from "../../qubo/matrix.js";
import type { Qubo } from "../../qubo/qubo.js";
import { WeightedQubo } from "../../qubo/weighted.js";
import type { Random } from "../../support/random.js";
import type { BitSearch } from "./bit-search.js";
import { FactoredAnnealer } from "./factored-annealer.js";
import { factor, type FactoredQubo } from "./factored-qubo.js";
import { polynomialsOf } from "./factors.js";
import { MatrixAnnealer } from "./matrix-annealer.js";
import { withOneHotGroups } from "./one-hot-groups.js";

/** An objective with more couplers stays factored, even without penalties. */
const MAX_EXPANDED_COUPLERS = 4_000_000;

/** All that the sampler reads. Plain data. */
export type BitProblem =
  { readonly matrix: Matrix } | { readonly factored: FactoredQubo; readonly hasObjective: boolean };

/** The sampler chooses its own multipliers, so the weights of the penalties are never worked out. */
export function bitProblemOf(qubo: Qubo): BitProblem {
  if (!(qubo instanceof WeightedQubo)) return { matrix: qubo.expand() };
  const { formulation } = qubo;
  const hasObjective = formulation.objective !== undefined;
  const isPlain = formulation.penalties.length === 0 && hasObjective && formulation.ancillas === 0;
  if (isPlain && couplersOf(formulation) <= MAX_EXPANDED_COUPLERS && qubo.isExact) return { matrix: qubo.expand() };
  return { factored: factor(polynomialsOf(formulation)), hasObjective };
}

/** The matrix as it is and, if it seems to have one-hot groups, also as a cost under those. */
export function problemsIn(matrix: Matrix): BitProblem[] {
  const grouped = withOneHotGroups(matrix);
  return grouped ? [{ matrix }, { factored: factor(grouped), hasObjective: true }] : [{ matrix }];
}

export function startSearch(problem: BitProblem, random: Random): BitSearch {
  if ("matrix" in problem) return new MatrixAnnealer(problem.matrix, random);
  return new FactoredAnnealer(problem.factored, problem.hasObjective, random);
}
