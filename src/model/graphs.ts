import type { Domain } from "./domain.js";
import type { Graph } from "./model.js";

/** One way along an edge. */
export interface Arc {
  readonly edge: number;
  readonly from: number;
  readonly to: number;
}

/** coefficient·[variable = value] */
export interface Count {
  readonly coefficient: number;
  readonly variable: number;
  readonly value: number;
}

/** The sum of the counts lies in `allowed`, which is one range. */
export interface CountRow {
  readonly counts: readonly Count[];
  readonly allowed: Domain;
}

/** Whether its lengths and positions fit each other and its shape. */
export function isWellFormed({ shape, directed, variables, nodes, from, to, ends }: Graph): boolean {
  const isNode = (node: number): boolean => node >= 0 && node < nodes.length;
  if (![from, to].every((list) => list.length === variables.length && list.every(isNode))) return false;
  if (shape === "acyclic") return directed && ends.length === 0;
  if (shape === "path") return ends.length === 2;
  return ends.length === (directed ? 1 : 0);
}

/** One for each directed edge, and two for each undirected one. */
export function arcsOf({ directed, from, to }: Graph): Arc[] {
  const forward = from.map((tail, edge) => ({ edge, from: tail, to: to[edge] }));
  return directed ? forward : forward.flatMap((arc) => [arc, { edge: arc.edge, from: arc.to, to: arc.from }]);
}

/** By node: the arcs that have it at the given end. */
export function arcsAt<Each extends Pick<Arc, "from" | "to">>(
  end: "from" | "to",
  arcs: readonly Each[],
  nodes: number,
): Each[][] {
  const lists = Array.from({ length: nodes }, (): Each[] => []);
  for (const arc of arcs) lists[arc[end]].push(arc);
  return lists;
}

/** The nodes that the arcs lead to from `starts`, each with the least number of steps. `leaving` is by node. */
export function distancesFrom(
  starts: readonly number[],
  leaving: readonly (readonly Pick<Arc, "to">[])[],
): Map<number, number> {
  const distances = new Map(starts.map((node) => [node, 0]));
  for (const [node, distance] of distances) {
    for (const { to } of leaving[node]) if (!distances.has(to)) distances.set(to, distance + 1);
  }
  return distances;
}

export function chosen(variable: number, coefficient: number = 1): Count {
  return { coefficient, variable, value: 1 };
}

/** An edge is chosen only with its nodes, and so is an end. */
export function subgraphRows({ variables, nodes, from, to, ends, base }: Graph): CountRow[] {
  const needs = (count: Count, node: number): CountRow => ({
    counts: [count, chosen(nodes[node], -1)],
    allowed: [-1, 0],
  });
  return [
    ...variables.flatMap((edge, at) => [needs(chosen(edge), from[at]), needs(chosen(edge), to[at])]),
    ...ends.flatMap((variable) =>
      nodes.map((_, node) => needs({ coefficient: 1, variable, value: base + node }, node)),
    ),
  ];
}

/**
 * What the shape says about numbers of edges. With `subgraphRows`, all that is then left to demand is that the chosen
 * nodes are connected, or for a tree or a path, just as well, that there is no cycle.
 */
export function degreeRows(graph: Graph): CountRow[] {
  const { shape, directed, variables, nodes, ends, base } = graph;
  if (shape === "acyclic") return [];
  if (shape === "connected") return [{ counts: nodes.map((node) => chosen(node)), allowed: [1, nodes.length] }];
  if (shape === "tree" && !directed) {
    const counts = [...nodes.map((node) => chosen(node)), ...variables.map((edge) => chosen(edge, -1))];
    return [{ counts, allowed: [1, 1] }];
  }
  /** At each node, its arcs and the given ends add up to `degree` if it is chosen, and to 0 if not. */
  const balance = (side: "from" | "to", counted: readonly number[], degree: number): CountRow[] =>
    arcsAt(side, arcsOf(graph), nodes.length).map((arcs, node) => ({
      counts: [
        ...arcs.map(({ edge }) => chosen(variables[edge])),
        ...counted.map((variable) => ({ coefficient: 1, variable, value: base + node })),
        chosen(nodes[node], -degree),
      ],
      allowed: [0, 0],
    }));
  if (!directed) return balance("to", ends, 2);
  return [...balance("to", [ends[0]], 1), ...(shape === "path" ? balance("from", [ends[1]], 1) : [])];
}
