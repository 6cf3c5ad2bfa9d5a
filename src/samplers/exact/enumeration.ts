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

  constructor(private readonly engine: Engine) {}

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
    return false;
  }

  /** Moves on from the solution that the engine is at, which is the only one under its decisions. */
  leaveSolution(): void {
    const { engine, path } = this;
    const { trail } = engine;
    for (let level = path.at(-1)?.level ?? 0; level < trail.level; level++) {
      const entry = engine.decisions[level];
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
