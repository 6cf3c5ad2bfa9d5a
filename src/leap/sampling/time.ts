import * as v from "valibot";
import { QuboError } from "../../support/errors.js";
import type { Statistics } from "../../search/sampler.js";
import type { QpuProperties } from "../client/replies.js";
import { DEFAULTS, type LeapOptions } from "../options.js";

/** Piecewise linear through points with ascending x, and constant beyond the ends. */
export function interpolate(points: readonly (readonly number[])[], x: number): number {
  const after = points.findIndex(([at]) => at >= x);
  if (after <= 0) return points[after < 0 ? points.length - 1 : 0][1];
  const [[x0, y0], [x1, y1]] = [points[after - 1], points[after]];
  return y0 + ((y1 - y0) * (x - x0)) / (x1 - x0);
}

/** Four significant digits. */
export function rounded(value: number): number {
  return Number(value.toPrecision(4));
}

/** `chargedTime` is in seconds, and counts only what the service reported. */
export function addCharge(statistics: Statistics, microseconds: number): void {
  statistics.chargedTime = Math.round(1e6 * Number(statistics.chargedTime ?? 0) + microseconds) / 1e6;
}

export function checkCharge(seconds: number, cap: number): void {
  if (seconds <= cap) return;
  throw new QuboError(
    `this run would be charged about ${rounded(seconds)} s of solver time, over the cap of ${cap} s; ` +
      "nothing was submitted, and --leap-max-charge raises the cap",
  );
}

/** The seconds that a hybrid solver is to run. Its minimum is rounded up, since Leap refuses the least bit less. */
export function hybridTimeLimit(minimum: number, hours: number, size: string, { hybridTime }: LeapOptions): number {
  const [least, most] = [Math.ceil(1000 * minimum) / 1000, 3600 * hours];
  const seconds = hybridTime ?? least;
  if (seconds >= minimum && seconds <= most) return seconds;
  const range = seconds < minimum ? `at least ${least} s for ${size}` : `at most ${most} s`;
  throw new QuboError(`the hybrid solver runs for ${range}, and --leap-hybrid-time is ${seconds}`);
}

const timingData = v.object({
  default_programming_thermalization: v.number(),
  default_readout_thermalization: v.number(),
  version: v.pipe(v.string(), v.startsWith("1.0.")),
  typical_programming_time: v.number(),
  qpu_delay_time_per_sample: v.number(),
  readout_time_model: v.picklist(["pwl_linear", "pwl_log_log"]),
  readout_time_model_parameters: v.pipe(v.array(v.number()), v.minLength(2)),
});

/** Microseconds of access time, apart from the anneals. */
interface Overhead {
  readonly perJob: number;
  readonly perRead: number;
}

/** Stands in for timing data that we cannot read, and errs on the slow side. */
const CAUTIOUS_OVERHEAD: Overhead = { perJob: 40_000, perRead: 400 };

function overheadOf({ problem_timing_data: data }: QpuProperties, qubits: number): Overhead {
  if (!v.is(timingData, data)) return CAUTIOUS_OVERHEAD;
  const parameters = data.readout_time_model_parameters;
  const half = parameters.length >> 1;
  const points = parameters.slice(0, half).map((x, at) => [x, parameters[half + at]]);
  const linear = data.readout_time_model === "pwl_linear";
  const readout = linear ? interpolate(points, qubits) : 10 ** interpolate(points, Math.log10(qubits));
  return {
    perJob: data.typical_programming_time + data.default_programming_thermalization,
    perRead: readout + data.qpu_delay_time_per_sample + data.default_readout_thermalization,
  };
}

export interface Batch {
  readonly reads: number;
  /** The estimated access time. */
  readonly seconds: number;
}

/** Cautious microseconds for each read: of `reduce_intersample_correlation`, and of setting an initial state. */
const LONGEST_DELAY = 10_000;
const REVERSE_DELAY = 600;
/** Reverse annealing takes at least this many jobs: one forwards, and then each from the best so far. */
const REVERSE_JOBS = 4;

export function annealingTimeOf(properties: QpuProperties, { schedule, annealingTime }: LeapOptions): number {
  return schedule?.at(-1)?.[0] ?? annealingTime ?? properties.default_annealing_time;
}

/** Splits the reads evenly over the fewest jobs that fit the processor's limits, and checks their cost against the cap. */
export function planReads(properties: QpuProperties, qubits: number, options: LeapOptions): Batch[] {
  const { reads = DEFAULTS.reads, gauges = 1, reverse, parameters } = options;
  const annealingTime = annealingTimeOf(properties, options);
  const [shortest, longest] = properties.annealing_time_range;
  if (annealingTime < shortest || annealingTime > longest) {
    throw new QuboError(`this processor anneals for ${shortest} to ${longest} µs, and not for ${annealingTime}`);
  }
  const overhead = overheadOf(properties, qubits);
  const pause = (name: string): number => Number(parameters?.[name]) || 0;
  const delay = parameters?.reduce_intersample_correlation ? LONGEST_DELAY : 0;
  const perJob = overhead.perJob + pause("programming_thermalization");
  const perRead =
    annealingTime + overhead.perRead + pause("readout_thermalization") + delay + (reverse ? REVERSE_DELAY : 0);
  // The whole access time is held to the limit, which is a little more than the service counts.
  const fitting = Math.floor((properties.problem_run_duration_range[1] - perJob) / perRead);
  const most = Math.min(properties.num_reads_range[1], fitting);
  if (most < 1) throw new QuboError("not even one read fits this processor's limit on the duration of a job");
  const jobs = Math.min(reads, Math.max(Math.ceil(reads / most), gauges, reverse ? REVERSE_JOBS : 1));
  checkCharge((jobs * perJob + reads * perRead) / 1e6, options.maxCharge ?? DEFAULTS.maxQpuCharge);
  return Array.from({ length: jobs }, (_, job) => {
    const share = Math.floor(reads / jobs) + Number(job < reads % jobs);
    return { reads: share, seconds: (perJob + share * perRead) / 1e6 };
  });
}
