import { BOOLEAN, contains } from "../../../model/domain.js";
import { degreeRows, subgraphRows, type Count } from "../../../model/graphs.js";
import type { Graph } from "../../../model/model.js";
import { cached } from "../../../support/collections.js";
import { Expression, type Term } from "../invariants/expression.js";
import { unreachedNodes, unsortedNodes } from "../invariants/graph.js";
import type { Variable } from "../invariants/variable.js";
import type { Builder } from "./builder.js";

/** A penalty for each count of edges that the shape prescribes, and one for what no count can see. */
export function addGraph(builder: Builder, graph: Graph): void {
  const tests = new Map<string, Variable>();
  const termsOf = ({ coefficient, variable, value }: Count): Term[] => {
    const counted = builder.variables[variable];
    if (!contains(counted.domain, value)) return [];
    if (value === 1 && counted.low >= 0 && counted.high <= 1) return [[coefficient, counted]];
    const test = cached(tests, `${variable} ${value}`, () =>
      builder.derive(BOOLEAN, () => ({ kind: "member", sum: Expression.of(counted), set: [value, value] })),
    );
    return [[coefficient, test]];
  };
  for (const { counts, allowed } of [...subgraphRows(graph), ...degreeRows(graph)]) {
    builder.bound(new Expression(counts.flatMap(termsOf)), allowed[0], allowed[1]);
  }
  const measure = graph.shape === "acyclic" ? unsortedNodes : unreachedNodes;
  builder.penalise(() => measure(graph, builder.variables));
}
