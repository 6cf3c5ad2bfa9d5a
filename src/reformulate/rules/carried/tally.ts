import type { Analysis } from "../../../analysis/analysis.js";
import { allowedBy } from "../../../analysis/differences.js";
import * as domains from "../../../model/domain.js";
import type { Domain } from "../../../model/domain.js";
import type { Carried } from "./carried-values.js";
import type { AlongArcs, Arc, Tour } from "./tours.js";

/** What an arc makes of the value at its head: this amount, by itself or added to the value at its tail. */
export interface Transfer {
  readonly amount: number;
  readonly isAdded: boolean;
}

/** Undefined unless each customer has one of the values, and each arc speaks only of those at its ends. */
export function tallyOf(group: AlongArcs, tour: Tour, analysis: Analysis): Tally | undefined {
  const { values, differences } = group.carried;
  const variables = variablesOf(group, tour);
  if (!variables || differences.some(({ maximum }) => maximum)) return undefined;
  const isOneToOne = variables.size === values.length && new Set(variables.values()).size === values.length;
  if (!isOneToOne || tour.depots.length === 0) return undefined;
  const tally = new Tally(group, tour, variables, analysis);
  return tour.arcs.every((arc) => tally.isReadable(arc)) ? tally : undefined;
}

/** By node: the variable that is in every difference of two on its arcs, and that is no other node's. */
function variablesOf(group: AlongArcs, { arcs, customers }: Tour): Map<number, number> | undefined {
  const candidates = new Map(customers.map((node) => [node, group.carried.values]));
  const narrow = (node: number, among: readonly number[]): void =>
    void candidates.set(
      node,
      (candidates.get(node) ?? among).filter((variable) => among.includes(variable)),
    );
  for (const arc of arcs) {
    for (const { variable, minus } of group.differencesOn(...arc))
      if (minus !== undefined) arc.forEach((node) => narrow(node, [variable, minus]));
  }
  const variables = new Map<number, number>();
  for (const [node, own] of [...candidates].sort(([, a], [, b]) => a.length - b.length)) {
    const taken = new Set(variables.values());
    const left = own.filter((variable) => !taken.has(variable));
    // Where no arc joins a customer to another value, the arcs into it name its variable alone.
    const isNamed = (variable: number): boolean =>
      arcs.some((arc) => arc[1] === node && group.differencesOn(...arc).some((each) => each.variable === variable));
    const [variable] = left.length > 1 ? left.filter(isNamed) : left;
    if (variable === undefined) return undefined;
    variables.set(node, variable);
  }
  return variables;
}

/** A value at each node of a tour, and the least that the arc into that node allows of it. */
export class Tally {
  readonly carried: Carried;
  /** The depots' nodes whose variable is the value at the end of a route. At any other depot it is a free start. */
  readonly finals: ReadonlySet<number>;
  private readonly customers: ReadonlySet<number>;

  constructor(
    private readonly group: AlongArcs,
    readonly tour: Tour,
    /** By node. */
    readonly variables: ReadonlyMap<number, number>,
    private readonly analysis: Analysis,
  ) {
    this.carried = group.carried;
    this.customers = new Set(tour.customers);
    const carrying = tour.arcs.filter((arc) => group.differencesOn(...arc).some(({ minus }) => minus !== undefined));
    const isFinal = ([from, to]: Arc): boolean => this.customers.has(from) && !this.customers.has(to);
    this.finals = new Set(carrying.filter(isFinal).map(([, to]) => to));
  }

  transferOn(arc: Arc): Transfer {
    const [from, to] = arc;
    if (!this.isCarriedInto(to)) return { amount: this.startAt(to), isAdded: false };
    const rise = domains.lowest(this.rises(arc));
    if (this.customers.has(from)) return { amount: rise, isAdded: true };
    const byItself = domains.lowest(this.allowedOn(arc, this.variables.get(to)));
    return { amount: Math.max(byItself, this.startAt(from) + rise), isAdded: false };
  }

  /** Whether the arc's transfer meets all its conditions, from each of these values at a customer, or from a depot's start. */
  allows(arc: Arc, atCustomer: Domain): boolean {
    const [from, to] = arc;
    const { amount, isAdded } = this.transferOn(arc);
    const start = this.startAt(from);
    const tails = this.customers.has(from) ? atCustomer : [start, start];
    const heads = isAdded ? domains.shift(tails, amount) : [amount, amount];
    const rises = isAdded ? [amount, amount] : domains.shift(tails, amount, -1);
    return (
      domains.isSubset(tails, this.allowedOn(arc, this.tailOf(from))) &&
      domains.isSubset(heads, this.allowedOn(arc, this.variables.get(to))) &&
      domains.isSubset(rises, this.rises(arc))
    );
  }

  /** The greatest value at a customer from which the arc may be taken. */
  highestBefore(arc: Arc): number {
    const { amount, isAdded } = this.transferOn(arc);
    const [tail, head] = arc.map((node) => domains.highest(this.allowedOn(arc, this.variables.get(node))));
    return isAdded ? Math.min(tail, head - amount) : tail;
  }

  get hasFreeStart(): boolean {
    return this.variables.size > this.customers.size + this.finals.size;
  }

  /** The tour leaves the variables no choice. */
  get isUnique(): boolean {
    const isSettled = (arc: Arc): boolean =>
      domains.isFixed(this.customers.has(arc[0]) ? this.rises(arc) : this.allowedOn(arc, this.variables.get(arc[1])));
    return !this.hasFreeStart && this.tour.arcs.every((arc) => !this.isCarriedInto(arc[1]) || isSettled(arc));
  }

  isReadable(arc: Arc): boolean {
    const ends = [this.tailOf(arc[0]), this.variables.get(arc[1])];
    const isOnEnds = this.group
      .differencesOn(...arc)
      .every(({ variable, minus }) => ends.includes(variable) && (minus === undefined || ends.includes(minus)));
    return isOnEnds && Number.isFinite(this.transferOn(arc).amount);
  }

  private isCarriedInto(node: number): boolean {
    return this.customers.has(node) || this.finals.has(node);
  }

  /** The variable that the arcs out of the node read. */
  private tailOf(node: number): number | undefined {
    return this.finals.has(node) ? undefined : this.variables.get(node);
  }

  private startAt(node: number): number {
    const variable = this.tailOf(node);
    return variable === undefined ? 0 : domains.lowest(this.analysis.domainOf(variable));
  }

  /** The variable at the head less that at the tail. */
  private rises([from, to]: Arc): Domain {
    const [tail, head] = [this.tailOf(from), this.variables.get(to)];
    if (tail === undefined || head === undefined) return domains.INTEGERS;
    return allowedBy(this.group.differencesOn(from, to), head, tail);
  }

  private allowedOn(arc: Arc, variable: number | undefined): Domain {
    if (variable === undefined) return domains.INTEGERS;
    return domains.intersect(this.analysis.domainOf(variable), allowedBy(this.group.differencesOn(...arc), variable));
  }
}
