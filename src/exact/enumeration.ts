import type { Engine } from "./engine/engine.js";
import { FALSE } from "./engine/trail.js";

interface Branch {
  readonly side: number;
  readonly bound: number;
  /** The opposite branch has been searched. */
  readonly isLast: boolean;
  /** The decision level from which on it is in force. */
  level: number;
}

/**
 * The place in a depth-first walk over all solutions: a path of branches that is decided before anything else. Below
 * it the search is free to learn and restart, and no clause is needed to keep a solution from coming twice.
 */
export class Enumeration {
  private readonly path: Branch[] = [];
  /** How many of the branches are in force. */
  private taken = 0;

  /** The variables that tell solutions apart, and all engine variables that are functions of those. */
  private projection: { readonly sides: readonly number[]; readonly members: ReadonlySet<number> } | undefined;
  /** Their values in a solution that the path is being led to again, by branches on them alone. */
  private retraced: readonly number[] | undefined;

  constructor(private readonly engine: Engine) {}

  /** From now on, solutions that agree on these sides count as one. The literals are of their values. */
  projectOn(sides: readonly number[], literals: readonly number[]): void {
    this.projection = { sides, members: new Set([...sides, ...literals].map((side) => side >> 1)) };
  }

  /** Takes the next branch, or leaves it if it has no solution. Returns false if the whole path is in force. */
  follow(): boolean {
    const { engine, path } = this;
    const { trail } = engine;
    while (this.taken > 0 && path[this.taken - 1].level > trail.level) this.taken--;
    while (this.taken < path.length) {
      const branch = path[this.taken++];
      branch.level = trail.level;
      if (trail.low[branch.side] >= branch.bound) continue;
      if (trail.high(branch.side) < branch.bound) {
        path.length = this.taken;
        this.advance();
      } else {
        engine.decide(branch.side, branch.bound);
        branch.level++;
      }
      return true;
    }
    return this.retrace();
  }

  /** Adds a branch towards the solution being retraced, or moves on once the path decides all that is shown. */
  private retrace(): boolean {
    const { retraced, projection, path } = this;
    if (!retraced || !projection) return false;
    const { trail } = this.engine;
    const at = projection.sides.findIndex((side) => !trail.isFixed(side));
    trail.work += at < 0 ? retraced.length : at;
    if (at < 0) {
      this.retraced = undefined;
      this.advance();
      return true;
    }
    const [side, value] = [projection.sides[at], retraced[at]];
    path.push({
      ...(trail.low[side] < value ? { side, bound: value } : { side: side ^ 1, bound: -value }),
      isLast: false,
      level: 0,
    });
    return true;
  }

  /** Moves on from the solution that the engine is at, which is the only one under its decisions. */
  leaveSolution(): void {
    const { engine, path, projection } = this;
    const { trail } = engine;
    for (let level = path.at(-1)?.level ?? 0; level < trail.level; level++) {
      const entry = engine.decisions[level];
      if (projection && !projection.members.has(trail.side[entry] >> 1)) {
        this.retraced = projection.sides.map((side) => trail.low[side]);
        this.taken = path.length;
        return engine.backtrack(level);
      }
      path.push({ side: trail.side[entry], bound: trail.bound[entry], isLast: false, level: level + 1 });
    }
    this.advance();
  }

  /** Turns the deepest branch that has an alternative. If none has, the engine fails for good. */
  private advance(): void {
    const { engine, path } = this;
    while (path.at(-1)?.isLast) path.pop();
    const turned = path.pop();
    this.taken = path.length;
    engine.backtrack(path.at(-1)?.level ?? 0);
    if (turned) path.push({ side: turned.side ^ 1, bound: 1 - turned.bound, isLast: true, level: 0 });
    else engine.trail.implyTrue(FALSE);
  }
}
