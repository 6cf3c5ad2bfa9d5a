import type { Rule, SingleMatch } from "../../rule.js";
import { Usage, type GraphConstraint } from "./usage.js";

/** If no edge pays, and nothing else needs one, a connected graph is as good without those that close a cycle. */
export const connectedAsTree: Rule<SingleMatch<GraphConstraint>> = {
  name: "connected as tree",
  keeps: "all optima",

  *find(analysis) {
    for (const graph of analysis.constraintsOf("graph").filter(({ shape }) => shape === "connected")) {
      const usage = new Usage(graph, analysis);
      if (!graph.variables.every((edge) => usage.mayDrop(edge) && analysis.priceOf(edge) >= 0)) continue;
      const hasFreeEdge = graph.variables.some((edge) => analysis.priceOf(edge) === 0);
      yield { replaces: [graph], keeps: hasFreeEdge ? "some optimum" : "all optima" };
    }
  },

  apply({ replaces: [graph] }, rewrite) {
    rewrite.add({ ...graph, shape: "tree" });
  },
};
