import { arcsOf, degreeRows, subgraphRows } from "../../model/graphs.js";
import type { Graph } from "../../model/model.js";
import { minus, scaled, type Expression } from "../../qubo/constrained-model.js";
import type { Program } from "./program.js";

export function stateGraph(program: Program, graph: Graph): void {
  for (const { counts, allowed } of [...subgraphRows(graph), ...degreeRows(graph)]) {
    const sum = counts.flatMap(({ coefficient, variable, value }) => scaled(program.is(variable, value), coefficient));
    program.confine(sum, [[allowed[0], allowed[1]]]);
  }
  if (graph.shape === "acyclic") rankNodes(program, graph);
  else supplyNodes(program, graph);
}

/** Each chosen arc leads to a higher rank. */
function rankNodes(program: Program, graph: Graph): void {
  const size = graph.nodes.length;
  const ranks = graph.nodes.map(() => program.integer(0, size - 1));
  for (const { edge, from, to } of arcsOf(graph)) {
    const isChosen = program.valueOf(graph.variables[edge]);
    program.demand([...minus(ranks[from], ranks[to]), ...scaled(isChosen, size)], "<=", size - 1);
  }
}

/** Each chosen node keeps a unit of a flow that only the root supplies, and that only chosen edges carry. */
function supplyNodes(program: Program, graph: Graph): void {
  const { nodes, ends, base } = graph;
  const size = nodes.length;
  const roots = ends.length > 0 ? nodes.map((_, node) => program.is(ends[0], base + node)) : program.choice(size);
  const gains = roots.map((isRoot): Expression[] => [scaled(isRoot, size)]);
  for (const { edge, from, to } of arcsOf(graph).filter((arc) => arc.from !== arc.to)) {
    const flow = program.integer(0, size - 1);
    program.demand(minus(flow, scaled(program.valueOf(graph.variables[edge]), size - 1)), "<=");
    gains[to].push(flow);
    gains[from].push(scaled(flow, -1));
  }
  nodes.forEach((variable, node) => program.demand(minus(gains[node].flat(), program.valueOf(variable)), ">="));
}
