import { MOST_QUBITS, type Chip } from "../../embedding/chips/chip.js";
import { graphOf } from "../../embedding/chips/graph.js";
import { pegasus, zephyr } from "../../embedding/chips/topology.js";
import { malformedReply } from "../client/failures.js";
import type { QpuProperties } from "../client/replies.js";

/** The chip that a solver's properties describe. */
export function workingChip(name: string, properties: Pick<QpuProperties, "qubits" | "couplers" | "topology">): Chip {
  const { qubits, couplers } = properties;
  const { type, shape } = properties.topology;
  const design = type === "pegasus" ? pegasus(shape[0]) : type === "zephyr" ? zephyr(shape[0], shape[1]) : undefined;
  const topology = design && design.size <= MOST_QUBITS ? design : undefined;
  const size = qubits.reduce((most, qubit) => Math.max(most, qubit + 1), topology?.size ?? 0);
  const working = new Set(qubits);
  if (size > 100 * MOST_QUBITS || !couplers.every(([p, q]) => p !== q && working.has(p) && working.has(q))) {
    throw malformedReply("reading the working graph", "its qubits and couplers do not agree");
  }
  return { name, qubits, couplers, graph: graphOf(size, couplers), topology };
}
