import { adjacencyOf } from "../../../formats/adjacency.js";
import { isingOf } from "../../../formats/ising.js";
import type { Matrix } from "../../../qubo/matrix.js";
import { QuboError } from "../../../support/errors.js";
import { malformedReply } from "../client/failures.js";
import { decodeQp, encodeQp } from "../client/qp.js";
import type { Problem } from "../client/replies.js";
import { chooseSolver, listSolvers, QPU } from "../client/solvers.js";
import { embedWithCache, recall } from "../embedding/cache.js";
import type { Chains } from "../embedding/chains.js";
import { embedProblem, scaleToFit } from "../embedding/physical.js";
import { unembed, type SpinProblem } from "../embedding/unembed.js";
import { DEFAULTS } from "../options.js";
import { chainsDigest, matrixDigest, newLabel, provenanceOf } from "./label.js";
import { chainStatistics, chipName, fit, processorOf } from "./qpu-plan.js";
import type { Harvest, Route, Run } from "./run.js";
import { addCharge, planReads, rounded } from "./time.js";

export const qpu: Route = {
  kind: QPU,

  async *solve(qubo, run) {
    const { service, options, signal, deadline, statistics } = run;
    const { identity, properties, chip } = processorOf(await chooseSolver(service, QPU, signal), service);
    statistics.leapSolver = chip.name;
    const { matrix, ising, chains, method, chainStrength } = await fit(qubo, chip, { ...options, deadline }, signal);
    const physical = scaleToFit(embedProblem(ising, chains, chip, chainStrength), chip, properties);
    Object.assign(statistics, {
      embedder: method,
      chainStrength: rounded(chainStrength),
      scale: rounded(physical.scale),
    });
    Object.assign(statistics, chainStatistics(chains));

    const data = encodeQp(physical, properties);
    const provenance = { model: matrixDigest(matrix), embedding: chainsDigest(chains) };
    const reader = new AnswerReader(matrix, run);
    const cap = options.maxCharge ?? DEFAULTS.maxQpuCharge;
    for (const { reads, seconds } of planReads(properties, physical.fields.size, options)) {
      // A job can cost more than its estimate.
      if (Number(statistics.chargedTime ?? 0) + seconds > cap && !signal.aborted) {
        options.report?.(`stopped early: another job would pass the cap of ${cap} s on charged time`);
        return;
      }
      const wanted = { num_reads: reads, annealing_time: options.annealingTime, auto_scale: true };
      const params = Object.fromEntries(Object.entries(wanted).filter(([name]) => name in properties.parameters));
      const answer = await run.jobs.run({ solver: identity, type: "ising", data, params, label: newLabel(provenance) });
      yield reader.read(answer, chains);
    }
  },

  async *collect(matrix, problems, run) {
    const reader = new AnswerReader(matrix, run);
    for (const problem of problems) {
      const chains = await chainsOf(problem, matrix, run);
      Object.assign(run.statistics, chainStatistics(chains));
      yield reader.read(await run.jobs.collect(problem), chains);
    }
  },
};

/** The chains that a problem was submitted with: from the cache, or found once more on the same working graph. */
async function chainsOf(problem: Problem, matrix: Matrix, { service, options, signal }: Run): Promise<Chains> {
  const source = adjacencyOf(matrix);
  const isSame = (chains: Chains): boolean => chainsDigest(chains) === provenanceOf(problem.label)?.embedding;
  const known = problem.solver && (await recall(source, chipName(problem.solver, service), options));
  if (known && isSame(known.chains)) return known.chains;

  const solver = (await listSolvers(service, signal)).find(({ identity }) => identity.name === problem.solver?.name);
  const found = solver && (await embedWithCache(source, processorOf(solver, service).chip, options, signal));
  if (found && isSame(found.chains)) return found.chains;
  throw new QuboError(
    `Leap problem ${problem.id} used another embedding; give the same --leap-embedder, and the cache of the run that submitted it`,
  );
}

/** Turns answers on qubits into samples of the QUBO, and keeps count of broken chains. */
class AnswerReader {
  private readonly problem: SpinProblem;
  private reads = 0;
  private brokenChains = 0;

  constructor(
    private readonly matrix: Matrix,
    private readonly run: Run,
  ) {
    const ising = isingOf(matrix);
    this.problem = { ...adjacencyOf(ising), fields: ising.linear };
  }

  read(answer: unknown, chains: Chains): Harvest {
    const { options, statistics } = this.run;
    const { qubits, rows, accessTime } = decodeQp(answer);
    if (accessTime !== undefined) addCharge(statistics, accessTime);
    const columnOf = new Map(qubits.map((qubit, column) => [qubit, column]));
    const columns = chains.map((chain) => chain.map((qubit) => columnOf.get(qubit) ?? -1));
    if (columns.flat().includes(-1)) throw malformedReply("reading the answer", "it lacks qubits that were sent");

    const samples = rows.flatMap(({ spins, occurrences }) => {
      const { bits, brokenChains } = unembed(spins, columns, this.problem, options.chainBreaks);
      this.reads += occurrences;
      this.brokenChains += occurrences * brokenChains;
      return bits ? [{ bits, occurrences }] : [];
    });
    statistics.reads = this.reads;
    statistics.chainBreakFraction = rounded(this.brokenChains / (this.reads * chains.length || 1));
    return { matrix: this.matrix, samples };
  }
}
