import { neighboursOf, nodeCount, type Graph } from "./chips/graph.js";
import type { Chip } from "./chips/chip.js";

/** For each variable, the qubits that stand for it. */
export type Chains = readonly (readonly number[])[];

/** A long computation that pauses often, so that its driver can watch the clock and signals. */
export type Steps<Result> = Generator<void, Result, void>;

export interface ChainSizes {
  readonly qubits: number;
  readonly longest: number;
  readonly mean: number;
}

export function measure(chains: Chains): ChainSizes {
  const qubits = chains.reduce((sum, chain) => sum + chain.length, 0);
  const longest = chains.reduce((most, chain) => Math.max(most, chain.length), 0);
  return { qubits, longest, mean: qubits / (chains.length || 1) };
}

/** The longest chain breaks first, so it counts before the number of qubits. */
export function isBetter(chains: Chains, other: Chains | undefined): boolean {
  if (!other) return true;
  const [a, b] = [measure(chains), measure(other)];
  return (a.longest - b.longest || a.qubits - b.qubits) < 0;
}

/** The variable that each qubit stands for, or −1. */
export function ownersOf(chains: Chains, { graph }: Chip): Int32Array {
  const owners = new Int32Array(nodeCount(graph)).fill(-1);
  chains.forEach((chain, variable) => chain.forEach((qubit) => (owners[qubit] = variable)));
  return owners;
}

export function isConnected(chain: readonly number[], { start, neighbours }: Graph): boolean {
  const reached = chain.slice(0, 1);
  for (const qubit of reached) {
    for (let at = start[qubit]; at < start[qubit + 1]; at++) {
      if (chain.includes(neighbours[at]) && !reached.includes(neighbours[at])) reached.push(neighbours[at]);
    }
  }
  return reached.length === chain.length;
}

/** The variables whose chains are coupled to this one. */
export function touchedBy(chain: readonly number[], owners: Int32Array, { graph }: Chip): Set<number> {
  return new Set(chain.flatMap((qubit) => Array.from(neighboursOf(graph, qubit), (next) => owners[next])));
}

/** Chains are not empty, connected, disjoint and on working qubits, and a coupler stands for each edge. */
export function isEmbedding(chains: Chains, source: Graph, chip: Chip): boolean {
  const free = new Set(chip.qubits);
  if (chains.length !== nodeCount(source) || !chains.flat().every((qubit) => free.delete(qubit))) return false;
  const owners = ownersOf(chains, chip);
  return chains.every((chain, variable) => {
    const touched = touchedBy(chain, owners, chip);
    const covered = neighboursOf(source, variable).every((other) => touched.has(other));
    return chain.length > 0 && covered && isConnected(chain, chip.graph);
  });
}
