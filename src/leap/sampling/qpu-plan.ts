import { adjacencyOf } from "../../formats/adjacency.js";
import { isingOf } from "../../formats/ising.js";
import type { Matrix } from "../../qubo/matrix.js";
import type { Qubo } from "../../qubo/qubo.js";
import type { Chip } from "../../embedding/chips/chip.js";
import { workingChip } from "../processor/working-chip.js";
import {
  formatIdentity,
  parseReply,
  qpuProperties,
  type Identity,
  type QpuProperties,
  type Solver,
} from "../client/replies.js";
import type { Service } from "../client/service.js";
import { embedWithCache } from "../processor/cache.js";
import { measure, type Chains } from "../../embedding/chains.js";
import { tooLarge, type Embedding, type EmbeddingOptions } from "../processor/embed.js";
import { defaultChainStrength } from "../processor/physical.js";
import type { Statistics } from "../../search/sampler.js";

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
  /** Of all its copies. */
  readonly ising: Matrix;
  readonly chainStrength: number;
}

/** If the chains of a `clique` suffice, they are taken as they are. */
export async function fit(
  qubo: Qubo,
  chip: Chip,
  options: EmbeddingOptions,
  signal?: AbortSignal,
  clique: Chains = [],
): Promise<Fitted> {
  const bits = qubo.bits * (options.copies ?? 1);
  if (bits > chip.qubits.length) throw tooLarge(chip, `at least ${bits} qubits`, chip.qubits.length);
  const matrix = qubo.expand();
  const whole = sideBySide(matrix, options.copies);
  const ising = isingOf(whole);
  const embedding =
    bits > 0 && bits <= clique.length
      ? { chains: clique.slice(0, bits), method: "clique" as const, cached: true }
      : await embedWithCache(adjacencyOf(whole), chip, options, signal);
  return { ...embedding, matrix, ising, chainStrength: options.chainStrength ?? defaultChainStrength(ising) };
}

/** Copy k holds the bits from k·bits on. */
export function sideBySide(matrix: Matrix, copies: number = 1): Matrix {
  if (copies === 1) return matrix;
  const { bits, offset, linear, rowStart, columns, values } = matrix;
  const terms = values.length;
  return {
    bits: copies * bits,
    offset: copies * offset,
    linear: new Float64Array(copies * bits).map((_, bit) => linear[bit % bits]),
    rowStart: new Int32Array(copies * bits + 1).map((_, bit) => Math.floor(bit / bits) * terms + rowStart[bit % bits]),
    columns: new Int32Array(copies * terms).map((_, at) => Math.floor(at / terms) * bits + columns[at % terms]),
    values: new Float64Array(copies * terms).map((_, at) => values[at % terms]),
  };
}

export function chainStatistics(chains: Chains): Statistics {
  const { qubits, longest, mean } = measure(chains);
  return { qubits, longestChain: longest, meanChain: rounded(mean) };
}
