import * as domains from "../../../model/domain.js";
import { substituted } from "../../../model/affine.js";
import type { Affine, Constraint, Global } from "../../../model/model.js";
import { inputsOf, type Test } from "../../../analysis/requirements.js";
import { resolved, startsOf } from "./starts.js";
import type { Structure } from "./structure.js";

/** Stands for time 0 where a gap has one task. */
export const ORIGIN = -1;

/** The start of `task` less that of `other` must not lie in from..to. Without `from`, that is a precedence. */
export interface Gap {
  readonly task: number;
  readonly other: number;
  readonly from: Affine | undefined;
  readonly to: Affine;
  /** It binds if, in any of these lists, no test holds. */
  readonly waivers: (readonly Test[])[];
  readonly constraints: Constraint[];
}

export interface Use {
  readonly task: number;
  /** The use begins so long after the task's start. */
  readonly offset: number;
  readonly duration: Affine;
  readonly demand: Affine;
}

export interface Resource {
  readonly uses: readonly Use[];
  readonly capacity: Affine;
  readonly global: Global;
}

/** A scheduling problem within a model. Tasks are positions in `starts`. Nothing else in it depends on a start. */
export interface Tasks {
  readonly starts: readonly number[];
  readonly gaps: readonly Gap[];
  readonly resources: readonly Resource[];
}

/** Undefined unless some tasks compete. */
export function tasksOf(structure: Structure): Tasks | undefined {
  const requirements = resolved(structure);
  const starts = startsOf(structure, requirements);
  if (starts.length < 2) return undefined;
  const taskOf = new Map(starts.map((variable, task) => [variable, task]));
  const downstream = structure.downstream(starts);
  const isUpstream = (variable: number): boolean => downstream[variable] === 0;
  const gaps = new Map<string, Gap>();
  for (const requirement of requirements) {
    const tests = [...requirement.tests, ...requirement.waivers];
    const waivers = tests.filter((test) => inputsOf(test).every(isUpstream));
    const timed = tests.filter((test) => !waivers.includes(test));
    const own = timed.length === 0 ? [] : gapsOf(timed, taskOf, isUpstream);
    for (const gap of own.filter((each) => each !== undefined)) {
      const key = [gap.task, gap.other, keyOf(gap.from), keyOf(gap.to)].join(";");
      const known = gaps.get(key) ?? { ...gap, waivers: [], constraints: [] };
      gaps.set(key, known);
      known.waivers.push(waivers);
      if (requirement.constraint && own.length === 1) known.constraints.push(requirement.constraint);
    }
  }
  const resources = structure.globalsOf("cumulative").flatMap((global): Resource[] => {
    const [begins, durations, demands, [capacity]] = global.operands.map((array) =>
      array.map((each) => structure.sums.inlined(each)),
    );
    const uses = begins.map(({ variables, coefficients, constant: offset }, at) => {
      const task =
        variables.length === 0
          ? ORIGIN
          : variables.length === 1 && coefficients[0] === 1
            ? taskOf.get(variables[0])
            : undefined;
      return task === undefined ? undefined : { task, offset, duration: durations[at], demand: demands[at] };
    });
    const isPlain = [capacity, ...durations, ...demands].every(({ variables }) => variables.every(isUpstream));
    return isPlain && uses.every((use) => use !== undefined) ? [{ uses, capacity, global }] : [];
  });
  const competes = resources.length > 0 || [...gaps.values()].some(({ from, other }) => from && other !== ORIGIN);
  return competes ? { starts, gaps: [...gaps.values()], resources } : undefined;
}

type Span = Omit<Gap, "waivers" | "constraints">;

/** What tests on one difference of starts leave forbidden. An entry is undefined where that is no gap. */
function gapsOf(
  tests: readonly Test[],
  taskOf: ReadonlyMap<number, number>,
  isUpstream: (variable: number) => boolean,
): (Span | undefined)[] {
  const [x, y, third] = tests[0].sum.variables.filter((variable) => taskOf.has(variable));
  if (x === undefined || third !== undefined) return [];
  /** Each test as: x − y ∈ allowed + shift. */
  const groups = new Map<string, { shift: Affine; allowed: domains.Domain }>();
  for (const { sum, allowed } of tests) {
    const sign = sum.coefficients[sum.variables.indexOf(x)];
    if (Math.abs(sign) !== 1 || (y !== undefined && sum.coefficients[sum.variables.indexOf(y)] !== -sign)) return [];
    const shift = substituted({ ...sum, constant: 0 }, (each) => (each === x || each === y ? ZERO : undefined), -sign);
    if (!shift.variables.every(isUpstream)) return [];
    const own = domains.shift(domains.shift(allowed, -sum.constant), 0, sign as 1 | -1);
    groups.set(keyOf(shift), { shift, allowed: domains.union(groups.get(keyOf(shift))?.allowed ?? [], own) });
  }
  const [task, other] = [taskOf.get(x)!, y === undefined ? ORIGIN : taskOf.get(y)!];
  const plus = (shift: Affine, constant: number): Affine => ({ ...shift, constant });
  const [first, second] = [...groups.values()].sort(
    (a, b) => Number(a.allowed[0] > -Infinity) - Number(b.allowed[0] > -Infinity),
  );
  if (second) {
    const isOpposed =
      first.allowed.length === 2 &&
      second.allowed.length === 2 &&
      first.allowed[0] === -Infinity &&
      second.allowed[1] === Infinity;
    if (groups.size > 2 || !isOpposed) return [];
    return [
      { task, other, from: plus(first.shift, first.allowed[1] + 1), to: plus(second.shift, second.allowed[0] - 1) },
    ];
  }
  return domains.rangesOf(domains.complement(first.allowed)).map(([from, to]): Span | undefined => {
    if (to < Infinity)
      return { task, other, from: from > -Infinity ? plus(first.shift, from) : undefined, to: plus(first.shift, to) };
    if (other === ORIGIN || from === -Infinity) return undefined;
    return { task: other, other: task, from: undefined, to: substituted(plus(first.shift, from), () => undefined, -1) };
  });
}

const ZERO: Affine = { coefficients: [], variables: [], constant: 0 };

function keyOf(sum: Affine | undefined): string {
  return sum ? `${sum.constant} ${sum.variables} ${sum.coefficients}` : "";
}
