import { contains, highest, type Domain } from "../../../model/domain.js";
import { ListsBuilder, type Lists } from "../network/lists.js";
import { ORIGIN, type Tasks } from "../structure/tasks.js";
import type { Parameters } from "./parameters.js";
import { Profile } from "./profile.js";

const enum Stage {
  Waiting,
  /** Its predecessors are being placed. */
  Begun,
  Placed,
}

/** The serial schedule generation scheme: each task in turn takes the earliest start that those before it leave. */
export class Generator {
  /** By task. The entry after the last is time 0. */
  readonly starts: Float64Array;
  /** By task: its gaps. The factor is the other task, or its complement where the gap is that task's. */
  readonly gapsOf: Lists;
  readonly usesOf: Lists;
  /** Whether every task so far has found room in its domain and on its resources. */
  fits = true;
  /** Whether any task so far has another start than before. */
  hasChanged = false;
  work = 0;
  private readonly predecessors: Lists;
  private readonly others: Int32Array;
  private readonly stages: Uint8Array;
  private readonly stack: Int32Array;
  /** By task: its start before, whether that has to be reconsidered, and the tasks that it may hold up. */
  readonly previous: Float64Array;
  private readonly isDisturbed: Uint8Array;
  private readonly rivals: Lists;
  private areLoadsDisturbed = false;
  private readonly profiles: readonly Profile[];
  private readonly offsets: Float64Array;
  private readonly resourceOf: Int32Array;

  constructor(
    { gaps, resources }: Tasks,
    private readonly parameters: Parameters,
    private readonly domains: readonly Domain[],
  ) {
    const count = domains.length;
    const numbered = (task: number): number => (task === ORIGIN ? count : task);
    const [gapsOf, predecessors, rivals, usesOf] = Array.from({ length: 4 }, () => new ListsBuilder());
    // Precedences come first, since they delay a task the most.
    gaps.forEach(({ task, other, from }, gap) => from ?? gapsOf.add(task, gap, numbered(other)));
    gaps.forEach(({ task, other, from }, gap) => {
      if (from) gapsOf.add(task, gap, numbered(other));
      if (from && other !== ORIGIN) gapsOf.add(other, gap, ~task);
      if (!from && other !== ORIGIN) predecessors.add(task, gap, other);
      if (other !== ORIGIN) rivals.add(other, task);
      if (from && other !== ORIGIN) rivals.add(task, other);
    });
    parameters.uses.forEach(({ task }, use) => usesOf.add(numbered(task), use));
    this.gapsOf = gapsOf.build(count);
    this.others = Int32Array.from(this.gapsOf.factors);
    this.predecessors = predecessors.build(count);
    this.usesOf = usesOf.build(count + 1);
    this.starts = new Float64Array(count + 1);
    this.stages = new Uint8Array(count + 1);
    this.rivals = rivals.build(count);
    this.previous = new Float64Array(count);
    this.isDisturbed = new Uint8Array(count);
    this.stack = new Int32Array(count);
    this.profiles = resources.map(({ uses }) => new Profile(uses.length));
    this.offsets = Float64Array.from(parameters.uses, ({ offset }) => offset);
    this.resourceOf = Int32Array.from(parameters.uses, ({ resource }) => resource);
  }

  /** `previous` must be set. With `afresh` it may be no schedule under the present parameters. */
  begin(afresh: boolean): void {
    this.fits = true;
    this.hasChanged = false;
    this.isDisturbed.fill(Number(afresh));
    this.areLoadsDisturbed = false;
    this.stages.fill(Stage.Waiting);
    for (const profile of this.profiles) profile.clear();
    this.fix(this.domains.length, 0);
  }

  /** Places a task at a given start. */
  fix(task: number, start: number): void {
    const { durations, demands } = this.parameters;
    const { start: first, items } = this.usesOf;
    this.starts[task] = start;
    this.stages[task] = Stage.Placed;
    for (let at = first[task]; at < first[task + 1]; at++) {
      const use = items[at];
      if (durations[use] > 0 && demands[use] > 0)
        this.profiles[this.resourceOf[use]].add(start + this.offsets[use], durations[use], demands[use]);
    }
    this.work += 1 + 4 * (first[task + 1] - first[task]);
  }

