import type { Walk } from "../neighbourhoods/neighbourhood.js";
import { ORIGIN, type Tasks } from "../structure/tasks.js";
import type { Generator } from "./generator.js";
import type { Parameters } from "./parameters.js";

/** Follows back the tasks that hold each other up, and draws a link of that path which a move could change. */
export class CriticalPath {
  /** The link: `holder` keeps `held` from starting sooner. The task after the last is time 0. */
  held = -1;
  holder = -1;
  /** The gap by which it does, or −1 for a resource. */
  gap = -1;
  private readonly variables: Int32Array;
  /** By gap: 1 for a precedence that nothing changes. */
  private readonly isFirm: Uint8Array;
  private lastGap = -1;

  constructor(
    { starts, gaps }: Tasks,
    private readonly parameters: Parameters,
    private readonly generator: Generator,
  ) {
    this.variables = Int32Array.from(starts);
    this.isFirm = Uint8Array.from(gaps, ({ from, to, waivers }) =>
      Number(!from && to.variables.length === 0 && waivers.some(({ length }) => length === 0)),
    );
  }

  /** Tells whether the path to a task has any such link. */
  draw(walk: Walk, task: number): boolean {
    const count = this.variables.length;
    let links = 0;
    for (let left = count; left > 0 && task < count; left--) {
      let holder = this.byGap(walk, task);
      if (holder < 0) holder = this.byResource(walk, task);
      if (holder < 0) break;
      if ((this.lastGap < 0 || this.isFirm[this.lastGap] === 0) && walk.below(++links) === 0) {
        this.held = task;
        this.holder = holder;
        this.gap = this.lastGap;
      }
      task = holder;
    }
    return links > 0;
  }

  /** A random task whose gap ends where this one starts, or −1. */
  private byGap({ state, random }: Walk, task: number): number {
    const { variables } = this;
    const { start, items, factors } = this.generator.gapsOf;
    const { from, to } = this.parameters;
    const own = state.values[variables[task]];
    let holder = (this.lastGap = -1);
    for (let at = start[task], count = 0; at < start[task + 1]; at++) {
      const mark = factors[at] | 0;
      const other = mark >= 0 ? mark : ~mark;
      const gap = items[at];
      const lead = own - (other < variables.length ? state.values[variables[other]] : 0) - 1;
      if (lead !== (mark >= 0 ? to[gap] : -from[gap]) || from[gap] > to[gap] || random.below(++count) > 0) continue;
      holder = other;
      this.lastGap = gap;
    }
    state.work += 2 + start[task + 1] - start[task];
    return holder;
  }

  /** A random task that uses one of this one's resources until it starts, or −1. */
  private byResource({ state, random }: Walk, task: number): number {
    const { start, items } = this.generator.usesOf;
    const { uses, firstUses, durations, demands } = this.parameters;
    if (start[task] === start[task + 1]) return -1;
    const { resource, offset } = uses[items[start[task] + random.below(start[task + 1] - start[task])]];
    const own = state.values[this.variables[task]] + offset;
    let holder = -1;
    for (let use = firstUses[resource], count = 0; use < firstUses[resource + 1]; use++) {
      const other = uses[use].task;
      if (other === ORIGIN || other === task || demands[use] <= 0) continue;
      const begin = state.values[this.variables[other]] + uses[use].offset;
      if (begin < own && own <= begin + durations[use] && random.below(++count) === 0) holder = other;
    }
    state.work += firstUses[resource + 1] - firstUses[resource];
    return holder;
  }
}
