import type { Analysis } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import { arcsOfFreeCycles, cyclicParts } from "../../../model/cycles.js";
import { arcsAt, arcsOf, distancesFrom, type Arc } from "../../../model/graphs.js";
import { groupBy } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import { usualPrice } from "../usual-price.js";
import type { Rule, SingleMatch } from "../../rule.js";
import {
  bitsAt,
  bitsOf,
  defineAsSum,
  difference,
  endTests,
  fixedEnd,
  orientEdges,
  requireAcyclic,
  type ArcBit,
} from "./arc-bits.js";
import { Usage, type GraphConstraint } from "./usage.js";

interface Path extends SingleMatch<GraphConstraint> {
  readonly usage: Usage;
  readonly arcs: readonly Arc[];
  /** Those among which cycles must be forbidden. */
  readonly cyclic: readonly Arc[];
}

/**
 * A path is a unit of flow: at each node v, Σ arcs in + [source = v] = Σ arcs out + [target = v]. Such a flow is a path
 * and some cycles. No optimum has a cycle that costs something and that nothing needs, so only the others are forbidden.
 */
export const pathAsFlow: Rule<Path> = {
  name: "path as flow",
  keeps: "all solutions",

  *find(analysis) {
    for (const graph of analysis.constraintsOf("graph").filter(({ shape }) => shape === "path")) {
      const [source, target] = graph.ends.map((end) => fixedEnd(analysis.domainOf(end), graph));
      const arcs = arcsOf(graph).filter(({ from, to }) => from !== to && to !== source && from !== target);
      const usage = new Usage(graph, analysis);
      const parts = cyclicParts(arcs, graph.nodes.length);
      const cyclic = parts.flat();
      const harmful = parts.flatMap((part) => arcsOfHarmfulCycles(part, graph, usage, analysis));
      const path: Path = { replaces: [graph], usage, arcs, cyclic };
      if (harmful.length < cyclic.length) yield { ...path, cyclic: harmful, keeps: "all optima" };
      yield path;
    }
  },

  apply({ replaces: [graph], usage, arcs, cyclic }, rewrite) {
    const prices = arcs.map(
      ({ edge, to }) => rewrite.priceOf(graph.variables[edge]) + rewrite.priceOf(graph.nodes[to]),
    );
    const oriented = orientEdges(arcs, graph, usage, rewrite);
    const [entering, leaving] = [bitsAt("to", oriented, graph), bitsAt("from", oriented, graph)];
    const [isSource, isTarget] = graph.ends.map((end) => endTests(end, graph, rewrite));
    graph.nodes.forEach((variable, node) => {
      const inflow = [...entering[node], ...isSource[node]];
      rewrite.add(difference(inflow, [...leaving[node], ...isTarget[node]], [0, 0]));
      defineAsSum(variable, inflow, usage, rewrite);
    });
    // There and back along one edge is the cheapest cycle, which an annealer would often leave behind.
    for (const ways of groupBy(oriented, ({ edge }) => edge).values()) rewrite.require(plainSum(bitsOf(ways)), [0, 1]);
    discountProgress(oriented, prices, graph, rewrite);
    const keyOf = ({ edge, from }: Arc): string => `${edge} ${from}`;
    const keys = new Set(cyclic.map(keyOf));
    requireAcyclic(
      oriented.filter((arc) => keys.has(keyOf(arc))),
      graph,
      rewrite,
    );
  },
};

/**
 * Every path from the source to the target gains the same potential, so each arc may be made cheaper by its gain. With
 * half the usual price for each step nearer the target, a gap in the path saves little, and light penalties suffice.
 */
function discountProgress(
  arcs: readonly ArcBit[],
  prices: readonly number[],
  graph: GraphConstraint,
  rewrite: Rewrite,
): void {
  const [source, target] = graph.ends.map((end) => fixedEnd(rewrite.domainOf(end), graph));
  const discount = usualPrice(prices) / 2;
  if (source === undefined || target === undefined || discount <= 0) return;
  const backwards = arcs.map(({ from, to }) => ({ from: to, to: from }));
  const stepsLeft = distancesFrom([target], arcsAt("from", backwards, graph.nodes.length));
  const potentialOf = (node: number): number => -Math.round(discount * (stepsLeft.get(node) ?? 0));
  for (const { bit, from, to } of arcs)
    rewrite.setPrice(bit, rewrite.priceOf(bit) + potentialOf(from) - potentialOf(to));
  rewrite.addConstantCost(potentialOf(target) - potentialOf(source));
}

/** Of one strongly connected part. */
function arcsOfHarmfulCycles(part: Arc[], graph: GraphConstraint, usage: Usage, analysis: Analysis): Arc[] {
  const variablesOf = ({ edge, to }: Arc): number[] => [graph.variables[edge], graph.nodes[to]];
  if (!part.flatMap(variablesOf).every((variable) => usage.mayDrop(variable))) return part;
  return arcsOfFreeCycles(
    part,
    ({ edge, to }) => analysis.priceOf(graph.variables[edge]) + analysis.priceOf(graph.nodes[to]),
  );
}
