import type { Qubo } from "../../qubo/qubo.js";
import { QuboError } from "../../support/errors.js";
import { idealChip, type Chip } from "./chips/chip.js";
import { connect } from "./client/connect.js";
import { formatIdentity, type Solver } from "./client/replies.js";
import { featureAt } from "./client/solver-filter.js";
import { chooseSolver, HYBRID, isOfKind, listSolvers, QPU } from "./client/solvers.js";
import { measure } from "./embedding/chains.js";
import type { LeapOptions } from "./options.js";
import { checkOptions } from "./sampling/check-options.js";
import { planHybrid } from "./sampling/hybrid.js";
import { fit, processorOf, type Fitted } from "./sampling/qpu-plan.js";
import { planReads, rounded } from "./sampling/time.js";

export interface DryRunOptions extends LeapOptions {
  /** A flawless chip such as "P16", in place of the account's processor. */
  readonly chip?: string;
  readonly signal?: AbortSignal;
}

type Row = readonly string[];

const NOTHING_SENT = "Nothing was submitted.\n";

/** What a run on the processor would use and cost. */
export async function qpuDryRun(qubo: Qubo, options: DryRunOptions): Promise<string> {
  const { signal } = options;
  checkOptions(options);
  if (options.chip !== undefined) {
    const chip = idealChip(options.chip);
    return table(embeddingRows(await fit(qubo, chip, options, signal), chip)) + NOTHING_SENT;
  }
  const service = await connect(options, signal);
  const { chip, properties } = processorOf(await chooseSolver(service, QPU, signal), service);
  const fitted = await fit(qubo, chip, options, signal);
  const batches = qubo.bits === 0 ? [] : planReads(properties, measure(fitted.chains).qubits, options);
  const seconds = batches.reduce((sum, batch) => sum + batch.seconds, 0);
  const cost = [
    ["jobs", `${batches.length}`],
    ["charged time", `about ${rounded(seconds)} s`],
  ];
  return table([...embeddingRows(fitted, chip), ...cost]) + NOTHING_SENT;
}

function embeddingRows({ matrix, chains, method, cached, chainStrength }: Fitted, chip: Chip): Row[] {
  const { qubits, longest, mean } = measure(chains);
  return [
    ["chip", chip.name],
    ["problem", `${matrix.bits} bits, ${matrix.values.length} couplers`],
    ["embeds", `yes, by the ${method} embedder${cached ? " (cached)" : ""}`],
    ["qubits", `${qubits} of ${chip.qubits.length}`],
    ["chain length", `longest ${longest}, mean ${rounded(mean)}`],
    ["chain strength", `${rounded(chainStrength)}`],
  ];
}

/** What a run on the hybrid solver would cost. */
export async function hybridDryRun(qubo: Qubo, options: DryRunOptions): Promise<string> {
  if (options.chip !== undefined)
    throw new QuboError("the hybrid solver has no chip; --leap-chip needs --sampler leap-qpu");
  checkOptions(options);
  const service = await connect(options, options.signal);
  const { name, matrix, seconds } = await planHybrid(qubo, service, options, options.signal);
  const rows = [
    ["solver", name],
    ["problem", `${matrix.bits} bits, ${matrix.values.length} couplers`],
    ["charged time", `about ${qubo.bits === 0 ? 0 : rounded(seconds)} s`],
  ];
  return table(rows) + NOTHING_SENT;
}

/** The account's solvers, each with the sampler that can use it. */
export async function solverTable(options: LeapOptions): Promise<string> {
  const service = await connect(options);
  const rowOf = (solver: Solver): Row =>
    [
      formatIdentity(solver.identity),
      solver.status.toLowerCase(),
      [QPU, HYBRID].find((kind) => isOfKind(solver, kind))?.sampler,
      featureAt(solver, ["topology", "type"]),
      featureAt(solver, ["num_active_qubits"]),
      solver.properties.supported_problem_types.join(),
    ].map((cell) => service.quote(String(cell ?? "-")));
  const heading = ["solver", "status", "sampler", "topology", "qubits", "problem types"];
  return table([heading, ...(await listSolvers(service)).map(rowOf)]);
}

function table(rows: readonly Row[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map(
      (row) =>
        `${row
          .map((cell, column) => cell.padEnd(widths[column] + 2))
          .join("")
          .trimEnd()}\n`,
    )
    .join("");
}
