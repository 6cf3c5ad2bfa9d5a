import { plainSum } from "../../../model/affine.js";
import { cyclicParts } from "../../../model/cycles.js";
import { BOOLEAN, lowest } from "../../../model/domain.js";
import { arcsOf } from "../../../model/graphs.js";
import { cached } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Rule, SingleMatch } from "../../rule.js";
import { difference, requireImplication, type ArcBit } from "./arc-bits.js";
import { chordalTriangles, type Triangle } from "./elimination.js";
import { Usage, type GraphConstraint } from "./usage.js";

/** A triangle takes three couplers, and an arc between ranks takes a few hundred. */
const MAX_TRIANGLES_PER_ARC = 100;

interface Acyclic extends SingleMatch<GraphConstraint> {
  /** The arcs that pay, and that nothing else minds. An optimum has each of them that leads forwards. */
  readonly wanted: ReadonlySet<number>;
}

/**
 * Arcs make no cycle if they all lead forwards in some order of the nodes. Each edge of a chordal graph around them
 * gets a bit that says which of its nodes comes first. A cycle in a chordal graph has a shortcut, so it is enough that
 * no triangle is one: 0 ≤ [a < b] + [b < c] − [a < c] ≤ 1, which needs no slack.
 */
export const acyclicByOrder: Rule<Acyclic> = {
  name: "acyclic by order",
  keeps: "all solutions",

  *find(analysis) {
    for (const graph of analysis.constraintsOf("graph").filter(({ shape }) => shape === "acyclic")) {
      const usage = new Usage(graph, analysis);
      const isChosen = (node: number): boolean => lowest(analysis.domainOf(graph.nodes[node])) === 1;
      const wanted = graph.variables.filter(
        (bit, edge) =>
          analysis.priceOf(bit) < 0 && usage.mayRaise(bit) && isChosen(graph.from[edge]) && isChosen(graph.to[edge]),
      );
      if (wanted.length > 0) yield { replaces: [graph], wanted: new Set(wanted), keeps: "all optima" };
      yield { replaces: [graph], wanted: new Set() };
    }
  },

  apply({ replaces: [graph], wanted }, rewrite) {
    const arcs = arcsOf(graph).map((arc): ArcBit => ({ ...arc, bit: graph.variables[arc.edge] }));
    for (const { bit, from, to } of arcs) {
      requireImplication(bit, graph.nodes[from], rewrite);
      requireImplication(bit, graph.nodes[to], rewrite);
    }
    for (const part of cyclicParts(arcs, graph.nodes.length)) {
      const triangles = chordalTriangles(part, MAX_TRIANGLES_PER_ARC * part.length);
      if (triangles) orderByPairs(part, triangles, graph.base, wanted, rewrite);
      else orderByRanks(part, graph.base, rewrite);
    }
  },
};

function orderByPairs(
  arcs: readonly ArcBit[],
  triangles: readonly Triangle[],
  base: number,
  wanted: ReadonlySet<number>,
  rewrite: Rewrite,
): void {
  const bits = new Map<string, number>();
  const precedes = (low: number, high: number): number =>
    cached(bits, `${low} ${high}`, () => rewrite.addVariable(`node ${base + low} before ${base + high}`, BOOLEAN));
  for (const { bit, from, to } of arcs) {
    const slack = wanted.has(bit) ? 0 : 1;
    if (from < to) rewrite.add(difference([precedes(from, to)], [bit], [0, slack]));
    else rewrite.require(plainSum([bit, precedes(to, from)]), [1 - slack, 1]);
  }
  for (const triangle of triangles) {
    const [a, b, c] = triangle.toSorted((x, y) => x - y);
    rewrite.add(difference([precedes(a, b), precedes(b, c)], [precedes(a, c)], [0, 1]));
  }
}

/** For n nodes, rank(from) − rank(to) + n·[chosen] ≤ n − 1 (Miller, Tucker and Zemlin). */
function orderByRanks(arcs: readonly ArcBit[], base: number, rewrite: Rewrite): void {
  const size = new Set(arcs.map(({ from }) => from)).size;
  const ranks = new Map<number, number>();
  const rankOf = (node: number): number =>
    cached(ranks, node, () => rewrite.addVariable(`rank of node ${base + node}`, [0, size - 1]));
  for (const { bit, from, to } of arcs) {
    rewrite.require({ coefficients: [1, -1, size], variables: [rankOf(from), rankOf(to), bit] }, [-Infinity, size - 1]);
  }
}
