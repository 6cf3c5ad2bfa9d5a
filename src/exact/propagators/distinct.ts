import { contains, type Domain } from "../../model/domain.js";
import { Propagator, type Engine } from "../engine/engine.js";

/** All-different without literals for values: a bound steps over the value of a fixed variable. */
export class Distinct extends Propagator {
  /** For a value, the position last seen fixed at it. It is checked before use, so backtracking can ignore it. */
  private readonly holders = new Map<number, number>();

  constructor(
    engine: Engine,
    private readonly sides: Int32Array,
    private readonly except: Domain,
  ) {
    super(engine);
    sides.forEach((side, position) => this.subscribeBounds(side, position));
  }

  /** A variable may be fixed from the outset. */
  override propagate(): void {
    this.sides.forEach((side, position) => this.trail.isFixed(side) && this.notice(position));
  }

  override notice(position: number): void {
    const { trail, sides, holders } = this;
    const side = sides[position];
    const value = trail.low[side];
    this.stepOver(position, holders.get(value));
    this.stepOver(position, holders.get(trail.high(side)));
    trail.work += 16;
    if (trail.failed || trail.high(side) !== value || contains(this.except, value)) return;
    if (holders.size > 4 * sides.length) this.dropStaleHolders();
    holders.set(value, position);
    for (let other = 0; other < sides.length; other++) this.stepOver(other, position);
    trail.work += 2 * sides.length;
  }

  private stepOver(position: number, holder: number | undefined): void {
    const { trail, sides } = this;
    if (holder === undefined || holder === position || !trail.isFixed(sides[holder])) return;
    for (let sign = 0; sign < 2; sign++) {
      const side = sides[position] ^ sign;
      const value = trail.low[sides[holder] ^ sign];
      if (trail.low[side] !== value || contains(this.except, trail.low[sides[holder]])) continue;
      trail.becauseBounds(sides[holder]);
      trail.because(side, value);
      trail.imply(side, value + 1);
    }
  }

  private dropStaleHolders(): void {
    const { trail, sides, holders } = this;
    for (const [value, holder] of holders) {
      if (!trail.isFixed(sides[holder]) || trail.low[sides[holder]] !== value) holders.delete(value);
    }
  }
}
