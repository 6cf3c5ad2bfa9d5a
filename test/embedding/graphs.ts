import type { Chip } from "../../src/embedding/chips/chip.js";
import { graphOf, type Edge, type Graph } from "../../src/embedding/chips/graph.js";
import { Random } from "../../src/support/random.js";

function graphWhere(size: number, joined: (a: number, b: number) => boolean): Graph {
  const edges: Edge[] = [];
  for (let a = 0; a < size; a++) for (let b = 0; b < a; b++) if (joined(a, b)) edges.push([a, b]);
  return graphOf(size, edges);
}

export function completeGraph(size: number): Graph {
  return graphWhere(size, () => true);
}

/** The couplers of one-hot n-queens: a bit for each square, joined to those that it attacks. */
export function queensGraph(n: number): Graph {
  return graphWhere(n * n, (a, b) => {
    const [rows, columns] = [Math.floor(a / n) - Math.floor(b / n), Math.abs((a % n) - (b % n))];
    return rows === 0 || columns === 0 || rows === columns;
  });
}

/** Uniform: three stubs a node are paired at random, until no loop or double edge results. */
export function cubicGraph(size: number, seed: number): Graph {
  const random = new Random(seed);
  const stubs = Array.from({ length: 3 * size }, (_, stub) => stub % size);
  for (;;) {
    random.shuffle(stubs);
    const edges = Array.from({ length: stubs.length / 2 }, (_, at): Edge => [stubs[2 * at], stubs[2 * at + 1]]);
    const distinct = new Set(edges.filter(([a, b]) => a !== b).map(([a, b]) => Math.min(a, b) * size + Math.max(a, b)));
    if (distinct.size === edges.length) return graphOf(size, edges);
  }
}

export function withDeadQubits(chip: Chip, share: number, seed: number): Chip {
  const order = [...chip.qubits];
  new Random(seed).shuffle(order);
  const dead = new Set(order.slice(0, Math.round(share * order.length)));
  const qubits = chip.qubits.filter((qubit) => !dead.has(qubit));
  const couplers = chip.couplers.filter(([p, q]) => !dead.has(p) && !dead.has(q));
  const name = `${chip.name}, ${100 * share}% dead`;
  return { ...chip, name, qubits, couplers, graph: graphOf(chip.graph.start.length - 1, couplers) };
}
