import type { Analysis } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import { cyclicParts } from "../../../model/cycles.js";
import { lowest } from "../../../model/domain.js";
import { groupBy, sumOf } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { requireAcyclic } from "../graphs/arc-bits.js";
import { carriedValues, type Carried } from "./carried-values.js";
import type { Guard } from "./cases.js";
import { isBetweenRanks, leastRanksOf, type LeastRanks, type Step } from "./least-ranks.js";

interface Ranks extends Match, LeastRanks {
  readonly carried: Carried;
}

/** Decoding takes a definition for each arc in each round. */
const MAX_DEFINITIONS = 2 ** 17;

/**
 * Ranks that must rise along each chosen arc, and that have room for the longest path, say only that the chosen arcs make
 * no cycle. Decoding gives each its least value, which is the length of the longest chosen path to it.
 */
export const ranksAsAcyclic: Rule<Ranks> = {
  name: "ranks as acyclic",
  keeps: "all solutions",

  *find(analysis: Analysis) {
    for (const carried of carriedValues(analysis)) {
      if (carried.values.some((value) => analysis.priceOf(value) !== 0)) continue;
      const least = leastRanksOf(carried, analysis);
      if (!least || least.steps.length * roundsFor(carried) > MAX_DEFINITIONS) continue;
      if (cyclicParts(least.steps.filter(isBetweenRanks), carried.values.length).length === 0) continue;
      yield {
        ...least,
        carried,
        replaces: carried.constraints,
        keeps: least.isUnique ? "all solutions" : "some optimum",
      };
    }
  },

  apply({ carried, steps }, rewrite) {
    for (const guard of carried.forbidden) rewrite.require(plainSum([truthOf(guard, rewrite)]), [0, 0]);
    const chosen = steps.map((step, edge) => ({ ...step, edge, bit: truthOf(step.guard, rewrite) }));
    requireAcyclic(chosen.filter(isBetweenRanks), { nodes: carried.values, base: 1 }, rewrite);
    deriveLongestPaths(carried, chosen, rewrite);
    for (const { target, constraint } of carried.helpers) rewrite.derive(target, constraint);
  },
};

function truthOf(guard: Guard, rewrite: Rewrite): number {
  const tests = guard.map(([selector, value]) => rewrite.test(plainSum([selector]), [value, value]));
  return tests.length === 1 ? tests[0] : rewrite.test(plainSum(tests), [tests.length, tests.length]);
}

/** Passes up and down the nodes by turns settle a path of n nodes within n passes (Yen). Each two use every arc once. */
function roundsFor({ values }: Carried): number {
  return Math.ceil(values.length / 2);
}

/** Bellman and Ford's method, unrolled. An arc that is not chosen offers a rank that is too low to count. */
function deriveLongestPaths(carried: Carried, steps: readonly (Step & { bit: number })[], rewrite: Rewrite): void {
  const { values } = carried;
  const lows = values.map((value) => lowest(rewrite.domainOf(value)));
  const discount = 2 * sumOf([...lows, ...steps.map(({ length }) => length)].map(Math.abs));
  const ranks = lows.map((low) => rewrite.addVariable("least rank", [low, low]));
  ranks.forEach((rank, node) => rewrite.deriveAffine(rank, { coefficients: [], variables: [], constant: lows[node] }));

  const relax = (node: number, entering: typeof steps): void => {
    const offers = entering.map(({ from, length, bit }) => {
      const offer = rewrite.addVariable("rank by one arc", [-2 * discount, discount]);
      const variables = from === undefined ? [bit] : [bit, ranks[from]];
      rewrite.deriveAffine(offer, {
        coefficients: [discount, 1].slice(0, variables.length),
        variables,
        constant: length - discount,
      });
      return offer;
    });
    const result = rewrite.addVariable("rank so far", [-discount, discount]);
    rewrite.derive(result, { kind: "extremum", operator: "max", variables: [ranks[node], ...offers], result });
    ranks[node] = result;
  };
  const pass = (own: typeof steps, direction: 1 | -1): void => {
    const byHead = [...groupBy(own, ({ to }) => to)].sort(([a], [b]) => direction * (a - b));
    for (const [node, entering] of byHead) relax(node, entering);
  };

  const arcs = steps.filter(isBetweenRanks);
  pass(
    steps.filter((step) => !isBetweenRanks(step)),
    1,
  );
  for (let round = 0; round < roundsFor(carried); round++) {
    pass(
      arcs.filter(({ from, to }) => from < to),
      1,
    );
    pass(
      arcs.filter(({ from, to }) => from > to),
      -1,
    );
  }
  values.forEach((value, node) => rewrite.deriveAffine(value, { ...plainSum([ranks[node]]), constant: 0 }));
}
