import { contains, fromValues } from "../../model/domain.js";
import { arcsAt, arcsOf, distancesFrom } from "../../model/graphs.js";
import { holds } from "../../model/holds.js";
import { scopeOf, type Graph, type Relation } from "../../model/model.js";
import { Refutation, type Variables } from "../variables.js";
import type { Workspace } from "../workspace.js";

export function simplifyGraph(constraint: Graph, { variables: store }: Workspace): Relation | undefined {
  const graph = withOpenEdges(constraint, store);
  if (scopeOf(graph).every((variable) => store.valueOf(variable) !== undefined)) {
    const values = { length: 0, ...Object.fromEntries(scopeOf(graph).map((each) => [each, store.valueOf(each)])) };
    if (!holds(graph, values)) throw new Refutation();
    return undefined;
  }
  keepToSubgraph(graph, store);
  if (graph.shape !== "acyclic") dropUnreachable(graph, store);
  return graph;
}

/** The graph over representatives, without the edges that are fixed at 0. */
function withOpenEdges({ shape, directed, base, ...graph }: Graph, store: Variables): Graph {
  const open = [...graph.variables.keys()].filter((edge) => store.valueOf(graph.variables[edge]) !== 0);
  return {
    kind: "graph",
    shape,
    directed,
    variables: open.map((edge) => store.representative(graph.variables[edge])),
    nodes: graph.nodes.map((node) => store.representative(node)),
    from: open.map((edge) => graph.from[edge]),
    to: open.map((edge) => graph.to[edge]),
    ends: graph.ends.map((end) => store.representative(end)),
    base,
  };
}

/** Edges and ends need their nodes. Only a connected graph may have a loop, or an arc back to its root. */
function keepToSubgraph({ shape, directed, variables, nodes, from, to, ends, base }: Graph, store: Variables): void {
  const possible = [...nodes.keys()].filter((node) => store.valueOf(nodes[node]) !== 0);
  const [first, last] = ends.map((end) => {
    store.narrow(end, fromValues(possible.map((node) => base + node)));
    const value = store.valueOf(end);
    if (value === undefined) return undefined;
    store.fix(nodes[value - base], 1);
    return value - base;
  });
  variables.forEach((edge, at) => {
    const joined = [nodes[from[at]], nodes[to[at]]];
    const leadsBack = from[at] === to[at] || (directed && (to[at] === first || from[at] === last));
    if ((leadsBack && shape !== "connected") || joined.some((node) => store.valueOf(node) === 0)) store.fix(edge, 0);
    if (store.valueOf(edge) === 1) for (const node of joined) store.fix(node, 1);
  });
}

/** A chosen node can be reached from the root or from any other that must be chosen, and on a path it leads to the end. */
function dropUnreachable(graph: Graph, store: Variables): void {
  const { nodes, ends, base } = graph;
  const arcs = arcsOf(graph);
  const valuesOfEnd = (end: number): number[] =>
    [...nodes.keys()].filter((node) => contains(store.domainOf(end), base + node));
  const keepReached = (starts: readonly number[], along: typeof arcs): void => {
    const reached = distancesFrom(starts, arcsAt("from", along, nodes.length));
    for (const [node, variable] of nodes.entries()) if (!reached.has(node)) store.fix(variable, 0);
  };
  const anchor = nodes.findIndex((node) => store.valueOf(node) === 1);
  if (!graph.directed && anchor >= 0) keepReached([anchor], arcs);
  if (ends.length > 0) keepReached(valuesOfEnd(ends[0]), arcs);
  if (ends.length > 1) {
    const backwards = arcs.map(({ edge, from, to }) => ({ edge, from: to, to: from }));
    keepReached(valuesOfEnd(ends[1]), backwards);
  }
}
