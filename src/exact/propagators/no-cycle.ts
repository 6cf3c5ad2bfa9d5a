import { Propagator, type Engine } from "../engine/engine.js";
import type { Adjacency, LiteralArc } from "./reachable.js";

/** By node found: the arc by which the search came to it. */
type SearchTree = Map<number, LiteralArc | undefined>;

/** Rules out each arc that would close a cycle of chosen ones. The two arcs of one edge make no cycle. */
export class NoCycle extends Propagator {
  constructor(
    engine: Engine,
    private readonly arcs: readonly LiteralArc[],
    private readonly entering: Adjacency,
    private readonly leaving: Adjacency,
  ) {
    super(engine);
    arcs.forEach((arc, position) => {
      if (arc.edge !== arcs[position - 1]?.edge) this.subscribe(arc.literal, position);
    });
  }

  /** An arc may be chosen from the outset. */
  override propagate(): void {
    this.arcs.forEach(({ literal }, position) => this.trail.isTrue(literal) && this.notice(position));
  }

  override notice(position: number): void {
    const { trail } = this;
    const chosen = this.arcs[position];
    const ahead = this.search(chosen, "to");
    const behind = this.search(chosen, "from");
    for (const node of ahead.keys()) {
      for (const closing of this.leaving[node]) {
        if (trail.failed) return;
        if (closing.edge === chosen.edge || !behind.has(closing.to) || trail.isFalse(closing.literal)) continue;
        trail.becauseTrue(chosen.literal);
        for (let arc = ahead.get(node); arc; arc = ahead.get(arc.from)) trail.becauseTrue(arc.literal);
        for (let arc = behind.get(closing.to); arc; arc = behind.get(arc.to)) trail.becauseTrue(arc.literal);
        trail.implyTrue(closing.literal ^ 1);
      }
    }
  }

  /** Follows other chosen edges on from one end of an arc: forwards from "to", and backwards from "from". */
  private search(start: LiteralArc, towards: "from" | "to"): SearchTree {
    const { trail } = this;
    const adjacency = towards === "to" ? this.leaving : this.entering;
    const tree: SearchTree = new Map([[start[towards], undefined]]);
    for (const node of tree.keys()) {
      for (const arc of adjacency[node]) {
        if (arc.edge !== start.edge && trail.isTrue(arc.literal) && !tree.has(arc[towards]))
          tree.set(arc[towards], arc);
      }
      trail.work += 6 + 3 * adjacency[node].length;
    }
    return tree;
  }
}
