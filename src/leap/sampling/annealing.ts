import { QuboError } from "../../support/errors.js";
import { Random } from "../../support/random.js";
import type { PhysicalProblem } from "../client/qp.js";
import type { QpuProperties } from "../client/replies.js";
import type { LeapOptions } from "../options.js";

/** We set these ourselves, and the estimate of the charge or the reading of the answer relies on that. */
const OWN_PARAMETERS: Readonly<Record<string, string>> = {
  num_reads: "--leap-reads",
  annealing_time: "--leap-annealing-time",
  anneal_schedule: "--leap-schedule",
  initial_state: "--leap-reverse",
};
/** In an initial state, a qubit that is not used. */
const UNUSED = 3;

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
export function forwardParameters(
  { parameters: known, max_anneal_schedule_points: most }: QpuProperties,
  options: LeapOptions,
): object {
  const { annealingTime, schedule, reverse } = options;
  if (schedule || reverse !== undefined) demandParameter("anneal_schedule", known);
  if (reverse !== undefined) demandParameter("initial_state", known);
  if (schedule && schedule.length > (most ?? Infinity))
    throw new QuboError(`this processor takes at most ${most} points in a schedule`);
  const wanted = { annealing_time: annealingTime, anneal_schedule: schedule, auto_scale: true };
  const usual = Object.fromEntries(Object.entries(wanted).filter(([name]) => name in known));
  return { ...usual, ...checkedParameters(options.parameters, known) };
}

/** From these spins back to the point `reverse`, a pause, and forwards again, each for a third of the time. */
export function reverseParameters(
  spins: ReadonlyMap<number, number>,
  { qubits, num_qubits }: QpuProperties,
  reverse: number,
  time: number,
): object {
  const length = num_qubits ?? qubits.reduce((most, qubit) => Math.max(most, qubit + 1), 0);
  return {
    annealing_time: undefined,
    anneal_schedule: [1, reverse, reverse, 1].map((point, at) => [(at * time) / 3, point]),
    initial_state: Array.from({ length }, (_, qubit) => spins.get(qubit) ?? UNUSED),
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
