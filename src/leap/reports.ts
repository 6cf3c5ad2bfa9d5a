import { energyStep, noiseWarning } from "../qubo/precision.js";
import { QuboError } from "../support/errors.js";
import type { SamplingTask } from "../search/sampler.js";
import { idealChip, type Chip } from "../embedding/chips/chip.js";
import { connect } from "./client/connect.js";
import { formatIdentity, type Solver } from "./client/replies.js";
import type { Service } from "./client/service.js";
import { featureAt } from "./client/solver-filter.js";
import { chooseSolver, CQM, HYBRID, isOfKind, listSolvers, QPU } from "./client/solvers.js";
import { measure } from "../embedding/chains.js";
import { embedProblem, type Ranges } from "./processor/physical.js";
import type { LeapOptions } from "./options.js";
import { forwardParameters, largestScale } from "./sampling/annealing.js";
import { checkOptions } from "./sampling/check-options.js";
import { planCqm } from "./sampling/cqm.js";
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

/** The presolved model, and its QUBO, which is translated when it is read. */
export type Subject = Pick<SamplingTask, "model" | "qubo">;

/** The ranges of an Advantage processor, for a chip that is only named. */
const USUAL_RANGES: Ranges = {
  h_range: [-4, 4],
  j_range: [-1, 1],
  extended_j_range: [-2, 1],
  per_qubit_coupling_range: [-18, 15],
  per_group_coupling_range: undefined,
};

/** What a run on the processor would use and cost. */
export async function qpuDryRun({ qubo, model }: Subject, options: DryRunOptions): Promise<string> {
  const { signal } = options;
  checkOptions(options);
  const report = (fitted: Fitted, chip: Chip, ranges: Ranges, cost: readonly Row[]): string => {
    const embedded = embedProblem(fitted.ising, fitted.chains, chip, fitted.chainStrength);
    const scale = largestScale(embedded, chip, ranges, options);
    const step = energyStep(qubo, model) / scale;
    const precision =
      step < Infinity
        ? [
            ["scale", `${rounded(scale)}`],
            ["energy step", `${rounded(step)} after scaling`],
          ]
        : [];
    const warning = noiseWarning(step);
    return (
      table([...embeddingRows(fitted, chip), ...precision, ...cost]) +
      (warning ? `Warning: ${warning}.\n` : "") +
      NOTHING_SENT
    );
  };
  if (options.chip !== undefined) {
    const chip = idealChip(options.chip);
    return report(await fit(qubo, chip, options, signal), chip, USUAL_RANGES, []);
  }
  const service = await connect(options, signal);
  const { chip, properties } = processorOf(await chooseSolver(service, QPU, signal), service);
  forwardParameters(properties, options);
  const fitted = await fit(qubo, chip, options, signal);
  const batches = qubo.bits === 0 ? [] : planReads(properties, measure(fitted.chains).qubits, options);
  const seconds = batches.reduce((sum, batch) => sum + batch.seconds, 0);
  return report(fitted, chip, properties, [
    ["jobs", `${batches.length}`],
    ["charged time", `about ${rounded(seconds)} s`],
  ]);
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
export async function hybridDryRun({ qubo }: Subject, options: DryRunOptions): Promise<string> {
  const { name, matrix, seconds } = await planHybrid(qubo, await hybridService(options), options, options.signal);
  return hybridReport(name, `${matrix.bits} bits, ${matrix.values.length} couplers`, qubo.bits === 0 ? 0 : seconds);
}

export async function cqmDryRun({ model }: Subject, options: DryRunOptions): Promise<string> {
  const { name, counts, seconds } = await planCqm(model, await hybridService(options), options, options.signal);
  return hybridReport(
    name,
    `${counts.variables} variables, ${counts.constraints} constraints`,
    counts.variables === 0 ? 0 : seconds,
  );
}

function hybridService(options: DryRunOptions): Promise<Service> {
  if (options.chip !== undefined)
    throw new QuboError("the hybrid solver has no chip; --leap-chip needs --sampler leap-qpu");
  checkOptions(options);
  return connect(options, options.signal);
}

function hybridReport(name: string, size: string, seconds: number): string {
  return (
    table([
      ["solver", name],
      ["problem", size],
      ["charged time", `about ${rounded(seconds)} s`],
    ]) + NOTHING_SENT
  );
}

/** The account's solvers, each with the sampler that can use it. */
export async function solverTable(options: LeapOptions): Promise<string> {
  const service = await connect(options);
  const rowOf = (solver: Solver): Row =>
    [
      formatIdentity(solver.identity),
      solver.status.toLowerCase(),
      [QPU, HYBRID, CQM].find((kind) => isOfKind(solver, kind))?.sampler,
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
