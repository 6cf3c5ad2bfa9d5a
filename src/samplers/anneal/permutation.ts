import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Arrangement, Factors } from "../../qubo/factored.js";
import { indicesOf } from "../../qubo/formula.js";
import type { Primitive } from "../../qubo/primitives/primitive.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { Random } from "../../support/random.js";
import { distinctValues, randomValue, singleCycle } from "./matching.js";
import type { State } from "./state.js";

/** The most members that one move displaces before it must close. */
const MAX_DISPLACED = 12;
const CYCLE_ATTEMPTS = 20;
/** Cycle-keeping moves get everywhere only if most arcs exist. */
const DENSE_CIRCUIT = 0.5;
const NOBODY = -1;

/** Independent variables that every move keeps distinct, and with them their inverse or their single cycle. */
export class Permutation {
  readonly members: Int32Array;
  readonly low: number;
  readonly span: number;
  /** The primitives that stay zero. */
  readonly kept: Primitive[] = [];
  /** The variables of the inverse, by value − low. */
  readonly mirror: Int32Array | undefined;
  readonly mirrorBase: number;
  /** The value that names member 0, in a circuit or an inverse. */
  readonly base: number;
  readonly isCircuit: boolean;
  /** Slot holderBase + v has the position of the member that holds value v. */
  holderBase = 0;
  private readonly domains: readonly Domain[];
  private readonly staysOneCycle: boolean;
  private readonly start: readonly number[] | undefined;
  /** A move is planned first, since it may turn out impossible. */
  private readonly plannedMembers: Int32Array;
  private readonly plannedValues: Float64Array;
  private planned = 0;

  constructor(variables: readonly QuboVariable[], arrangement: Arrangement, mirrored: boolean, random: Random) {
    const whole = variables.length === arrangement.variables.length;
    const inverse = mirrored ? arrangement.inverse : undefined;
    this.members = indicesOf(variables);
    this.base = arrangement.base ?? 0;
    this.mirror = inverse && indicesOf(inverse.variables);
    this.mirrorBase = inverse?.base ?? 0;
    this.domains = variables.map(({ domain }, position) => {
      const fits = (value: number): boolean =>
        !inverse || domains.contains(inverse.variables[value - this.base].domain, inverse.base + position);
      return inverse ? domains.fromValues(domains.valuesOf(domain).filter(fits)) : domain;
    });
    this.low = variables.reduce((least, { low }) => Math.min(least, low), Infinity);
    this.span = variables.reduce((most, { high }) => Math.max(most, high), this.low) - this.low + 1;
    this.plannedMembers = new Int32Array(variables.length + MAX_DISPLACED);
    this.plannedValues = new Float64Array(this.plannedMembers.length);
    this.isCircuit = whole && arrangement.connectivity !== undefined;
    const cycle = this.isCircuit ? this.findCycle(random) : undefined;
    const arcs = this.domains.reduce((sum, domain) => sum + domains.sizeOf(domain), 0);
    this.staysOneCycle = cycle !== undefined && arcs >= DENSE_CIRCUIT * variables.length ** 2;
    this.start = this.domains.some(({ length }) => length === 0)
      ? undefined
      : (cycle ?? distinctValues(this.domains, random));
    if (whole && mirrored === (arrangement.inverse !== undefined)) this.kept.push(...arrangement.kept);
    if (this.staysOneCycle && arrangement.connectivity) this.kept.push(arrangement.connectivity);
  }

  get feasible(): boolean {
    return this.start !== undefined;
  }

  /** Writes the first values, or with `keep` only the records for the values in place, if they fit. */
  reset({ values }: State, keep: boolean): void {
    const present = Array.from(this.members, (variable) => values[variable]);
    const fits = keep && new Set(present).size === present.length && present.every((v, k) => this.allows(k, v));
    const chosen = fits && (!this.staysOneCycle || this.isOneCycle(present)) ? present : (this.start ?? []);
    values.fill(NOBODY, this.holderBase + this.low, this.holderBase + this.low + this.span);
    chosen.forEach((value, position) => {
      values[this.members[position]] = value;
      values[this.holderBase + value] = position;
      if (this.mirror) values[this.mirror[value - this.base]] = this.mirrorBase + position;
    });
  }

  holderOf(state: State, value: number): number {
    return state.values[(this.holderBase + value) | 0] | 0;
  }

  /** Gives a member a new value. Whoever held it takes the old one, or hands on the displacement. */
  place(state: State, random: Random, position: number, value: number): boolean {
    if (this.isCircuit && (this.staysOneCycle || random.below(2) === 0))
      return this.relink(state, random, position, value);
    const vacated = state.values[this.members[position]];
    this.planned = 0;
    if (!this.plan(state, position, value)) return false;
    for (let holder = this.holderOf(state, value); holder !== NOBODY && value !== vacated;) {
      value = this.allows(holder, vacated) ? vacated : this.unplannedValue(state, random, holder);
      if (this.planned === MAX_DISPLACED || !this.plan(state, holder, value)) return false;
      holder = this.holderOf(state, value);
    }
    return this.apply(state);
  }

