import type { TourNode } from "../../../analysis/ranked-tours.js";
import { fromValues } from "../../../model/domain.js";
import { defineByRows } from "../../define-by-rows.js";
import type { Rewrite } from "../../rewrite.js";

/** A circuit of new variables, which number the nodes from 1, and of which the nodes' own successors are functions. */
export function addCircuit(
  nodes: readonly TourNode[],
  heads: readonly (readonly number[])[],
  rewrite: Rewrite,
): number[] {
  const next = nodes.map(({ successor }, node) => {
    const rows = heads[node].map((head) => [head + 1, nodes[head].value]);
    const variable = rewrite.addVariable(`node after node ${node + 1}`, fromValues(rows.map(([head]) => head)));
    defineByRows(successor, [variable], rows, rewrite);
    return variable;
  });
  rewrite.add({ kind: "circuit", variables: next, base: 1 });
  return next;
}
