import type { CustomInvariant } from "./invariant.js";
import { indicesOf, type Variable } from "./variable.js";

const enum Mark {
  Unseen,
  /** Also on the path being followed, since to meet such a node again is to go round a cycle. */
  Stranded,
  Leads,
}

/** The number of nodes from which the successors never lead to node 0. */
export function strandedNodes(variables: readonly Variable[], base: number): CustomInvariant {
  const successors = indicesOf(variables);
  const marks = new Uint8Array(successors.length);
  const evaluate = (values: Float64Array): number => {
    marks.fill(Mark.Unseen)[0] = Mark.Leads;
    let stranded = 0;
    for (let start = 1; start < successors.length; start++) {
      let length = 0;
      let node = start;
      for (; marks[node] === Mark.Unseen; node = (values[successors[node]] - base) | 0, length++) {
        marks[node] = Mark.Stranded;
      }
      if (marks[node] === Mark.Stranded) stranded += length;
      else for (node = start; length-- > 0; node = (values[successors[node]] - base) | 0) marks[node] = Mark.Leads;
    }
    return stranded;
  };
  return { kind: "custom", inputs: variables, evaluate, work: 2 * successors.length };
}
