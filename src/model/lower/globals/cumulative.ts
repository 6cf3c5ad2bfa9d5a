import * as domains from "../../domain.js";
import type { Domain } from "../../domain.js";
import type { Linear } from "../../model.js";
import { linear, type Builder } from "../builder.js";
import { builtin, checkSameLength, type Builtin } from "../builtin.js";
import { allOf, anyOf, compare, NEGATIVE, NOT_POSITIVE, truthOf, within } from "../formulas.js";
import { varInt, varInts } from "../parameters.js";

/** The load is checked at every time when a task can start, if those are no more than this, or four for each task. */
const MAX_TIMES = 300;

const NOT_NEGATIVE: Domain = domains.range(0, Infinity);
const POSITIVE: Domain = domains.range(1, Infinity);

interface Task {
  readonly start: number;
  readonly duration: number;
  readonly demand: number;
}

/** The load rises only when a task starts. So it is checked at every such time, or else at each task's own start. */
export const cumulative: Builtin = builtin(
  [varInts, varInts, varInts, varInt],
  ([starts, durations, demands, capacity], builder) => {
    checkSameLength(builder, starts, durations);
    checkSameLength(builder, starts, demands);
    if (starts.length === 0) return [];
    for (const variable of [capacity, ...durations, ...demands]) builder.restrict(variable, NOT_NEGATIVE);
    const high = (variable: number): number => domains.highest(builder.domainOf(variable));
    const tasks = starts
      .map((start, at): Task => ({ start, duration: durations[at], demand: demands[at] }))
      .filter(({ duration, demand }) => high(duration) > 0 && high(demand) > 0);
    const column = (name: keyof Task): number[] => tasks.map((task) => task[name]);
    builder.noteGlobal("cumulative", [column("start"), column("duration"), column("demand"), [capacity]]);
    const times = domains.fromRanges(tasks.flatMap(({ start }) => domains.rangesOf(builder.domainOf(start))));
    const isShort = domains.sizeOf(times) <= Math.max(MAX_TIMES, 4 * tasks.length);
    const least = tasks.reduce(
      (min, { demand }) => Math.min(min, Math.max(domains.lowest(builder.domainOf(demand)), 1)),
      Infinity,
    );
    if (!isShort && 2 * least > high(capacity)) return oneAtATime(builder, tasks, capacity);
    const checked = isShort ? domains.valuesOf(times).map((time) => builder.constant(time)) : column("start");
    return checked.map((time) => loadAt(builder, tasks, time, capacity));
  },
  { reification: "never" },
);

/** Where no two demands fit together: each fits alone, and two tasks that both need the resource lie apart. */
function oneAtATime(builder: Builder, tasks: readonly Task[], capacity: number): Linear[] {
  /** The Boolean that says a variable is positive, unless it always is. */
  const positive = (variable: number): number[] => {
    const domain = builder.domainOf(variable);
    if (domains.lowest(domain) > 0) return [];
    if (domains.sameDomain(domain, domains.BOOLEAN)) return [variable];
    return [builder.shared(`positive ${variable}`, () => truthOf(builder, within(variable, POSITIVE)))];
  };
  const precedes = (a: Task, b: Task): number =>
    builder.shared(`precedes ${a.start} ${a.duration} ${b.start}`, () =>
      truthOf(builder, linear([1, 1, -1], [a.start, a.duration, b.start], NOT_POSITIVE)),
    );
  const needs = tasks.map(({ duration, demand }) => [...positive(duration), ...positive(demand)]);
  return tasks.flatMap((task, at) => [
    anyOf([truthOf(builder, compare(task.demand, capacity, NOT_POSITIVE))], positive(task.duration)),
    ...tasks
      .slice(0, at)
      .map((other, k) => anyOf([precedes(task, other), precedes(other, task)], [...needs[at], ...needs[k]])),
  ]);
}

/** Σ demand·[the task runs at `time`] ≤ capacity */
function loadAt(builder: Builder, tasks: readonly Task[], time: number, capacity: number): Linear {
  const [coefficients, variables] = [[-1], [capacity]];
  const now = builder.domainOf(time);
  for (const task of tasks) {
    const [starts, durations] = [task.start, task.duration].map((variable) => builder.domainOf(variable));
    if (domains.lowest(starts) > domains.highest(now)) continue;
    if (domains.highest(starts) + domains.highest(durations) <= domains.lowest(now)) continue;
    const runs = builder.shared(`runs ${task.start} ${task.duration} ${time}`, () => runsAt(builder, task, time));
    const demand = builder.fixedValue(task.demand);
    coefficients.push(demand ?? 1);
    variables.push(demand === undefined ? product(builder, runs, task.demand) : runs);
  }
  return linear(coefficients, variables, NOT_POSITIVE);
}

/** With a fixed duration and time, this is a function of the start alone, and so costs no bit. */
function runsAt(builder: Builder, { start, duration }: Task, time: number): number {
  const [length, now] = [builder.fixedValue(duration), builder.fixedValue(time)];
  if (length !== undefined && now !== undefined) return truthOf(builder, within(start, [now - length + 1, now]));
  if (length !== undefined)
    return start === time ? builder.constant(1) : truthOf(builder, compare(time, start, [0, length - 1]));
  const hasBegun = builder.shared(`begun ${start} ${time}`, () => truthOf(builder, compare(start, time, NOT_POSITIVE)));
  const isUnfinished = truthOf(builder, linear([1, -1, -1], [time, start, duration], NEGATIVE));
  return truthOf(builder, allOf([hasBegun, isUnfinished]));
}

function product(builder: Builder, runs: number, demand: number): number {
  const image = domains.range(0, domains.highest(builder.domainOf(demand)));
  return builder.define(image, (result) => ({
    kind: "arithmetic",
    operator: "times",
    variables: [runs, demand],
    result,
  }));
}
