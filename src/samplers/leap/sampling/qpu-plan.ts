import { adjacencyOf } from "../../../formats/adjacency.js";
import { isingOf } from "../../../formats/ising.js";
import type { Matrix } from "../../../qubo/matrix.js";
import type { Qubo } from "../../../qubo/qubo.js";
import { workingChip, type Chip } from "../chips/chip.js";
import {
  formatIdentity,
  parseReply,
  qpuProperties,
  type Identity,
  type QpuProperties,
  type Solver,
} from "../client/replies.js";
import type { Service } from "../client/service.js";
import { embedWithCache } from "../embedding/cache.js";
import { measure, type Chains } from "../embedding/chains.js";
import { tooLarge, type Embedding, type EmbeddingOptions } from "../embedding/embed.js";
import { defaultChainStrength } from "../embedding/physical.js";
import type { Statistics } from "../../sampler.js";

import { rounded } from "./time.js";

export interface Processor {
  readonly identity: Identity;
  readonly properties: QpuProperties;
  readonly chip: Chip;
}

export function chipName(identity: Identity, service: Service): string {
  return service.quote(formatIdentity(identity));
}

export function processorOf(solver: Solver, service: Service): Processor {
  const { identity } = solver;
  const properties = parseReply(qpuProperties, solver.properties, "reading the solver's properties");
  return { identity, properties, chip: workingChip(chipName(identity, service), properties) };
}

/** A QUBO with its place on a chip. */
export interface Fitted extends Embedding {
  readonly cached: boolean;
  readonly matrix: Matrix;
  readonly ising: Matrix;
  readonly chainStrength: number;
}

export async function fit(qubo: Qubo, chip: Chip, options: EmbeddingOptions, signal?: AbortSignal): Promise<Fitted> {
  if (qubo.bits > chip.qubits.length) throw tooLarge(chip, `at least ${qubo.bits} qubits`, chip.qubits.length);
  const matrix = qubo.expand();
  const ising = isingOf(matrix);
  const embedding = await embedWithCache(adjacencyOf(matrix), chip, options, signal);
  return { ...embedding, matrix, ising, chainStrength: options.chainStrength ?? defaultChainStrength(ising) };
}

export function chainStatistics(chains: Chains): Statistics {
  const { qubits, longest, mean } = measure(chains);
  return { qubits, longestChain: longest, meanChain: rounded(mean) };
}
