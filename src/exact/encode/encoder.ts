import {
  contains,
  highest,
  isFixed,
  lowest,
  sameDomain,
  shift,
  sizeOf,
  valuesOf,
  type Domain,
} from "../../model/domain.js";
import type { Assignment, Constraint, Model } from "../../model/model.js";
import type { View } from "../../presolve/affine.js";
import type { Engine } from "../engine/engine.js";
import { FALSE, TRUE, truthOf } from "../engine/trail.js";
import { Channel } from "../propagators/channel.js";
import type { RowIndex } from "../propagators/table.js";
import { postEquality, type Fact } from "./inequalities.js";

/** Limits on what is spent beyond the size of the model, which keep memory to some tens of megabytes. */
export interface Budget {
  /** Literals for values. */
  literals: number;
  /** Facts in clauses that could be done without. */
  facts: number;
}

/** A variable with more values than this gets literals only for those that are asked for. */
const MOST_CHANNELLED = 1 << 14;

/** Gives a model's variables their sides and value literals in an engine, as they are asked for. */
export class Encoder {
  /** By engine variable, for those with a literal for every value. */
  readonly channels: (Channel | undefined)[] = [];
  readonly rowIndexes = new Map<Float64Array, RowIndex>();
  /** Scratch for checks on the model's own terms. */
  readonly values: Assignment;
  private readonly sides: Int32Array;
  private readonly views = new Map<number, View>();
  private readonly sources = new Set<number>();
  /** By model variable and value: literals made one by one, and controls that can serve as literals. */
  private readonly literals = new Map<number, Map<number, number>>();
  private readonly adopted = new Set<number>();
  /** For each side, where it stood in the last clause that had it. */
  private positions = new Int32Array(0);

  constructor(
    readonly engine: Engine,
    readonly model: Model,
    readonly budget: Budget,
  ) {
    this.sides = new Int32Array(model.variables.length).fill(-1);
    this.values = new Float64Array(model.variables.length);
  }

  domainOf(variable: number): Domain {
    return this.model.variables[variable].domain;
  }

  /** The variable itself, unless it is a view. */
  rootOf(variable: number): number {
    return this.views.get(variable)?.source ?? variable;
  }

  /** Takes y = ±x + b as a view, so that both share their value literals. Returns whether it is one. */
  absorbView(constraint: Constraint): boolean {
    if (constraint.kind !== "linear" || constraint.variables.length !== 2 || !isFixed(constraint.allowed)) return false;
    const { coefficients, variables, allowed } = constraint;
    const [y, source] = variables;
    if (coefficients[0] !== 1 || Math.abs(coefficients[1]) !== 1 || this.sources.has(y)) return false;
    const scale = -coefficients[1] as 1 | -1;
    const corresponds = sameDomain(shift(this.domainOf(source), allowed[0], scale), this.domainOf(y));
    if (!corresponds || this.views.has(y) || this.views.has(source)) return false;
    this.views.set(y, { source, scale, offset: allowed[0] });
    this.sources.add(source);
    return true;
  }

  /** Offers a literal that is, by a constraint of its own, true exactly when the variable has the value. */
  offerLiteral(variable: number, value: number, literal: number): boolean {
    const known = this.literals.get(variable) ?? new Map<number, number>();
    if (known.has(value) || this.adopted.has(literal >> 1) || this.views.has(variable)) return false;
    if (sizeOf(this.domainOf(variable)) <= 2 || !contains(this.domainOf(variable), value)) return false;
    this.literals.set(variable, known.set(value, literal));
    this.adopted.add(literal >> 1);
    return true;
  }

  /** Ties the offered literals to their variables. */
  *bindOffers(): Generator<void> {
    for (const [variable, offered] of [...this.literals]) {
      const isMost = 4 * offered.size >= sizeOf(this.domainOf(variable));
      if (!((isMost || sizeOf(this.domainOf(variable)) <= 64) && this.channel(variable))) {
        for (const [value, literal] of offered) this.defineLiteral(this.side(variable), value, literal);
      }
      yield;
    }
  }

  /** The positive side. For a Boolean, that is the literal for its being 1. */
  side(variable: number): number {
    if (this.sides[variable] >= 0) return this.sides[variable];
    const domain = this.domainOf(variable);
    const view = this.views.get(variable);
    const side = (this.sides[variable] = this.engine.addVariable(lowest(domain), highest(domain), !view));
    if (view) postEquality(this, [1, -view.scale], [side, this.side(view.source)], view.offset);
    return side;
  }

