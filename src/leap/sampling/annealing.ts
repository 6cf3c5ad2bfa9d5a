import { QuboError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import type { Chip } from "../../embedding/chips/chip.js";
import type { PhysicalProblem } from "../client/qp.js";
import type { QpuProperties } from "../client/replies.js";
import { DEFAULTS, type LeapOptions } from "../options.js";
import { scaleToFit, type Ranges } from "../processor/physical.js";
import { annealingTimeOf, rounded } from "./time.js";

type Schedule = NonNullable<LeapOptions["schedule"]>;

/** We set these ourselves, and the estimate of the charge or the reading of the answer relies on that. */
const OWN_PARAMETERS: Readonly<Record<string, string>> = {
  num_reads: "--leap-reads",
  annealing_time: "--leap-annealing-time",
  anneal_schedule: "--leap-schedule",
  initial_state: "--leap-reverse",
};
/** In an initial state, a qubit that is not used. */
const UNUSED = 3;
/** The service rounds the times of a schedule to this many microseconds. */
const TIME_STEP = 0.01;
const ROUNDING = 1e-11;

/** The user's further parameters, each of which the solver must list. */
export function checkedParameters(parameters: LeapOptions["parameters"] = {}, known: object): object {
  for (const name of Object.keys(parameters)) {
    if (Object.hasOwn(OWN_PARAMETERS, name))
      throw new QuboError(`give the parameter ${name} by ${OWN_PARAMETERS[name]}`);
    demandParameter(name, known);
  }
  return parameters;
}

function demandParameter(name: string, known: object): void {
  if (Object.hasOwn(known, name)) return;
  throw new QuboError(
    `this solver has no parameter ${JSON.stringify(name)}; it has ${Object.keys(known)
      .map((each) => JSON.stringify(each))
      .join(", ")}`,
  );
}

/** The parameters of a job that anneals forwards. Checks those of a reverse one too, before anything is paid for. */
export function forwardParameters(properties: QpuProperties, options: LeapOptions): object {
  const { parameters: known, max_anneal_schedule_points: most } = properties;
  const { annealingTime, schedule, reverse, parameters = {} } = options;
  if (schedule || reverse !== undefined) demandParameter("anneal_schedule", known);
  if (reverse !== undefined) demandParameter("initial_state", known);
  if (schedule && schedule.length > (most ?? Infinity))
    throw new QuboError(`this processor takes at most ${most} points in a schedule`);
  if (schedule) checkSlopes(schedule, properties, "--leap-schedule");
  if (reverse !== undefined)
    checkSlopes(reverseSchedule(reverse, annealingTimeOf(properties, options)), properties, "--leap-reverse");
  checkedParameters(parameters, known);
  checkQubitParameters(properties, options);
  // Our problems are already in range, so nothing is lost where flux biases rule out the service's own scaling.
  const wanted = { annealing_time: annealingTime, anneal_schedule: schedule, auto_scale: !parameters.flux_biases };
  const usual = Object.fromEntries(Object.entries(wanted).filter(([name]) => name in known));
  return { ...usual, ...parameters };
}

/** No segment may be steeper than 1 / the least annealing time: as given, or as the service rounds its times. */
function checkSlopes(schedule: Schedule, { annealing_time_range: [least] }: QpuProperties, flag: string): void {
  for (let end = 1; end < schedule.length; end++) {
    const [[startTime, from], [endTime, to]] = [schedule[end - 1], schedule[end]];
    const allowed = Math.min(endTime - startTime, onTimeGrid(endTime) - onTimeGrid(startTime));
    const needed = Math.max(Math.abs(to - from) * least, TIME_STEP);
    if (allowed >= needed - ROUNDING) continue;
    throw new QuboError(
      `the anneal of ${flag} is too steep: it goes from ${from} to ${to} in ${rounded(allowed)} µs, ` +
        `and this processor needs at least ${rounded(needed)} µs for that`,
    );
  }
}

function onTimeGrid(microseconds: number): number {
  return Math.round(microseconds * (1 / TIME_STEP)) / (1 / TIME_STEP);
}

/** Anneal offsets shift a qubit in time, whatever its sign, so only flux biases are at odds with a gauge. */
function checkQubitParameters(properties: QpuProperties, { parameters = {}, gauges }: LeapOptions): void {
  const length = indexSpace(properties);
  for (const name of ["flux_biases", "anneal_offsets"]) {
    const values = parameters[name];
    if (values === undefined || (Array.isArray(values) && values.length === length && values.every(Number.isFinite)))
      continue;
    throw new QuboError(`the parameter ${name} must list a number for each of the ${length} qubits, working or not`);
  }
  if (parameters.flux_biases === undefined) return;
  if (parameters.auto_scale) throw new QuboError("the parameter flux_biases cannot be used with auto_scale");
  if (gauges === undefined) return;
  throw new QuboError(
    "the parameter flux_biases cannot be used with --leap-gauges: a bias that stands for a field would have to " +
      "change sign with its qubit, and one that calibrates the qubit would not",
  );
}

function indexSpace({ qubits, num_qubits }: QpuProperties): number {
  return num_qubits ?? qubits.reduce((most, qubit) => Math.max(most, qubit + 1), 0);
}

/** Back to the point `reverse`, a pause, and forwards again, each for a third of the time. */
function reverseSchedule(reverse: number, time: number): Schedule {
  return [1, reverse, reverse, 1].map((point, at) => [onTimeGrid((at * time) / 3), point]);
}

/** The parameters of a job that starts from these spins. */
export function reverseParameters(
  spins: ReadonlyMap<number, number>,
  properties: QpuProperties,
  reverse: number,
  time: number,
): object {
  return {
    annealing_time: undefined,
    anneal_schedule: reverseSchedule(reverse, time),
    initial_state: Array.from({ length: indexSpace(properties) }, (_, qubit) => spins.get(qubit) ?? UNUSED),
  };
}

/** A spin-reversal transform: a sign for each qubit. Number 0 reverses none. */
export function gaugeOf(number: number): (qubit: number) => number {
  return (qubit) => (number > 0 && new Random(number, qubit).below(2) === 1 ? -1 : 1);
}

/** The same energies, over spins that are multiplied by their signs. */
export function gauged({ fields, couplings }: PhysicalProblem, signOf: (qubit: number) => number): PhysicalProblem {
  return {
    fields: new Map(Array.from(fields, ([qubit, value]) => [qubit, value * signOf(qubit)])),
    couplings: couplings.map(([p, q, value]) => [p, q, value * signOf(p) * signOf(q)]),
  };
}

/** The greatest divisor of a run's jobs. A gauge turns some chain couplers positive, where J has less room. */
export function largestScale(problem: PhysicalProblem, chip: Chip, ranges: Ranges, options: LeapOptions): number {
  const { gauges, reads = DEFAULTS.reads } = options;
  if (gauges === undefined) return scaleToFit(problem, chip, ranges).scale;
  let largest = 0;
  for (let gauge = 1; gauge <= Math.min(gauges, reads); gauge++)
    largest = Math.max(largest, scaleToFit(gauged(problem, gaugeOf(gauge)), chip, ranges).scale);
  return largest;
}
