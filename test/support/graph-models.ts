import fc from "fast-check";
import { BOOLEAN, range, type Domain } from "../../src/model/domain.js";
import type { Constraint, Graph, Model, Variable } from "../../src/model/model.js";
import { Dice } from "./random-models.js";

export const SHAPES: readonly Graph["shape"][] = ["connected", "tree", "path", "acyclic"];

export interface GraphModelOptions {
  readonly shapes?: readonly Graph["shape"][];
  /** Default 4. */
  readonly maxNodes?: number;
  /** Default 5. */
  readonly maxEdges?: number;
}

/**
 * One graph constraint, at times with loops, parallel edges, fixed or shared Booleans, and a side constraint. Prices
 * are all positive, or include 0, or have both signs, since each case allows other rules.
 */
export function graphModels({
  shapes = SHAPES,
  maxNodes = 4,
  maxEdges = 5,
}: GraphModelOptions = {}): fc.Arbitrary<Model> {
  return fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
    const dice = new Dice(seed);
    const variables: Variable[] = [];
    const add = (domain: Domain): number =>
      variables.push({ name: `x${variables.length}`, domain, introduced: false }) - 1;
    const boolean = (required: number): number => {
      if (variables.length > 0 && dice.chance(0.03)) return dice.below(variables.length);
      if (dice.chance(0.03)) return add([0, 0]);
      return add(dice.chance(required) ? [1, 1] : BOOLEAN);
    };

    const shape = dice.pick(shapes);
    const directed = shape === "acyclic" || dice.chance(0.5);
    const required = dice.pick([0, 0.3, 0.7]);
    const nodes = dice.list(maxNodes - 1, maxNodes, () => boolean(required));
    const edges = dice.list(maxEdges - 2, maxEdges, () => boolean(0.03));
    const booleans = [...variables.keys()];
    const from = edges.map(() => dice.below(nodes.length));
    const to = from.map((tail) =>
      dice.chance(0.05) ? tail : (tail + dice.between(1, nodes.length - 1)) % nodes.length,
    );
    const base = dice.pick([0, 1, 1]);
    const endCount = { connected: Number(directed), tree: Number(directed), path: 2, acyclic: 0 }[shape];
    const ends = dice.list(endCount, endCount, () => {
      const node = base + dice.below(nodes.length);
      return add(dice.chance(0.7) ? [node, node] : range(node - 1, node + 1));
    });

    const origin = { file: "graph.fzn", line: 1, predicate: shape };
    const constraints: Constraint[] = [
      { kind: "graph", shape, directed, variables: edges, nodes, from, to, ends, base, origin },
    ];
    if (dice.chance(0.4)) {
      const counted = dice.list(2, 4, () => dice.pick(booleans));
      const allowed = dice.pick([
        [-Infinity, 1],
        [-Infinity, 2],
        [1, Infinity],
        [2, 2],
      ]);
      const coefficients = counted.map(() => dice.pick([1, 1, 1, -1]));
      constraints.push({
        kind: "linear",
        coefficients,
        variables: counted,
        allowed,
        origin: { ...origin, line: 2, predicate: "side" },
      });
    }

    const model = { variables, constraints, search: [], outputs: [] };
    if (dice.chance(0.2)) return model;
    const least = dice.pick([1, 1, 0, -3]);
    const coefficients = booleans.map((variable) => {
      if (edges.includes(variable)) return dice.between(least, 3);
      return dice.chance(0.5) ? 0 : dice.between(-4, 2);
    });
    return { ...model, objective: { variables: booleans, coefficients, constant: 0, unit: 1 } };
  });
}
