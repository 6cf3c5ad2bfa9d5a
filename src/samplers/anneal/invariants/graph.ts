import { arcsAt, arcsOf } from "../../../model/graphs.js";
import { scopeOf, type Graph } from "../../../model/model.js";
import type { CustomInvariant, Inversion } from "./invariant.js";
import type { Variable } from "./variable.js";

/** The number of chosen nodes that chosen edges do not reach from the root, or without one, from the first of them. */
export function unreachedNodes(graph: Graph, all: readonly Variable[]): CustomInvariant {
  const { variables, nodes, ends, base } = graph;
  const arcs = arcsOf(graph);
  const leaving = arcsAt("from", arcs, nodes.length);
  const isReached = new Uint8Array(nodes.length);
  const queue = new Int32Array(nodes.length);

  const rootAt = (values: Float64Array): number => {
    if (ends.length > 0) return values[ends[0]] - base;
    let root = 0;
    while (root < nodes.length - 1 && values[nodes[root]] === 0) root++;
    return root;
  };

  const evaluate = (values: Float64Array): number => {
    queue[0] = rootAt(values);
    isReached.fill(0)[queue[0]] = 1;
    for (let next = 0, length = 1; next < length; next++) {
      for (const { edge, to } of leaving[queue[next]]) {
        if (isReached[to] || values[variables[edge]] === 0) continue;
        isReached[to] = 1;
        queue[length++] = to;
      }
    }
    let unreached = 0;
    for (let node = 0; node < nodes.length; node++) if (!isReached[node]) unreached += values[nodes[node]];
    return unreached;
  };

  /** Chooses an edge that leads out of what is reached, and its node. */
  const invert: Inversion = (values, _, pusher) => {
    evaluate(values);
    const outward = arcs.filter(({ from, to }) => isReached[from] && !isReached[to]);
    if (outward.length === 0) return false;
    const { edge, to } = outward[pusher.below(outward.length)];
    if (!pusher.push(variables[edge], 1)) return false;
    if (values[nodes[to]] === 0) pusher.push(nodes[to], 1);
    return true;
  };

  return { kind: "custom", inputs: inputsOf(graph, all), evaluate, invert, work: nodes.length + arcs.length };
}

/** The number of nodes that lie on or after a cycle of chosen edges: those that a topological sort leaves over. */
export function unsortedNodes(graph: Graph, all: readonly Variable[]): CustomInvariant {
  const { variables, nodes } = graph;
  const arcs = arcsOf(graph);
  const leaving = arcsAt("from", arcs, nodes.length);
  const entering = new Int32Array(nodes.length);
  const sorted = new Int32Array(nodes.length);

  const evaluate = (values: Float64Array): number => {
    entering.fill(0);
    for (const { edge, to } of arcs) entering[to] += values[variables[edge]];
    let length = 0;
    for (let node = 0; node < nodes.length; node++) if (entering[node] === 0) sorted[length++] = node;
    for (let next = 0; next < length; next++) {
      for (const { edge, to } of leaving[sorted[next]]) {
        if (values[variables[edge]] === 1 && --entering[to] === 0) sorted[length++] = to;
      }
    }
    return nodes.length - length;
  };

  /** Drops a chosen edge between two nodes that are left over. */
  const invert: Inversion = (values, _, pusher) => {
    evaluate(values);
    const suspects = arcs.filter(({ edge, from }) => values[variables[edge]] === 1 && entering[from] > 0);
    return suspects.length > 0 && pusher.push(variables[suspects[pusher.below(suspects.length)].edge], 0);
  };

  return { kind: "custom", inputs: inputsOf(graph, all), evaluate, invert, work: nodes.length + 2 * arcs.length };
}

function inputsOf(graph: Graph, all: readonly Variable[]): Variable[] {
  return Array.from(new Set(scopeOf(graph)), (variable) => all[variable]);
}
