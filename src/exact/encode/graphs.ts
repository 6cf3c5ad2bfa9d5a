import { arcsAt, arcsOf, degreeRows, subgraphRows, type CountRow } from "../../model/graphs.js";
import type { Graph } from "../../model/model.js";
import { NoCycle } from "../propagators/no-cycle.js";
import { Reachable, type LiteralArc } from "../propagators/reachable.js";
import type { Encoder } from "./encoder.js";
import { negated, postAtMost } from "./inequalities.js";

export function* encodeGraph(graph: Graph, encoder: Encoder): Generator<void> {
  const { shape, variables, ends, base } = graph;
  for (const row of [...subgraphRows(graph), ...degreeRows(graph)]) {
    postRow(row, encoder);
    yield;
  }
  const nodes = graph.nodes.map((node) => encoder.equals(node, 1));
  const arcs = arcsOf(graph).map((arc): LiteralArc => ({ ...arc, literal: encoder.equals(variables[arc.edge], 1) }));
  const entering = arcsAt("to", arcs, nodes.length);
  const leaving = arcsAt("from", arcs, nodes.length);
  if (shape !== "connected") new NoCycle(encoder.engine, arcs, entering, leaving);
  if (shape === "acyclic") return;
  const roots = ends.length > 0 ? nodes.map((_, node) => encoder.equals(ends[0], base + node)) : undefined;
  new Reachable(encoder.engine, nodes, roots, entering, leaving);
}

function postRow({ counts, allowed: [low, high] }: CountRow, encoder: Encoder): void {
  const literals = counts.map(({ variable, value }) => encoder.equals(variable, value));
  const coefficients = counts.map(({ coefficient }) => coefficient);
  // As a side, a negative literal is −x, which is 1 less than its truth.
  const shift = literals.reduce((sum, literal, term) => sum + (literal & 1) * coefficients[term], 0);
  postAtMost(encoder, coefficients, literals, high - shift);
  postAtMost(encoder, coefficients, negated(literals), shift - low);
}
