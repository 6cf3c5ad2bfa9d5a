import { adjacencyOf } from "../../formats/adjacency.js";
import { isingOf } from "../../formats/ising.js";
import { energyOf, type Matrix } from "../../qubo/matrix.js";
import { malformedReply } from "../client/failures.js";
import { decodeQp } from "../client/qp.js";
import type { Chains } from "../../embedding/chains.js";
import { unembed, type SpinProblem } from "../processor/unembed.js";
import { gaugeOf } from "./annealing.js";
import { sideBySide } from "./qpu-plan.js";
import type { Harvest, Run } from "./run.js";
import { addCharge, rounded } from "./time.js";

/** Turns answers on qubits into samples of the QUBO, and keeps count of broken chains. */
export class AnswerReader {
  /** The sample of least energy so far. */
  best: { readonly bits: Uint8Array; readonly energy: number } | undefined;
  private readonly problem: SpinProblem;
  private reads = 0;
  private brokenChains = 0;

  constructor(
    private readonly matrix: Matrix,
    private readonly run: Run,
  ) {
    const ising = isingOf(sideBySide(matrix, run.options.copies));
    this.problem = { ...adjacencyOf(ising), fields: ising.linear };
  }

  read(answer: unknown, chains: Chains, gauge: number): Harvest {
    const { options, statistics } = this.run;
    const { qubits, rows, accessTime } = decodeQp(answer);
    if (accessTime !== undefined) addCharge(statistics, accessTime);
    const columnOf = new Map(qubits.map((qubit, column) => [qubit, column]));
    const columns = chains.map((chain) => chain.map((qubit) => columnOf.get(qubit) ?? -1));
    if (columns.flat().includes(-1)) throw malformedReply("reading the answer", "it lacks qubits that were sent");

    const { matrix } = this;
    const signs = qubits.map(gaugeOf(gauge));
    const samples = rows.flatMap(({ spins, occurrences }) => {
      const { bits, brokenChains } = unembed(
        spins.map((spin, column) => spin * signs[column]),
        columns,
        this.problem,
        options.chainBreaks,
      );
      this.reads += occurrences;
      this.brokenChains += occurrences * brokenChains;
      if (!bits) return [];
      return Array.from({ length: options.copies ?? 1 }, (_, copy) => ({
        bits: bits.slice(copy * matrix.bits, (copy + 1) * matrix.bits),
        occurrences,
      }));
    });
    for (const { bits } of options.reverse ? samples : []) {
      const energy = energyOf(matrix, bits);
      if (energy < (this.best?.energy ?? Infinity)) this.best = { bits, energy };
    }
    statistics.reads = this.reads;
    statistics.chainBreakFraction = rounded(this.brokenChains / (this.reads * chains.length || 1));
    return { matrix, samples };
  }
}