  sidesOf(variables: readonly number[]): Int32Array {
    return new Int32Array(variables.map((variable) => this.side(variable)));
  }

  /** Keeps the bounds out of the gaps of a domain, unless a channel does. To be called last. */
  excludeGaps(variable: number): void {
    if (this.views.has(variable)) return;
    const [side, domain] = [this.side(variable), this.domainOf(variable)];
    if (this.channels[side >> 1]) return;
    for (let at = 2; at < domain.length; at += 2) this.excludeRange(side, domain[at - 1] + 1, domain[at] - 1, TRUE);
  }

  /** Whether every value of these variables has a literal, or can have one within the budget. */
  canChannel(variables: readonly number[]): boolean {
    let cost = 0;
    for (const variable of variables) {
      const root = this.rootOf(variable);
      const size = sizeOf(this.domainOf(root));
      if (size > MOST_CHANNELLED) return false;
      if (size > 2 && !this.channels[this.sides[root] >> 1]) cost += size;
    }
    return cost <= this.budget.literals;
  }

  /** Spends that many facts of the budget, if there are so many left. */
  affords(facts: number): boolean {
    if (facts > this.budget.facts) return false;
    this.budget.facts -= facts;
    return true;
  }

  /** The literal for variable = value. */
  equals(variable: number, value: number): number {
    const view = this.views.get(variable);
    if (view) return this.equals(view.source, (value - view.offset) * view.scale);
    const domain = this.domainOf(variable);
    if (!Number.isInteger(value) || !contains(domain, value)) return FALSE;
    if (isFixed(domain)) return TRUE;
    if (lowest(domain) === 0 && highest(domain) === 1) return this.side(variable) ^ (1 - value);
    const channel = this.channel(variable);
    if (channel) return channel.literals[channel.rankFrom(value)];
    const known = this.literals.get(variable) ?? new Map<number, number>();
    if (!known.has(value)) {
      this.literals.set(variable, known.set(value, this.newLiteral()));
      this.defineLiteral(this.side(variable), value, known.get(value)!);
    }
    return known.get(value)!;
  }

  newLiteral(): number {
    this.engine.trail.work += 40;
    return this.engine.addVariable(0, 1, false);
  }

  /** One of the literals or facts holds. */
  clause(literals: readonly number[], facts: readonly Fact[] = []): void {
    const { trail, clauses } = this.engine;
    if (this.positions.length < trail.low.length) this.positions = new Int32Array(trail.low.length);
    const flat: number[] = [];
    for (const literal of literals) this.addFact(flat, literal, truthOf(literal));
    for (const fact of facts) this.addFact(flat, fact[0], fact[1]);
    trail.work += 10 * flat.length;
    clauses.add(flat);
  }

  /** If the condition holds, the side lies outside low..high. */
  excludeRange(side: number, low: number, high: number, condition: number): void {
    const below: Fact = [side ^ 1, 1 - low];
    this.clause([condition ^ 1], [below, [side, high + 1]]);
  }

  /** The value of a model variable, once the essential variables are fixed. */
  valueOf(variable: number): number {
    const view = this.views.get(variable);
    return (
      (view ? view.scale * this.valueOf(view.source) + view.offset : this.engine.trail.low[this.sides[variable]]) + 0
    );
  }

  /** Of two facts on one side, a clause needs only the weaker. */
  private addFact(flat: number[], side: number, bound: number): void {
    const at = this.positions[side];
    if (at < flat.length && flat[at] === side) flat[at + 1] = Math.min(flat[at + 1], bound);
    else this.positions[side] = flat.push(side, bound) - 2;
  }

  private defineLiteral(side: number, value: number, literal: number): void {
    this.clause([literal ^ 1], [[side, value]]);
    this.clause([literal ^ 1], [[side ^ 1, -value]]);
    this.excludeRange(side, value, value, literal ^ 1);
  }

  private channel(variable: number): Channel | undefined {
    const { engine } = this;
    const side = this.side(variable);
    if (this.channels[side >> 1] || !this.canChannel([variable])) return this.channels[side >> 1];
    const values = new Float64Array(valuesOf(this.domainOf(variable)));
    const known = this.literals.get(variable);
    const literals = new Int32Array(values.length).map((_, rank) => known?.get(values[rank]) ?? this.newLiteral());
    for (const literal of literals) engine.owner[literal ^ 1] = side >> 1;
    this.budget.literals -= values.length;
    new Channel(engine, side ^ 1, values.map((value) => -value).reverse(), literals.toReversed());
    return (this.channels[side >> 1] = new Channel(engine, side, values, literals));
  }
}
