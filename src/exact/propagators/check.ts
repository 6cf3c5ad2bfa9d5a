import { Propagator, type Engine } from "../engine/engine.js";
import { FALSE } from "../engine/trail.js";

/** Tests a constraint once all its variables are fixed: the last resort where it is too large for anything better. */
export class Check extends Propagator {
  /** A position that was unfixed when last seen. */
  private open = 0;

  constructor(
    engine: Engine,
    private readonly sides: Int32Array,
    private readonly passes: () => boolean,
    private readonly cost: number,
  ) {
    super(engine);
    for (const side of sides) this.subscribeBounds(side);
  }

  override propagate(): void {
    const { trail, sides } = this;
    for (let tried = 0; tried < sides.length; tried++, this.open = (this.open + 1) % sides.length) {
      trail.work++;
      if (!trail.isFixed(sides[this.open])) return;
    }
    trail.work += this.cost;
    if (this.passes()) return;
    for (const side of sides) trail.becauseBounds(side);
    trail.implyTrue(FALSE);
  }
}
