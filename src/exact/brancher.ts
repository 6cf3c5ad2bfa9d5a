import type { Assignment } from "../model/model.js";
import type { Random } from "../support/random.js";
import type { Encoder } from "./encode/encoder.js";
import type { Engine } from "./engine/engine.js";
import type { Learner } from "./engine/learner.js";
import { truthOf, type Trail } from "./engine/trail.js";

/** Variables to branch on, as sides, with MiniZinc's names for the choices. */
export interface Phase {
  readonly sides: Int32Array;
  readonly variableChoice: string;
  readonly valueChoice: string;
}

/** The value choice that takes the best solution's value or else the last one. */
export const REMEMBERED = "remembered";
/** Domains wider than this are halved when `bisects` is set. */
const WIDE = 32;

/** Makes single decisions. */
export class Brancher {
  /** Whether remembered values are those of the best solution. */
  guided = false;
  bisects = false;
  /** For each engine variable, its value in the best solution, or NaN. */
  readonly incumbent: Float64Array;
  private readonly engine: Engine;
  private readonly trail: Trail;

  constructor(
    private readonly encoder: Encoder,
    private readonly learner: Learner,
    private readonly random: Random,
  ) {
    this.engine = encoder.engine;
    this.trail = this.engine.trail;
    this.incumbent = new Float64Array(this.trail.variables).fill(NaN);
  }

  /** Remembers the solution that the engine is at. */
  rememberCurrent(): void {
    const { trail, incumbent } = this;
    for (let at = 0; at < incumbent.length; at++) incumbent[at] = trail.isFixed(2 * at) ? trail.low[2 * at] : NaN;
    trail.work += incumbent.length;
  }

  /** Remembers a solution from elsewhere. */
  remember(solution: Assignment): void {
    const { encoder, incumbent } = this;
    incumbent.fill(NaN);
    solution.forEach((value, variable) => {
      if (encoder.rootOf(variable) !== variable) return;
      const own = encoder.side(variable) >> 1;
      const channel = encoder.channels[own];
      incumbent[own] = value;
      channel?.literals.forEach((literal, rank) => {
        incumbent[literal >> 1] = Number(channel.values[rank] === value) ^ (literal & 1);
      });
    });
    this.trail.work += 2 * incumbent.length;
  }

  /** Branches on the variable in most recent conflicts. Returns false if all that matter are fixed. */
  branchOnActive(): boolean {
    const { engine, trail } = this;
    const { order } = engine;
    for (; order.first >= 0 && trail.isFixed(2 * order.first); trail.work += 12) order.removeFirst();
    if (order.first < 0) return false;
    const side = 2 * order.first;
    const pivot = this.learner.pivot[order.first];
    const value = this.remembered(side);
    if (!(pivot > trail.low[side] && pivot <= trail.high(side)) || this.isToHalve(side)) this.approach(side, value);
    else if (value >= pivot) engine.decide(side, pivot);
    else engine.decide(side ^ 1, 1 - pivot);
    return true;
  }

  /** Branches within a phase, whose variables before `first` are fixed and whose variable at `first` is not. */
  branchIn({ sides, variableChoice, valueChoice }: Phase, first: number): void {
    const { trail } = this;
    let chosen = sides[first];
    if (variableChoice !== "input_order") {
      let least = Infinity;
      for (let at = first; at < sides.length; at++) {
        if (trail.isFixed(sides[at])) continue;
        const score = this.score(sides[at], variableChoice);
        if (score >= least) continue;
        least = score;
        chosen = sides[at];
      }
      trail.work += 3 * (sides.length - first);
    }
    const low = trail.low[chosen];
    const middle = low + Math.floor((trail.high(chosen) - low) / 2);
    if (valueChoice === "indomain_split") this.engine.decide(chosen ^ 1, -middle);
    else if (valueChoice === "indomain_reverse_split") this.engine.decide(chosen, middle + 1);
    else this.approach(chosen, this.preferred(chosen, valueChoice, middle));
  }

  /** Whether a variable can still take a value. */
  allows(side: number, value: number): boolean {
    const { trail } = this;
    if (!(value >= trail.low[side] && value <= trail.high(side))) return false;
    const channel = this.encoder.channels[side >> 1];
    return !channel || !trail.isFalse(channel.literals[channel.rankFrom(value)]);
  }

  /** One decision that takes an unfixed variable to a value, or as near as it can get. */
  approach(side: number, value: number): void {
    const { engine, trail } = this;
    const low = trail.low[side];
    const high = trail.high(side);
    const channel = this.encoder.channels[side >> 1];
    if (channel) {
      let rank = channel.rankFrom(Math.min(high, Math.max(low, value)));
      while (trail.isFalse(channel.literals[rank])) rank++;
      engine.decide(channel.literals[rank], truthOf(channel.literals[rank]));
    } else if (this.isToHalve(side)) {
      const middle = low + Math.floor((high - low) / 2);
      if (value <= middle) engine.decide(side ^ 1, -middle);
      else engine.decide(side, middle + 1);
    } else if (value <= low) engine.decide(side ^ 1, -low);
    else engine.decide(side, Math.min(value, high));
  }

  private isToHalve(side: number): boolean {
    return this.bisects && this.trail.high(side) - this.trail.low[side] > WIDE;
  }

  private remembered(side: number): number {
    const best = this.incumbent[side >> 1];
    return this.guided && !Number.isNaN(best) ? best : this.engine.phase[side >> 1];
  }

  private preferred(side: number, valueChoice: string, middle: number): number {
    const { trail } = this;
    switch (valueChoice) {
      case REMEMBERED:
        return this.remembered(side);
      case "indomain_max":
      case "outdomain_min":
        return trail.high(side);
      case "indomain_median":
      case "indomain_middle":
        return middle;
      case "indomain_random":
        return trail.low[side] + Math.floor(this.random.fraction() * (trail.high(side) - trail.low[side] + 1));
      default:
        return trail.low[side];
    }
  }

  /** The least score is chosen. */
  private score(side: number, variableChoice: string): number {
    switch (variableChoice) {
      case "smallest":
        return this.trail.low[side];
      case "largest":
        return -this.trail.high(side);
      case "first_fail":
      case "most_constrained":
        return this.sizeOf(side);
      case "anti_first_fail":
        return -this.sizeOf(side);
      default:
        return this.sizeOf(side) / (1 + this.learner.weight[side >> 1]);
    }
  }

  private sizeOf(side: number): number {
    const channel = this.encoder.channels[side >> 1];
    if (channel) return channel.values.length - this.engine.removed[side >> 1];
    return this.trail.high(side) - this.trail.low[side] + 1;
  }
}
