import { QuboError } from "../../support/errors.js";
import type { PartSampling } from "../../search/sampler.js";
import { connect } from "../client/connect.js";
import { chooseSolver, QPU } from "../client/solvers.js";
import { findClique } from "../../embedding/clique.js";
import { DEFAULTS, type LeapOptions } from "../options.js";
import { checkOptions } from "./check-options.js";
import { qpu } from "./qpu.js";
import { processorOf } from "./qpu-plan.js";
import { runOnLeap, type Series } from "./run.js";

/** The parts of one model share a processor, one embedding of a clique, and the cap on charged time. */
export async function qpuParts(
  bits: number | "auto",
  signal: AbortSignal,
  options: LeapOptions,
): Promise<PartSampling> {
  checkOptions(options);
  if (options.collect) throw new QuboError("--leap-collect cannot read the parts of a decomposed run");
  const service = await connect(options, signal);
  const processor = processorOf(await chooseSolver(service, QPU, signal), service);
  const search = findClique(processor.chip, bits === "auto" ? Infinity : bits * (options.copies ?? 1));
  let step = search.next();
  while (!step.done) step = search.next();
  const series: Series = {
    service,
    processor,
    clique: options.embedder === "heuristic" ? [] : step.value,
    account: { statistics: {}, estimated: 0, isSpent: false },
  };
  const each = { ...options, reads: options.reads ?? DEFAULTS.partReads };
  return {
    sampler: { name: QPU.sampler, sample: (task) => runOnLeap(qpu, task, each, series) },
    bits: Math.floor(step.value.length / (options.copies ?? 1)) || undefined,
    isSpent: () => series.account.isSpent,
  };
}
