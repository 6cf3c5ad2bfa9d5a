import { Propagator, type Engine } from "../engine/engine.js";
import { TRUE } from "../engine/trail.js";

/** Keeps a path of chosen arcs from closing before it has every node. Successors are all different by other means. */
export class NoSubtour extends Propagator {
  /** The ends of the arc last chosen at each node. They are checked before use, so backtracking can ignore them. */
  private readonly next: Int32Array;
  private readonly previous: Int32Array;

  /** arcs[from·nodes + to] is the literal of an arc. */
  constructor(
    engine: Engine,
    private readonly arcs: Int32Array,
    private readonly nodes: number,
  ) {
    super(engine);
    this.next = new Int32Array(nodes);
    this.previous = new Int32Array(nodes);
    arcs.forEach((literal, arc) => this.trail.isFalse(literal) || this.subscribe(literal, arc));
  }

  /** An arc may be chosen from the outset. */
  override propagate(): void {
    this.arcs.forEach((literal, arc) => this.trail.isTrue(literal) && this.notice(arc));
  }

  override notice(arc: number): void {
    const { trail, arcs, nodes, next, previous } = this;
    let start = Math.floor(arc / nodes);
    let end = arc % nodes;
    next[start] = end;
    previous[end] = start;
    // The path grows at both ends, and stops short of closing. Its arcs are the reasons.
    let length = 2;
    trail.becauseTrue(arcs[arc]);
    for (; length < nodes && next[end] !== start && this.isChosen(end, next[end]); end = next[end], length++) {
      trail.becauseTrue(arcs[end * nodes + next[end]]);
    }
    for (; length < nodes && previous[start] !== end && this.isChosen(previous[start], start); length++) {
      trail.becauseTrue(arcs[previous[start] * nodes + start]);
      start = previous[start];
    }
    trail.work += 4 * length;
    trail.implyTrue(length < nodes ? arcs[end * nodes + start] ^ 1 : TRUE);
  }

  private isChosen(from: number, to: number): boolean {
    return this.trail.isTrue(this.arcs[from * this.nodes + to]);
  }
}
