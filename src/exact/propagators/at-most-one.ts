import { Propagator, type Engine } from "../engine/engine.js";

/** At most one position holds a true literal. */
export class AtMostOne extends Propagator {
  constructor(
    engine: Engine,
    private readonly literals: Int32Array,
  ) {
    super(engine);
    literals.forEach((literal, position) => this.subscribe(literal, position));
  }

  /** A literal may be true from the outset. */
  override propagate(): void {
    const position = this.literals.findIndex((literal) => this.trail.isTrue(literal));
    if (position >= 0) this.notice(position);
  }

  override notice(chosen: number): void {
    const { trail, literals } = this;
    for (let position = 0; position < literals.length; position++) {
      if (position === chosen || trail.isFalse(literals[position])) continue;
      trail.becauseTrue(literals[chosen]);
      trail.implyTrue(literals[position] ^ 1);
    }
    trail.work += literals.length;
  }
}
