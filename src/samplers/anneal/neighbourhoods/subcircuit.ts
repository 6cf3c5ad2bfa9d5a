import { assignAffine } from "../../../model/affine.js";
import { contains, type Domain } from "../../../model/domain.js";
import type { Affine } from "../../../model/model.js";
import type { Random } from "../../../support/random.js";
import { NO_MIRROR } from "../structure/mirrors.js";
import type { Structure } from "../structure/structure.js";
import { Circuit } from "./circuit.js";
import { randomValue, singleCycle } from "./matching.js";
import type { Neighbourhood, Store, Walk } from "./neighbourhood.js";

/** How many random walks look for a first cycle. */
const ATTEMPTS = 300;
/** The most nodes that one detour takes in. */
const MAX_DETOUR = 8;

export function* findSubcircuits(structure: Structure, random: Random, mayPresume: boolean): Iterable<Neighbourhood> {
  for (const global of mayPresume ? structure.globalsOf("subcircuit") : []) {
    const [successors, depths, [{ constant: base }]] = global.operands.map((array) =>
      array.map((each) => structure.sums.inlined(each)),
    );
    const members = successors.map((successor) => structure.variableFor(successor));
    if (!members.every((each) => each !== undefined) || new Set(members).size < members.length) continue;
    const subcircuit = new Subcircuit(structure, members, base, depths);
    if (!subcircuit.begin((arcs) => firstCycle(arcs, base, random) ?? singleCycle(arcs, base, random), random))
      continue;
    for (const penalty of structure.penaltiesOfGlobals([global])) subcircuit.kept.push(penalty);
    yield subcircuit;
  }
}

/** A cycle through every node that cannot be its own successor, by walks that prefer those nodes. */
function firstCycle(arcs: readonly Domain[], base: number, random: Random): number[] | undefined {
  const needed = [...arcs.keys()].filter((node) => !contains(arcs[node], base + node));
  for (let attempt = 0; attempt < ATTEMPTS; attempt++) {
    const successors = arcs.map((_, node) => base + node);
    if (needed.length === 0) return successors;
    const [left, visited] = [new Set(needed.slice(1)), new Set(needed.slice(0, 1))];
    for (let node: number | undefined = needed[0]; node !== undefined;) {
      const from: number = node;
      const isOpen = (next: number): boolean => !visited.has(next) && contains(arcs[from], base + next);
      if (left.size === 0 && from !== needed[0] && contains(arcs[from], base + needed[0]))
        return successors.with(from, base + needed[0]);
      const wanted = [...left].filter(isOpen);
      const choices = wanted.length > 0 ? wanted : [...arcs.keys()].filter(isOpen);
      node = choices[random.below(choices.length)];
      successors[from] = base + node;
      visited.add(node);
      left.delete(node);
    }
  }
  return undefined;
}

/** One cycle, which nodes join and leave. A node off it is its own successor. */
class Subcircuit extends Circuit {
  private readonly detour = new Int32Array(MAX_DETOUR);

  constructor(
    structure: Structure,
    successors: readonly number[],
    base: number,
    private readonly depths: readonly Affine[],
  ) {
    super(structure, successors, base, NO_MIRROR);
  }

  /** A snapshot lacks the slots of constants. */
  finish(values: Float64Array): void {
    const depths = this.depthsOf(Array.from(this.members, (member, node) => values[member] ?? this.domains[node][0]));
    this.depths.forEach((sum, node) => assignAffine(sum, depths[node], values));
  }

  protected override fits(successors: readonly number[]): boolean {
    const isOn = (node: number): boolean => successors[node] !== this.base + node;
    return (
      super.fits(successors) && this.depthsOf(successors).filter((depth, node) => depth === 0 && isOn(node)).length < 2
    );
  }

  protected override place(walk: Walk, a: number, value: number): boolean {
    const { state } = walk;
    const c = (value - this.base) | 0;
    const b = this.next(state, a);
    if (c === b) return false;
    if (c === a) return this.reroute(walk, this.previous(state, a), walk.below(2) === 0 ? b : -1);
    const isOn = this.next(state, c) !== c;
    if (b !== a) return isOn && walk.below(2) === 0 ? this.relink(walk, a, c) : this.reroute(walk, a, c);
    if (isOn) return this.link(state, this.previous(state, c), a) && this.link(state, a, c) && this.apply(state);
    const other = this.anyOn(state, walk.below(this.members.length));
    if (other < 0) return this.link(state, a, c) && this.link(state, c, a) && this.apply(state);
    return (
      this.link(state, other, a) &&
      this.link(state, a, c) &&
      this.link(state, c, this.next(state, other)) &&
      this.apply(state)
    );
  }

  /** Leaves the cycle at `from`, for `first` or any node, and walks until it is back. The nodes passed by drop out. */
  private reroute({ state, random }: Walk, from: number, first: number): boolean {
    const { detour } = this;
    const after = this.next(state, from);
    let length = 0;
    let last = from;
    let node = first >= 0 ? first : this.anySuccessor(random, from);
    while (this.next(state, node) === node) {
      if (length === MAX_DETOUR || detour.subarray(0, length).includes(node) || !this.link(state, last, node))
        return false;
      last = detour[length++] = node;
      // Mostly it rejoins at once, to insert a node or to replace one.
      const near = random.below(2) === 0 ? after : this.next(state, after);
      node = random.below(4) > 0 && this.allows(last, this.base + near) ? near : this.anySuccessor(random, last);
    }
    if ((length === 0 && node === after) || !this.link(state, last, node)) return false;
    for (let passed = after; passed !== node; passed = this.next(state, passed))
      if (!this.link(state, passed, passed)) return false;
    return this.apply(state);
  }

  private anySuccessor(random: Random, node: number): number {
    return (randomValue(this.domains[node], random) - this.base) | 0;
  }

  /** The first node on the cycle from `start` on, going round, or −1. */
  private anyOn(state: Store, start: number): number {
    for (let step = 0; step < this.members.length; step++, state.work++) {
      const node = (start + step) % this.members.length;
      if (this.next(state, node) !== node) return node;
    }
    return -1;
  }

  private depthsOf(successors: readonly number[]): number[] {
    const depths = successors.map(() => 0);
    const first = successors.findIndex((successor, node) => successor !== this.base + node);
    for (
      let node = successors[first] - this.base, depth = 1;
      first >= 0 && node !== first;
      node = successors[node] - this.base
    )
      depths[node] = depth++;
    return depths;
  }
}
