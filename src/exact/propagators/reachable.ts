import type { Arc } from "../../model/graphs.js";
import { Propagator, type Engine } from "../engine/engine.js";

export interface LiteralArc extends Arc {
  readonly literal: number;
}

/** By node. */
export type Adjacency = readonly (readonly LiteralArc[])[];

/**
 * Each chosen node is reached from the root along chosen arcs. A node that the arcs still open cannot reach is ruled
 * out, because of the cut around it.
 */
export class Reachable extends Propagator {
  /** `roots` says of each node whether it is the root. Without it the arcs come in pairs, and any chosen node serves. */
  constructor(
    engine: Engine,
    private readonly nodes: readonly number[],
    private readonly roots: readonly number[] | undefined,
    private readonly entering: Adjacency,
    private readonly leaving: Adjacency,
  ) {
    super(engine);
    for (const { literal } of entering.flat()) this.subscribe(literal ^ 1);
    for (const literal of nodes) this.subscribe(literal);
    for (const literal of roots ?? []) this.subscribe(literal ^ 1);
  }

  override propagate(): void {
    const { trail, nodes, roots } = this;
    const anchor = roots ? -1 : nodes.findIndex((literal) => trail.isTrue(literal));
    if (!roots && anchor < 0) return;
    const starts = roots ? [...nodes.keys()].filter((node) => !trail.isFalse(roots[node])) : [anchor];
    const reached = this.closure(starts, "to");
    for (const [node, literal] of nodes.entries()) {
      if (trail.failed) return;
      if (!reached.has(node) && !trail.isFalse(literal)) this.ruleOut(this.closure([node], "from"), anchor);
    }
  }

  /** No open arc enters these nodes, and none of them can be the root. */
  private ruleOut(cutOff: ReadonlySet<number>, anchor: number): void {
    const { trail, nodes, roots } = this;
    const reasons = roots ? Array.from(cutOff, (node) => roots[node] ^ 1) : [nodes[anchor]];
    for (const node of cutOff) {
      for (const { from, literal } of this.entering[node]) if (!cutOff.has(from)) reasons.push(literal ^ 1);
    }
    const open = Array.from(cutOff, (node) => nodes[node]).filter((literal) => !trail.isFalse(literal));
    const conflict = open.find((literal) => trail.isTrue(literal));
    for (const literal of conflict === undefined ? open : [conflict]) {
      if (trail.failed) return;
      for (const reason of reasons) trail.becauseTrue(reason);
      trail.implyTrue(literal ^ 1);
      trail.work += reasons.length;
    }
  }

  /** The nodes that open arcs lead to from `starts`, or with "from", those that lead to them. */
  private closure(starts: readonly number[], towards: "from" | "to"): Set<number> {
    const { trail } = this;
    const adjacency = towards === "to" ? this.leaving : this.entering;
    const found = new Set(starts);
    for (const node of found) {
      for (const arc of adjacency[node]) if (!trail.isFalse(arc.literal)) found.add(arc[towards]);
      trail.work += 4 + 2 * adjacency[node].length;
    }
    return found;
  }
}
