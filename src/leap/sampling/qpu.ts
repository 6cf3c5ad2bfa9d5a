import { adjacencyOf } from "../../formats/adjacency.js";
import type { Matrix } from "../../qubo/matrix.js";
import { energyStep, NOISE_LEVEL, noiseWarning } from "../../qubo/precision.js";
import { QuboError } from "../../support/errors.js";
import { encodeQp } from "../client/qp.js";
import type { Problem } from "../client/replies.js";
import { chooseSolver, listSolvers, QPU } from "../client/solvers.js";
import { embedWithCache, recall } from "../processor/cache.js";
import type { Chains } from "../../embedding/chains.js";
import { embedProblem, scaleToFit } from "../processor/physical.js";
import { DEFAULTS } from "../options.js";
import { forwardParameters, gauged, gaugeOf, largestScale, reverseParameters } from "./annealing.js";
import { AnswerReader } from "./answer-reader.js";
import { chainsDigest, matrixDigest, newLabel, provenanceOf } from "./label.js";
import { chainStatistics, chipName, fit, processorOf, sideBySide } from "./qpu-plan.js";
import type { Route, Run } from "./run.js";
import { annealingTimeOf, planReads, rounded } from "./time.js";

export const qpu: Route = {
  kind: QPU,

  async *solve({ qubo, model }, run) {
    const { service, options, signal, deadline, statistics, account, series } = run;
    const { identity, properties, chip } =
      series?.processor ?? processorOf(await chooseSolver(service, QPU, signal), service);
    statistics.leapSolver = chip.name;
    const forward = forwardParameters(properties, options);
    const { matrix, ising, chains, method, chainStrength } = await fit(
      qubo,
      chip,
      { ...options, deadline },
      signal,
      series?.clique,
    );
    const embedded = embedProblem(ising, chains, chip, chainStrength);
    const scale = largestScale(embedded, chip, properties, options);
    const step = energyStep(qubo, model) / scale;
    const warning = noiseWarning(step);
    if (warning && !(Number(statistics.energyStep) < NOISE_LEVEL)) options.report?.(`warning: ${warning}`);
    Object.assign(
      statistics,
      { embedder: method, chainStrength: rounded(chainStrength), scale: rounded(scale) },
      chainStatistics(chains),
    );
    if (step < Number(statistics.energyStep ?? Infinity)) statistics.energyStep = rounded(step);

    const provenance = { model: matrixDigest(matrix), embedding: chainsDigest(chains) };
    const reader = new AnswerReader(matrix, run);
    const cap = options.maxCharge ?? DEFAULTS.maxQpuCharge;
    let plain: ReturnType<typeof encodeQp> | undefined;
    for (const [job, { reads, seconds }] of planReads(properties, embedded.fields.size, options).entries()) {
      // A job can cost more than its estimate.
      if (Number(statistics.chargedTime ?? account.estimated) + seconds > cap && !signal.aborted) {
        account.isSpent = true;
        return options.report?.(`stopped early: another job would pass the cap of ${cap} s on charged time`);
      }
      const gauge = options.gauges ? 1 + (job % options.gauges) : 0;
      const signOf = gaugeOf(gauge);
      const data =
        gauge === 0
          ? (plain ??= encodeQp(scaleToFit(embedded, chip, properties), properties))
          : encodeQp(scaleToFit(gauged(embedded, signOf), chip, properties), properties);
      const start = options.reverse ? reader.best?.bits : undefined;
      const backward =
        start &&
        options.reverse &&
        reverseParameters(
          spinsOf(start, chains, signOf),
          properties,
          options.reverse,
          annealingTimeOf(properties, options),
        );
      const params = {
        ...("num_reads" in properties.parameters && { num_reads: reads }),
        ...forward,
        ...(backward || {}),
      };
      account.estimated += seconds;
      const answer = await run.jobs.run({
        solver: identity,
        type: "ising",
        data,
        params,
        label: newLabel({ ...provenance, gauge }),
      });
      yield reader.read(answer, chains, gauge);
    }
  },

  async *collect({ qubo }, problems, run) {
    const matrix = qubo.expand();
    const reader = new AnswerReader(matrix, run);
    for (const problem of problems) {
      const chains = await chainsOf(problem, sideBySide(matrix, run.options.copies), run);
      Object.assign(run.statistics, chainStatistics(chains));
      yield reader.read(await run.jobs.collect(problem), chains, provenanceOf(problem.label)?.gauge ?? 0);
    }
  },
};

/** Each qubit's spin for a sample, under a gauge. The chains may be those of several copies. */
function spinsOf(bits: ArrayLike<number>, chains: Chains, signOf: (qubit: number) => number): Map<number, number> {
  return new Map(
    chains.flatMap((chain, bit) =>
      chain.map((qubit) => [qubit, (2 * bits[bit % bits.length] - 1) * signOf(qubit)] as const),
    ),
  );
}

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
    `Leap problem ${problem.id} used another embedding; give the same --leap-embedder and --leap-copies, and the cache of the run that submitted it`,
  );
}
