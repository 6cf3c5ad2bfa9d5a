import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Penalty } from "../local-model/local-model.js";
import type { Random } from "../../../support/random.js";
import { Reordering } from "../moves/stretch.js";
import { mirrorOf, NO_MIRROR, type Mirror } from "../structure/mirrors.js";
import type { Structure } from "../structure/structure.js";
import { distinctValues, randomValue } from "./matching.js";
import type { Neighbourhood, Occupancy, Push, Store, Walk } from "./neighbourhood.js";

/** The most members that one move displaces before it must close. */
const MAX_DISPLACED = 12;
/** The most values that an insertion shifts. */
const MAX_SHIFTED = 200;
/** How many values a member tries at first, to avoid a collision. */
const SPREAD_TRIES = 200;
const NOBODY = -1;

/** Disjoint permutations of free variables. Those with an inverse come first, then the tightest and largest. */
export function* findPermutations(structure: Structure, random: Random): Iterable<Neighbourhood> {
  const distinct = structure.analysis.constraintsOf("allDifferent").filter(({ except }) => except.length === 0);
  const ranked = [
    ...structure.analysis.constraintsOf("inverse"),
    ...structure.analysis.constraintsOf("circuit"),
    ...distinct,
  ].map((constraint) => {
    const { variables, kind } = constraint;
    const values = variables.reduce((most, each) => Math.max(most, domains.sizeOf(structure.domainOf(each))), 0);
    return {
      constraint,
      rank: (kind === "allDifferent" ? 1 : 4) * variables.length * Math.min(1, variables.length / values),
    };
  });
  for (const { constraint } of ranked.sort((a, b) => b.rank - a.rank)) {
    const members = [...new Set(constraint.variables.filter((variable) => structure.isAvailable(variable)))];
    if (members.length < 2 || 2 * members.length < constraint.variables.length) continue;
    const isWhole = members.length === constraint.variables.length;
    const mirror = isWhole ? mirrorOf(structure, constraint) : NO_MIRROR;
    const own = isWhole && constraint.kind === "allDifferent" ? structure.penaltiesOf(constraint) : [];
    const permutation = new Permutation(structure, members, mirror, [...own, ...mirror.kept]);
    if (permutation.begin(distinctValues, random)) yield permutation;
  }
}

/** Variables that every move keeps distinct, and with them the variables that name who holds a value. */
export class Permutation implements Neighbourhood {
  readonly variables: readonly number[];
  styles: Record<string, Push> = {};
  protected readonly members: Int32Array;
  protected readonly domains: readonly Domain[];
  private readonly low: number;
  private readonly span: number;
  /** Slot holderBase + v has the position of the member that holds value v. */
  private readonly holderBase: number;
  /** By value − low: the variable that is the holder's position plus an offset, or −1. */
  private readonly mirrors: Int32Array | undefined;
  private readonly offsets: Float64Array;
  private start: readonly number[] = [];
  /** A move is planned first, since it may turn out impossible. */
  private readonly plannedMembers: Int32Array;
  private readonly plannedValues: Float64Array;
  protected planned = 0;

  constructor(
    structure: Structure,
    members: readonly number[],
    protected readonly mirror: Mirror,
    readonly kept: Penalty[],
  ) {
    const byValue = new Map(mirror.holders.map((holder) => [holder.value, holder]));
    this.members = Int32Array.from(members);
    this.variables = [...members, ...mirror.holders.map(({ variable }) => variable)];
    this.domains = members.map((member, position) => {
      const fits = (value: number): boolean => {
        const holder = byValue.get(value);
        return !holder || domains.contains(structure.domainOf(holder.variable), position + holder.offset);
      };
      const domain = structure.domainOf(member);
      return byValue.size > 0 ? domains.fromValues(domains.valuesOf(domain).filter(fits)) : domain;
    });
    this.low = members.reduce((least, each) => Math.min(least, domains.lowest(structure.domainOf(each))), Infinity);
    this.span =
      members.reduce((most, each) => Math.max(most, domains.highest(structure.domainOf(each))), this.low) -
      this.low +
      1;
    this.holderBase = structure.reserve(this.span) - this.low;
    const byRank = Array.from({ length: byValue.size > 0 ? this.span : 0 }, (_, rank) => byValue.get(this.low + rank));
    this.mirrors = byValue.size > 0 ? Int32Array.from(byRank, (holder) => holder?.variable ?? -1) : undefined;
    this.offsets = Float64Array.from(byRank, (holder) => holder?.offset ?? 0);
    this.plannedMembers = new Int32Array(members.length + MAX_DISPLACED);
    this.plannedValues = new Float64Array(this.plannedMembers.length);
    const reordering = new Reordering();
    if (members.length > 3)
      this.styles.reorder = this.styled((walk, position) => this.reorder(walk, position, reordering));
    if (members.length > 3 && this.span === members.length) this.styles.insert = this.styled(this.insert.bind(this));
  }

  /** Chooses the first values. Tells whether there are any. */
  begin(choose: (domains: readonly Domain[], random: Random) => number[] | undefined, random: Random): boolean {
    const start = this.domains.some(({ length }) => length === 0) ? undefined : choose(this.domains, random);
    this.start = start ?? [];
    return start !== undefined;
  }