  /** Starts the plan of a move that only exchanges values between members. */
  beginPlan(): void {
    this.planned = 0;
  }

  /** Tells whether the member is free to move and can take the value. */
  plan(state: State, position: number, value: number): boolean {
    if (state.stamps[this.members[position]] === state.move || !this.allows(position, value)) return false;
    this.plannedMembers[this.planned] = position;
    this.plannedValues[this.planned++] = value;
    return true;
  }

  apply(state: State): true {
    const { members, plannedMembers, plannedValues, holderBase, mirror } = this;
    if (this.span > members.length) {
      for (let k = 0; k < this.planned; k++)
        state.write((holderBase + state.values[members[plannedMembers[k]]]) | 0, NOBODY);
    }
    for (let k = 0; k < this.planned; k++) {
      const position = plannedMembers[k];
      const value = plannedValues[k];
      if (state.values[members[position]] !== value) {
        state.assign(members[position], value);
        if (mirror) state.assign(mirror[(value - this.base) | 0], this.mirrorBase + position);
      }
      state.write((holderBase + value) | 0, position);
    }
    return true;
  }

  private allows(position: number, value: number): boolean {
    const domain = this.domains[position];
    return domain.length === 2 ? value >= domain[0] && value <= domain[1] : domains.contains(domain, value);
  }

  /** A value of the member's domain that the plan has not given away, or NaN. */
  private unplannedValue(state: State, random: Random, position: number): number {
    for (let tries = 0; tries < 4; tries++) {
      const value = randomValue(this.domains[position], random);
      let k = 0;
      while (k < this.planned && this.plannedValues[k] !== value) k++;
      state.work++;
      if (k === this.planned) return value;
    }
    return NaN;
  }

  /** Makes `value` the successor of node a without splitting a cycle: by reversing a path, or by moving one. */
  private relink(state: State, random: Random, a: number, value: number): boolean {
    const { base, members } = this;
    const { values } = state;
    const b = (values[members[a]] - base) | 0;
    const c = (value - base) | 0;
    this.planned = 0;
    if (!this.plan(state, a, value)) return false;
    if (random.below(3) === 0) {
      if (!this.plan(state, b, values[members[c]])) return false;
      for (let node = b; node !== c;) {
        const next = (values[members[node]] - base) | 0;
        if (next === a || !this.plan(state, next, base + node)) return false;
        node = next;
      }
      return this.apply(state);
    }
    let last = c;
    const before = this.holderOf(state, value);
    for (let left = random.below(2) === 0 ? random.below(3) : random.below(members.length); left > 0; left--) {
      const next = (values[members[last]] - base) | 0;
      if (next === a || next === before) break;
      last = next;
    }
    return this.plan(state, before, values[members[last]]) && this.plan(state, last, base + b) && this.apply(state);
  }

  private findCycle(random: Random): number[] | undefined {
    for (let attempt = 0; attempt < CYCLE_ATTEMPTS; attempt++) {
      const cycle = singleCycle(this.domains, this.base, random);
      if (cycle) return cycle;
    }
    return undefined;
  }

  private isOneCycle(successors: readonly number[]): boolean {
    let length = 1;
    for (let node = successors[0] - this.base; node !== 0; node = successors[node] - this.base) length++;
    return length === successors.length;
  }
}

/** Disjoint permutations of independent variables. Circuits and inverses come first, then the tightest and largest. */
export function findPermutations(
  factors: Factors,
  independent: (variable: QuboVariable) => boolean,
  random: Random,
): Permutation[] {
  const rank = ({ variables, base }: Arrangement): number => {
    const values = variables.reduce((most, { domain }) => Math.max(most, domains.sizeOf(domain)), 0);
    return (base === undefined ? 1 : 4) * variables.length * Math.min(1, variables.length / values);
  };
  const ranked = factors.arrangements.map((arrangement) => ({ arrangement, rank: rank(arrangement) }));
  const claimed = new Set<QuboVariable>();
  const available = (variable: QuboVariable): boolean => independent(variable) && !claimed.has(variable);
  const permutations: Permutation[] = [];
  for (const { arrangement } of ranked.sort((a, b) => b.rank - a.rank)) {
    const members = [...new Set(arrangement.variables.filter(available))];
    if (members.length < 2 || 2 * members.length < arrangement.variables.length) continue;
    const mirror = arrangement.inverse?.variables ?? [];
    const apart = new Set([...members, ...mirror]).size === 2 * arrangement.variables.length;
    const mirrored = apart && mirror.every(available);
    const permutation = new Permutation(members, arrangement, mirrored, random);
    if (!permutation.feasible) continue;
    permutations.push(permutation);
    for (const variable of mirrored ? [...members, ...mirror] : members) claimed.add(variable);
  }
  return permutations;
}
