import { affineAt } from "../../../model/affine.js";
import type { Domain } from "../../../model/domain.js";
import { sumRange, type Affine } from "../../../model/model.js";
import type { Penalty } from "../local-model/local-model.js";
import type { Random } from "../../../support/random.js";
import { stretchLength } from "../moves/stretch.js";
import { CriticalPath } from "../scheduling/critical-path.js";
import { Generator } from "../scheduling/generator.js";
import { Parameters } from "../scheduling/parameters.js";
import { passes } from "../../../analysis/requirements.js";
import type { Structure } from "../structure/structure.js";
import { ORIGIN, tasksOf, type Gap, type Tasks } from "../structure/tasks.js";
import { pushTerm } from "./follower.js";
import type { Neighbourhood, Store, Walk } from "./neighbourhood.js";

export function findSchedule(structure: Structure, _: Random, mayPresume: boolean): Neighbourhood[] {
  const tasks = tasksOf(structure);
  return tasks ? [new Schedule(structure, tasks, mayPresume ? keptPenalties(structure, tasks) : [])] : [];
}

/** Generating a schedule keeps every disjunction, every precedence that always binds, and every fixed capacity. */
function keptPenalties(structure: Structure, { gaps, resources }: Tasks): Penalty[] {
  const range = (sum: Affine): number[] => sumRange(sum, structure.model.variables).map((end) => end + sum.constant);
  const isKept = ({ from, to, waivers, other }: Gap): boolean =>
    from !== undefined || other === ORIGIN || (range(to)[0] >= -1 && waivers.some(({ length }) => length === 0));
  const roomy = resources.filter(({ uses, capacity }) =>
    uses.every(
      ({ task, demand }) =>
        range(demand)[1] <= range(capacity)[0] && (task !== ORIGIN || demand.variables.length === 0),
    ),
  );
  return [
    ...gaps.filter(isKept).flatMap(({ constraints }) => constraints.flatMap((each) => structure.penaltiesOf(each))),
    ...structure.penaltiesOfGlobals(roomy.map(({ global }) => global)),
  ];
}

/**
 * Starts that follow from an order of the tasks, each as early as it can be. The order is that of the starts
 * themselves, so a move gives a task another place in it, as a time, and the schedule is generated again.
 */
class Schedule implements Neighbourhood {
  readonly variables: readonly number[];
  readonly inputs: readonly number[];
  readonly styles = { shift: this.shift.bind(this) };
  private readonly domains: readonly Domain[];
  private readonly parameters: Parameters;
  private readonly generator: Generator;
  private readonly order: Int32Array;
  /** By task: the time by which it is ordered, and the one that the move under way asks for. */
  private readonly keys: Float64Array;
  private readonly wishes: Float64Array;
  private readonly wished: number[] = [];
  private readonly starts: Int32Array;
  private readonly criticalPath: CriticalPath;

  constructor(
    structure: Structure,
    private readonly tasks: Tasks,
    readonly kept: readonly Penalty[],
  ) {
    this.variables = tasks.starts;
    this.domains = tasks.starts.map((variable) => structure.domainOf(variable));
    this.parameters = new Parameters(tasks);
    this.inputs = this.parameters.inputs;
    this.generator = new Generator(tasks, this.parameters, this.domains);
    this.order = Int32Array.from(this.variables.keys());
    this.keys = new Float64Array(this.order.length);
    this.wishes = new Float64Array(this.order.length);
    this.starts = Int32Array.from(tasks.starts);
    this.criticalPath = new CriticalPath(tasks, this.parameters, this.generator);
  }

  /** The first order is by the latest starts. */
  reset(values: Float64Array, keep: boolean): void {
    if (!keep) this.variables.forEach((variable, task) => (values[variable] = this.domains[task].at(-1)!));
    this.order.sort((a, b) => values[this.variables[a]] - values[this.variables[b]]);
  }

