import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type * as ir from "../../../model/model.js";
import type { Random } from "../../../support/random.js";
import { isSettled, mirrorOf, type Mirror } from "../structure/mirrors.js";
import { distinctiveNodes, nearestSuccessors } from "../structure/nearest.js";
import type { Structure } from "../structure/structure.js";
import { distinctValues, singleCycle } from "./matching.js";
import { AIMLESS, type Neighbourhood, type Store, type Walk } from "./neighbourhood.js";
import { Permutation } from "./permutation.js";

/** Cycle-keeping moves get everywhere only if at least this share of the arcs between open nodes exists. */
const DENSE_CIRCUIT = 0.5;

export function* findCircuits(structure: Structure, random: Random): Iterable<Neighbourhood> {
  const circuits = structure.analysis.constraintsOf("circuit").sort((a, b) => b.variables.length - a.variables.length);
  for (const constraint of circuits) {
    const { variables, base } = constraint;
    if (new Set(variables).size < variables.length || !variables.every((each) => structure.isAvailable(each))) continue;
    const mirror = mirrorOf(structure, constraint);
    const circuit = new Circuit(structure, variables, base, mirror);
    const hasCycle = circuit.begin((arcs) => singleCycle(arcs, base, random), random);
    if (!hasCycle && !circuit.begin(distinctValues, random)) continue;
    circuit.staysOneCycle = hasCycle && circuit.isDense;
    const reversed = circuits.filter((other) => isReverse(structure, other, constraint, mirror));
    const penalties = [constraint, ...reversed].flatMap((each) => structure.penaltiesOf(each));
    for (const penalty of penalties)
      if (circuit.staysOneCycle || penalty.measure().kind === "collisions") circuit.kept.push(penalty);
    yield circuit;
  }
}

/** Whether `other` is the circuit of the predecessors. */
function isReverse(
  structure: Structure,
  other: ir.Circuit,
  { variables, base }: ir.Circuit,
  { holders }: Mirror,
): boolean {
  const byValue = new Map(holders.map((holder) => [holder.value, holder]));
  const isPredecessor = (variable: number, node: number): boolean => {
    const holder = byValue.get(base + node);
    if (holder) return holder.variable === variable && holder.offset === other.base;
    return isSettled(structure, variables, { variable, value: base + node, offset: other.base });
  };
  return holders.length > 0 && other.variables.length === variables.length && other.variables.every(isPredecessor);
}

/** Successors, moved by making one arc and closing the cycle again. Below, that arc is a → c, in place of a → b. */
export class Circuit extends Permutation {
  staysOneCycle = false;
  private readonly nearest: readonly Int32Array[];
  private readonly distinctive: Int32Array;
  private readonly isDistinctive: Uint8Array;

  constructor(
    structure: Structure,
    successors: readonly number[],
    protected readonly base: number,
    mirror: Mirror,
  ) {
    super(structure, successors, mirror, [...mirror.kept]);
    this.nearest = nearestSuccessors(structure, successors);
    this.styles = {};
    this.distinctive = distinctiveNodes(this.nearest);
    this.isDistinctive = new Uint8Array(successors.length);
    for (const node of this.distinctive) this.isDistinctive[node] = 1;
    if (this.distinctive.length > 0) this.styles[AIMLESS] = this.linkNearby.bind(this);
  }

  get isDense(): boolean {
    const sizes = this.domains.map((domain: Domain) => domains.sizeOf(domain)).filter((size) => size > 1);
    return sizes.reduce((sum, size) => sum + size, 0) >= DENSE_CIRCUIT * sizes.length ** 2;
  }

  protected override fits(successors: readonly number[]): boolean {
    if (!super.fits(successors)) return false;
    if (!this.staysOneCycle) return true;
    let length = 1;
    for (let node = successors[0] - this.base; node !== 0; node = successors[node] - this.base) length++;
    return length === successors.length;
  }

  protected override place(walk: Walk, a: number, value: number): boolean {
    if (!this.staysOneCycle && walk.below(2) === 0) return super.place(walk, a, value);
    return this.relink(walk, a, (value - this.base) | 0);
  }

  protected next({ values }: Store, node: number): number {
    return (values[this.members[node]] - this.base) | 0;
  }

  protected previous(state: Store, node: number): number {
    return this.holderOf(state, this.base + node);
  }

  protected link(state: Store, from: number, to: number): boolean {
    return this.plan(state, from, this.base + to);
  }

  /** Where a and c are on one cycle, it stays one. */
  protected relink({ state, random }: Walk, a: number, c: number): boolean {
    const b = this.next(state, a);
    if (c === b || c === a || !this.link(state, a, c)) return false;
    const before = this.previous(state, c);
    const kind = random.below(4);
    if (kind === 0) return this.reverse(state, a, b, c);
    if (kind === 1) {
      // The path that ends at a goes in before c.
      const first = this.along(state, random, a, c, false);
      const gap = this.previous(state, first);
      return gap !== a && this.link(state, gap, b) && this.link(state, before, first) && this.apply(state);
    }
    const last = this.along(state, random, c, a, true);
    const onward = this.next(state, last);
    const end = kind === 2 ? -1 : this.along(state, random, b, c, true);
    if (last === before || end === a) return false;
    // The path from c goes in after a, and with `end` changes places with the path from b.
    if (end < 0 || end === before)
      return this.link(state, before, onward) && this.link(state, last, b) && this.apply(state);
    const resumed = this.next(state, end);
    return (
      this.link(state, last, resumed) &&
      this.link(state, before, b) &&
      this.link(state, end, onward) &&
      this.apply(state)
    );
  }

  private reverse(state: Store, a: number, b: number, c: number): boolean {
    if (!this.link(state, b, this.next(state, c))) return false;
    for (let node = b; node !== c;) {
      const next = this.next(state, node);
      if (next === a || !this.link(state, next, node)) return false;
      node = next;
    }
    return this.apply(state);
  }

  /** The other end of a random path from a node that stops short of `limit`, and mostly of any fixed arc. */
  private along(state: Store, random: Random, from: number, limit: number, forwards: boolean): number {
    const isShort = random.below(2) === 0;
    const crossesFixed = !isShort && random.below(4) === 0;
    let node = from;
    for (let left = random.below(isShort ? 3 : this.members.length); left > 0; left--) {
      const next = forwards ? this.next(state, node) : this.previous(state, node);
      const isEnd = domains.isFixed(this.domains[forwards ? next : this.previous(state, next)]);
      state.work++;
      if (next === limit || next === from || (isEnd && !crossesFixed)) break;
      node = next;
    }
    return node;
  }

  /** A predecessor stands for its node. Copies of a depot would mostly open needless routes, so another node moves. */
  private linkNearby(walk: Walk, position: number): boolean {
    const { members, distinctive } = this;
    let a = position < members.length ? position : this.mirror.holders[position - members.length].value - this.base;
    if (this.isDistinctive[a] === 0) a = distinctive[walk.below(distinctive.length)];
    const nearest = this.nearest[a];
    this.planned = 0;
    return this.place(walk, a, nearest[walk.below(walk.below(nearest.length) + 1)]);
  }
}
