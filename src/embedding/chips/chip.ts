import { QuboError } from "../../support/errors.js";
import { graphOf, type Edge, type Graph } from "./graph.js";
import { coupled, pegasus, zephyr, type Topology } from "./topology.js";

/** The working graph of a processor. Its nodes are qubit numbers, and a dead qubit has no neighbours. */
export interface Chip {
  readonly name: string;
  readonly qubits: readonly number[];
  readonly couplers: readonly Edge[];
  readonly graph: Graph;
  /** Unknown for a design other than Pegasus and Zephyr, which only the heuristic can embed on. */
  readonly topology?: Topology;
}

/** Far beyond any processor built; it bounds the memory that a name or a reply can claim. */
export const MOST_QUBITS = 30_000;

/** A flawless chip, such as "P16" or "Z12". */
export function idealChip(name: string): Chip {
  const [, letter, digits] = /^([PZ])([1-9]\d?)$/i.exec(name) ?? [];
  const topology = letter && (letter.toUpperCase() === "P" ? pegasus : zephyr)(Number(digits));
  if (!topology || topology.size === 0 || topology.size > MOST_QUBITS) {
    throw new QuboError(
      `unknown chip ${JSON.stringify(name)}: name a Pegasus from P2 to P35, or a Zephyr from Z1 to Z30`,
    );
  }
  const placed = Array.from({ length: topology.size }, (_, qubit) => {
    const segment = topology.segment(qubit);
    return segment ? [{ qubit, segment }] : [];
  }).flat();
  const couplers: Edge[] = [];
  placed.forEach(({ qubit, segment }, at) => {
    for (let later = at + 1; later < placed.length; later++) {
      if (coupled(segment, placed[later].segment)) couplers.push([qubit, placed[later].qubit]);
    }
  });
  const qubits = placed.map(({ qubit }) => qubit);
  return { name: name.toUpperCase(), qubits, couplers, graph: graphOf(topology.size, couplers), topology };
}
