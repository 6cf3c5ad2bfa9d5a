import { isWellFormed } from "../../graphs.js";
import type { Graph } from "../../model.js";
import { builtin, type Builtin, type BuiltinTable } from "../builtin.js";
import { bool, int, ints, varBools, varInts } from "../parameters.js";

/** `base` is the number of the first node. */
function graphOf(shape: Graph["shape"]): Builtin {
  return builtin(
    [bool, ints, ints, varInts, varBools, varBools, int],
    ([directed, tails, heads, ends, nodes, variables, base], builder) => {
      const [from, to] = [tails, heads].map((list) => list.map((node) => node - base));
      const graph: Graph = { kind: "graph", shape, directed: directed === 1, variables, nodes, from, to, ends, base };
      if (isWellFormed(graph)) return graph;
      return builder.fail(`the edges or ends of ${builder.origin.predicate} do not fit its ${nodes.length} nodes`);
    },
    { reification: "never" },
  );
}

export const GRAPH_BUILTINS: BuiltinTable = {
  qubo_graph_connected: graphOf("connected"),
  qubo_graph_tree: graphOf("tree"),
  qubo_graph_path: graphOf("path"),
  qubo_graph_acyclic: graphOf("acyclic"),
};