  /** Places a task, unless that is done, and before it the tasks that must precede it. */
  place(task: number): void {
    const { stages, stack } = this;
    const { start, items, factors } = this.predecessors;
    if (stages[task] !== Stage.Waiting) return;
    stages[(stack[0] = task)] = Stage.Begun;
    for (let depth = 0; depth >= 0;) {
      const top = stack[depth];
      let at = start[top];
      for (; at < start[top + 1]; at++) {
        const stage = this.parameters.to[items[at]] < -1 ? Stage.Placed : stages[factors[at] | 0];
        if (stage === Stage.Waiting) break;
        // The precedences in force form a cycle.
        if (stage === Stage.Begun) this.fits = false;
      }
      if (at < start[top + 1]) stages[(stack[++depth] = factors[at])] = Stage.Begun;
      else {
        // A task that is pulled ahead of its place in the order may overtake others.
        if (depth-- > 0) this.disturb(top);
        this.settle(top);
      }
    }
  }

  /** Has a task reconsidered, with all that it may hold up. */
  disturb(task: number): void {
    const { start, items } = this.rivals;
    this.isDisturbed[task] = 1;
    for (let at = start[task]; at < start[task + 1]; at++) this.isDisturbed[items[at]] = 1;
    this.areLoadsDisturbed ||= this.usesOf.start[task] < this.usesOf.start[task + 1];
    this.work += (start[task + 1] - start[task]) >> 2;
  }

  private settle(task: number): void {
    const usesResources = this.usesOf.start[task] < this.usesOf.start[task + 1];
    const mayChange = this.isDisturbed[task] === 1 || (usesResources && this.areLoadsDisturbed);
    const start = mayChange ? this.earliest(task) : this.previous[task];
    this.fix(task, start);
    if (start === this.previous[task]) return;
    this.hasChanged = true;
    this.disturb(task);
  }

  private earliest(task: number): number {
    const domain = this.domains[task];
    let start = domain[0];
    for (let before = NaN; start !== before;) {
      before = this.pastGaps(task, start);
      start = this.pastLoads(task, before);
      if (start > highest(domain)) {
        this.fits = false;
        return highest(domain);
      }
      if (domain.length > 2 && !contains(domain, start)) start = domain.find((end) => end > start)!;
    }
    return start;
  }

  /** Goes round the task's gaps until a whole round has not delayed it. */
  private pastGaps(task: number, start: number): number {
    const { starts, stages, others } = this;
    const { from, to } = this.parameters;
    const { items } = this.gapsOf;
    const first = this.gapsOf.start[task];
    const end = this.gapsOf.start[task + 1];
    let steps = 0;
    for (let at = first, left = end - first; left > 0; left--, at = at + 1 === end ? first : at + 1, steps++) {
      const isOwn = others[at] >= 0;
      const other = isOwn ? others[at] : ~others[at];
      if (stages[other] !== Stage.Placed) continue;
      const gap = items[at];
      const lead = isOwn ? start - starts[other] : starts[other] - start;
      if (lead < from[gap] || lead > to[gap]) continue;
      start = starts[other] + 1 + (isOwn ? to[gap] : -from[gap]);
      left = end - first;
    }
    this.work += 2 + (steps >> 1);
    return start;
  }

  /** The same for its uses of resources. */
  private pastLoads(task: number, start: number): number {
    const { durations, demands, capacities } = this.parameters;
    const first = this.usesOf.start[task];
    const end = this.usesOf.start[task + 1];
    for (let at = first, left = end - first; left > 0; left--, at = at + 1 === end ? first : at + 1) {
      const use = this.usesOf.items[at];
      if (durations[use] <= 0 || demands[use] <= 0) continue;
      const resource = this.resourceOf[use];
      const room = capacities[resource] - demands[use];
      const offset = this.offsets[use];
      if (room < 0) this.fits = false;
      const earliest =
        room < 0 ? start : this.profiles[resource].earliest(start + offset, durations[use], room) - offset;
      if (earliest > start) left = end - first;
      start = earliest;
      this.work += 4;
    }
    return start;
  }
}
