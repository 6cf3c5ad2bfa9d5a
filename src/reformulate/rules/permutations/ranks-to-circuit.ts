import { constraintsIn, type Downstream } from "../../../analysis/dataflow.js";
import { traceablePermutationsOf } from "../../../analysis/free-permutations.js";
import { rankedArcsOf } from "../../../analysis/ranked-arcs.js";
import { rankedTourOf, type RankedTour } from "../../../analysis/ranked-tours.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { addCircuit } from "./add-circuit.js";

interface Tour extends Match {
  readonly tour: RankedTour;
  readonly ofRanks: Downstream;
}

const MAX_NODES = 160;

/**
 * Successors that are all different, with ranks that must rise along each arc that avoids one node, are a circuit (Miller,
 * Tucker and Zemlin). Decoding numbers the nodes along the tour, and the rule checks that those numbers suit every row.
 */
export const ranksToCircuit: Rule<Tour> = {
  name: "ranks to circuit",
  keeps: "all solutions",

  *find(analysis) {
    for (const permutation of traceablePermutationsOf(analysis)) {
      const size = permutation.variables.length;
      const ranked = size >= 4 && size <= MAX_NODES ? rankedArcsOf(permutation, analysis) : undefined;
      const tour = ranked && rankedTourOf(permutation, ranked, analysis);
      if (!tour) continue;
      const replaces = [permutation.constraint, ...constraintsIn(ranked.downstream)];
      yield { replaces, tour, ofRanks: ranked.downstream, keeps: tour.isUnique ? "all solutions" : "some optimum" };
    }
  },

  apply({ tour, ofRanks }, rewrite) {
    const next = addCircuit(tour.nodes, tour.heads, rewrite);
    deriveRanks(tour, next, rewrite);
    for (const { target, constraint } of ofRanks.definitions) rewrite.derive(target, constraint);
  },
};

function deriveRanks({ nodes, origin, direction }: RankedTour, next: readonly number[], rewrite: Rewrite): void {
  const visited = [next[0]];
  while (visited.length < nodes.length - 1) {
    const result = rewrite.addVariable("visited node", [1, nodes.length]);
    rewrite.derive(result, { kind: "element", index: visited.at(-1)!, variables: next, result });
    visited.push(result);
  }
  const coefficients = visited.map((_, position) => direction * (position + 1));
  nodes.forEach(({ rank }, node) => {
    if (rank === undefined) return;
    const variables = visited.map((each) => rewrite.deriveEquality(each, node + 1));
    rewrite.deriveAffine(rank, { coefficients, variables, constant: origin });
  });
}
