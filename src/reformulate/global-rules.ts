import type { Rule } from "./rule.js";
import { automatonAsPath } from "./rules/automata/automaton-as-path.js";
import { acyclicByOrder } from "./rules/graphs/acyclic-by-order.js";
import { connectedAsTree } from "./rules/graphs/connected-as-tree.js";
import { pathAsFlow } from "./rules/graphs/path-as-flow.js";
import { treeByParents } from "./rules/graphs/tree-by-parents.js";

/** The rules for graphs and automata. */
export const GLOBAL_RULES: Record<"restating" | "lowering", readonly Rule[]> = {
  restating: [connectedAsTree],
  // Paths and trees leave acyclic graphs behind.
  lowering: [automatonAsPath, pathAsFlow, treeByParents, acyclicByOrder],
};
