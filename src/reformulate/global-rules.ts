import type { Rule } from "./rule.js";
import { automatonAsPath } from "./rules/automata/automaton-as-path.js";
import { flowAsCircuit } from "./rules/carried/flow-as-circuit.js";
import { predecessorsAsInverse } from "./rules/carried/predecessors.js";
import { routesByVehicle } from "./rules/carried/routes-by-vehicle.js";
import { totalsAsArcs } from "./rules/carried/totals-as-arcs.js";
import { acyclicByOrder } from "./rules/graphs/acyclic-by-order.js";
import { connectedAsTree } from "./rules/graphs/connected-as-tree.js";
import { pathAsFlow } from "./rules/graphs/path-as-flow.js";
import { treeByParents } from "./rules/graphs/tree-by-parents.js";
import { orderedGroups } from "./rules/groups/ordered-groups.js";
import { valuePrecedence } from "./rules/groups/value-precedence.js";
import { impliedSums } from "./rules/implied-sums.js";

/** The rules for graphs, routes, automata and symmetry. */
export const GLOBAL_RULES: Record<"restating" | "lowering", readonly Rule[]> = {
  restating: [
    connectedAsTree,
    predecessorsAsInverse,
    routesByVehicle,
    totalsAsArcs,
    flowAsCircuit,
    impliedSums,
    valuePrecedence,
    orderedGroups,
  ],
  // Paths and trees leave acyclic graphs behind.
  lowering: [automatonAsPath, pathAsFlow, treeByParents, acyclicByOrder],
};