  /** Each member in turn exchanges its value for that of a later one, until it is vacant (Sosič and Gu). */
  spread(occupancy: Occupancy, random: Random): void {
    const { members } = this;
    const values = [...this.start];
    for (let position = 0; position < members.length; position++) {
      const later = members.length - position;
      for (let tries = Math.min(SPREAD_TRIES, later); tries > 0; tries--) {
        const other = position + random.below(later);
        const value = values[other];
        if (!occupancy.isVacant(members[position], value)) continue;
        if (!this.allows(position, value) || !this.allows(other, values[position])) continue;
        values[other] = values[position];
        values[position] = value;
        break;
      }
      occupancy.take(members[position], values[position]);
    }
    if (this.fits(values)) this.start = values;
  }

  reset(values: Float64Array, keep: boolean): void {
    const present = Array.from(this.members, (variable) => values[variable]);
    values.fill(NOBODY, this.holderBase + this.low, this.holderBase + this.low + this.span);
    (keep && this.fits(present) ? present : this.start).forEach((value, position) => {
      values[this.members[position]] = value;
      values[this.holderBase + value] = position;
    });
    for (const { variable, value, offset } of this.mirror.holders)
      values[variable] = values[this.holderBase + value] + offset;
  }

  push(walk: Walk, position: number, value: number): boolean {
    this.planned = 0;
    if (position < this.members.length) return this.place(walk, position, value);
    const holder = this.mirror.holders[position - this.members.length];
    const member = value - holder.offset;
    return member >= 0 && member < this.members.length && this.place(walk, member | 0, holder.value);
  }

  /** A way to move a member, as a style for all variables. */
  protected styled(move: Push): Push {
    return (walk, position, value) => {
      this.planned = 0;
      return position < this.members.length ? move(walk, position, value) : this.push(walk, position, value);
    };
  }

  protected fits(values: readonly number[]): boolean {
    return new Set(values).size === values.length && values.every((value, position) => this.allows(position, value));
  }

  protected holderOf({ values }: Store, value: number): number {
    return values[(this.holderBase + value) | 0] | 0;
  }

  /** Gives a member a new value. Whoever held it takes the old one, or hands on the displacement. */
  protected place({ state, random }: Walk, position: number, value: number): boolean {
    const vacated = state.values[this.members[position]];
    if (!this.plan(state, position, value)) return false;
    for (let holder = this.holderOf(state, value); holder !== NOBODY && value !== vacated;) {
      value = this.allows(holder, vacated) ? vacated : this.unplannedValue(state, random, holder);
      if (this.planned === MAX_DISPLACED || !this.plan(state, holder, value)) return false;
      holder = this.holderOf(state, value);
    }
    return this.apply(state);
  }

  /** Reads values as places in a row: takes a member, alone or with those next to it, to another place. */
  private insert({ state, random }: Walk, position: number, value: number): boolean {
    const from = state.values[this.members[position]];
    const step = Math.sign(value - from);
    const passed = Math.abs(value - from);
    const behind = step > 0 ? from - this.low : this.low + this.span - 1 - from;
    const block = 1 + Math.min(random.below(2) * random.below(4), behind);
    if (passed > MAX_SHIFTED) return false;
    const first = from - step * (block - 1);
    const reverses = random.below(8) === 0;
    for (let k = 0; k < block + passed; k++) {
      const place = reverses ? block + passed - 1 - k : k < block ? k + passed : k - block;
      if (!this.plan(state, this.holderOf(state, first + step * k), first + step * place)) return false;
    }
    return this.apply(state);
  }

  /** Reads members as places in a row. */
  private reorder({ state, random }: Walk, position: number, reordering: Reordering): boolean {
    reordering.draw(random, this.members, position, state.values);
    for (let k = 0; k < reordering.length; k++)
      if (!this.plan(state, reordering.first + k, reordering.values[k])) return false;
    return this.apply(state);
  }

  /** Tells whether the member is free to move and can take the value. */
  protected plan(state: Store, position: number, value: number): boolean {
    state.work++;
    if (state.moved(this.members[position]) || !this.allows(position, value)) return false;
    this.plannedMembers[this.planned] = position;
    this.plannedValues[this.planned++] = value;
    return true;
  }

  protected apply(state: Store): true {
    const { members, plannedMembers, plannedValues, holderBase, mirrors } = this;
    if (this.span > members.length) {
      for (let k = 0; k < this.planned; k++)
        state.write((holderBase + state.values[members[plannedMembers[k]]]) | 0, NOBODY);
    }
    for (let k = 0; k < this.planned; k++) {
      const position = plannedMembers[k];
      const value = plannedValues[k];
      if (state.values[members[position]] !== value) {
        state.assign(members[position], value);
        const rank = (value - this.low) | 0;
        if (mirrors && mirrors[rank] >= 0) state.assign(mirrors[rank], position + this.offsets[rank]);
      }
      state.write((holderBase + value) | 0, position);
    }
    return true;
  }

  protected allows(position: number, value: number): boolean {
    const domain = this.domains[position];
    return domain.length === 2 ? value >= domain[0] && value <= domain[1] : domains.contains(domain, value);
  }

  /** A value of the member's domain that the plan has not given away, or NaN. */
  private unplannedValue(state: Store, random: Random, position: number): number {
    for (let tries = 0; tries < 4; tries++) {
      const value = randomValue(this.domains[position], random);
      let k = 0;
      while (k < this.planned && this.plannedValues[k] !== value) k++;
      state.work++;
      if (k === this.planned) return value;
    }
    return NaN;
  }
}