  follow(state: Store): void {
    const { starts, generator, order, keys, wished, inputs } = this;
    const { values } = state;
    const { previous } = generator;
    let afresh = wished.length === 0;
    for (let at = 0; at < inputs.length && !afresh; at++) afresh = state.moved(inputs[at]);
    state.work += 4 * this.parameters.read(values) + (inputs.length >> 1) + 2 * order.length;
    for (let task = 0; task < starts.length; task++) keys[task] = previous[task] = values[starts[task]];
    generator.begin(afresh);
    // Under the same parameters, only the tasks from the first wish on can change, and after the last only if one has.
    let from = afresh ? -Infinity : Infinity;
    let to = afresh ? Infinity : -Infinity;
    while (wished.length > 0) {
      const task = wished.pop()!;
      keys[task] = this.wishes[task];
      from = Math.min(from, previous[task], keys[task]);
      to = Math.max(to, previous[task], keys[task]);
      generator.disturb(task);
    }
    this.sort();
    for (let at = 0; at < order.length && (generator.hasChanged || keys[order[at]] <= to); at++) {
      if (keys[order[at]] < from) generator.fix(order[at], previous[order[at]]);
      else generator.place(order[at]);
    }
    state.work += generator.work;
    generator.work = 0;
    if (!generator.fits && this.kept.length > 0) return state.veto();
    for (let task = 0; task < starts.length && generator.hasChanged; task++)
      if (generator.starts[task] !== previous[task]) state.assign(starts[task], generator.starts[task]);
  }

  /** To be earlier, a task needs a change somewhere on the path of tasks that hold it up. */
  push(walk: Walk, task: number, value: number): boolean {
    const { values } = walk.state;
    if (value > values[this.variables[task]]) return this.wish(walk, task, value + 0.5);
    walk.state.work += 4 * this.parameters.read(values);
    if (!this.criticalPath.draw(walk, task)) return false;
    const { held, holder, gap } = this.criticalPath;
    const cause = gap < 0 ? undefined : this.tasks.gaps[gap];
    const canOvertake = holder < this.order.length && (!cause || cause.from !== undefined);
    if (cause && (!canOvertake || walk.below(2) === 0) && relax(walk, cause, held)) return true;
    if (!canOvertake) return false;
    if (walk.below(2) === 0) return this.wish(walk, held, values[this.variables[holder]] - 0.5);
    return this.wish(walk, holder, values[this.variables[held]] + 0.5);
  }

  /** Takes a task past some of its neighbours in the order. */
  private shift(walk: Walk, task: number, value: number): boolean {
    const { values } = walk.state;
    const { order, variables } = this;
    const step = value > values[variables[task]] ? 1 : -1;
    const place = order.indexOf(task) + step * (stretchLength(walk.random, order.length) - 1);
    return this.wish(walk, task, values[variables[order[Math.min(Math.max(place, 0), order.length - 1)]]] + step / 2);
  }

  private wish({ state }: Walk, task: number, key: number): true {
    this.wishes[task] = key;
    this.wished.push(task);
    state.wake(this.variables[task]);
    return true;
  }

  /** By insertion, since few tasks are out of place. */
  private sort(): void {
    const { order, keys } = this;
    for (let at = 1; at < order.length; at++) {
      const task = order[at];
      let place = at;
      for (; place > 0 && keys[order[place - 1]] > keys[task]; place--) order[place] = order[place - 1];
      order[place] = task;
    }
  }
}

/** Waives a gap that holds up a task, or shortens it. */
function relax(walk: Walk, gap: Gap, held: number): boolean {
  const { values } = walk.state;
  const binding = gap.waivers.find((tests) => !tests.some((test) => passes(test, values))) ?? [];
  const [length, sign] = gap.task === held ? [gap.to, -1] : [gap.from!, 1];
  const choice = walk.below(binding.length + length.variables.length);
  const literal = binding[choice]?.literal;
  if (literal) return walk.push(literal.variable, literal.value);
  return pushTerm(walk, length, sign * (1 + walk.below(Math.abs(affineAt(length, values)))));
}
