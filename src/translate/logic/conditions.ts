import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { Origin } from "../../model/origin.js";
import type { Form } from "../../qubo/form.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { cached } from "../../support/collections.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import type { Direction } from "./direction.js";
import { mapped, rectanglesOf, type PairTable } from "./pair-table.js";

/** A statement about the model's variables. Its negation is its negative. It takes no bit until a form of it is asked for. */
export type Condition = number;

export const TRUE: Condition = 1;
export const FALSE: Condition = -1;

/** An integer that follows from the model's variables. */
export interface Quantity {
  /** The range of its true value. */
  readonly low: number;
  readonly high: number;
  /** Given if its tests need no slack: no two of its values are closer than this. */
  readonly step?: number;
  estimate(direction: Direction): Form;
  /** That it is in `set`. */
  test(set: Domain): Condition;
}

export type Statement =
  /** A root with indicators is in `set`. */
  | { readonly kind: "member"; readonly root: QuboVariable; readonly set: Domain }
  | { readonly kind: "bit"; readonly bit: number }
  | { readonly kind: "all"; readonly parts: readonly Condition[] }
  /** One of the exclusive cases for `true` holds. Those for `false` make up its negation. */
  | { readonly kind: "cases"; readonly table?: PairTable; cases(truth: boolean): readonly Condition[] }
  | { readonly kind: "atLeast"; readonly quantity: Quantity; readonly least: number };

/** Conjunctions up to this length are opened where they are part of another. */
export const MAX_OPENED = 8;

/** Makes conditions, and gives equal ones the same number. */
export class Conditions {
  private readonly statements: { statement: Statement; origin: Origin }[] = [];
  private readonly known = new Map<string, Condition>();
  private readonly thresholds = new Map<Quantity, Map<number, Condition>>();

  constructor(private readonly builder: FormulationBuilder) {}

  /** Of the condition or its negation, which must not be a constant. */
  statementOf(condition: Condition): Statement {
    return this.statements[Math.abs(condition) - 2].statement;
  }

  originOf(condition: Condition): Origin {
    return this.statements[Math.abs(condition) - 2].origin;
  }

  /** Whether it compares a number with a bound, and so takes slack. */
  isThreshold(condition: Condition): boolean {
    return Math.abs(condition) !== TRUE && this.statementOf(condition).kind === "atLeast";
  }

  /** The parts of a conjunction, or else the condition alone. */
  partsOf(condition: Condition, limit: number = Infinity): readonly Condition[] {
    const statement = condition > TRUE ? this.statementOf(condition) : undefined;
    return statement?.kind === "all" && statement.parts.length <= limit ? statement.parts : [condition];
  }

  /** The root, and the values that the condition leaves it, if it is a test of one root. */
  membershipOf(condition: Condition): { root: QuboVariable; set: Domain } | undefined {
    const statement = Math.abs(condition) === TRUE ? undefined : this.statementOf(condition);
    if (statement?.kind !== "member") return undefined;
    const { root, set } = statement;
    return { root, set: condition > 0 ? set : domains.subtract(root.domain, set) };
  }

  /** 1 where the condition holds, if it is a function of two roots. */
  tableOf(condition: Condition): PairTable | undefined {
    const statement = Math.abs(condition) === TRUE ? undefined : this.statementOf(condition);
    const table = statement?.kind === "cases" ? statement.table : undefined;
    return table && condition < 0 ? mapped(table, (truth) => 1 - truth) : table;
  }

  /** The variable must have indicators. */
  member(variable: QuboVariable, wanted: Domain): Condition {
    const { root } = variable;
    const set = variable.preimage(wanted);
    if (set.length === 0) return FALSE;
    const others = domains.subtract(root.domain, set);
    if (others.length === 0) return TRUE;
    const [sign, own] = set[0] > others[0] ? [1, set] : [-1, others];
    return sign * this.intern(`${root.index} in ${own}`, () => ({ kind: "member", root, set: own }));
  }

  bit(bit: number): Condition {
    const owner = this.builder.owners.get(bit);
    if (!owner) return this.intern(`bit ${bit}`, () => ({ kind: "bit", bit }));
    const value = domains.valueAtRank(owner.domain, bit - owner.encoding.firstBit);
    return this.member(owner, [value, value]);
  }

  all(conditions: readonly Condition[]): Condition {
    const parts = new Set<Condition>();
    const sets = new Map<QuboVariable, Domain>();
    for (const part of conditions.flatMap((condition) => this.partsOf(condition, MAX_OPENED))) {
      const test = this.membershipOf(part);
      if (test) sets.set(test.root, domains.intersect(test.set, sets.get(test.root) ?? test.set));
      else parts.add(part);
    }
    for (const [root, set] of sets) parts.add(this.member(root, set));
    parts.delete(TRUE);
    const sorted = [...parts].sort((a, b) => Math.abs(a) - Math.abs(b));
    if (sorted.some((part) => part === FALSE || parts.has(-part))) return FALSE;
    if (sorted.length <= 1) return sorted[0] ?? TRUE;
    return this.intern(`all ${sorted}`, () => ({ kind: "all", parts: sorted }));
  }

  any(conditions: readonly Condition[]): Condition {
    return -this.all(conditions.map((condition) => -condition));
  }

  /** See `Statement`. Each list is made only if it is needed. */
  cases(list: (truth: boolean) => readonly Condition[], table?: PairTable): Condition {
    const lists = new Map<boolean, readonly Condition[]>();
    const { origin } = this.builder;
    const cases = (truth: boolean): readonly Condition[] =>
      cached(lists, truth, () => this.builder.at(origin, () => list(truth).filter((each) => each !== FALSE)));
    return this.add({ kind: "cases", table, cases });
  }

  /** The table has 1 where it holds. */
  ofPair(table: PairTable): Condition {
    if (!table.cells.includes(1)) return FALSE;
    if (!table.cells.includes(0)) return TRUE;
    const list = (truth: boolean): Condition[] =>
      rectanglesOf(truth ? table : mapped(table, (value) => 1 - value)).map(({ rows, columns }) =>
        this.all([this.member(table.x, rows), this.member(table.y, columns)]),
      );
    if (table.cells.length === 4) {
      for (const truth of [true, false]) if (list(truth).length === 1) return (truth ? 1 : -1) * list(truth)[0];
    }
    return this.cases(list, table);
  }

  atLeast(quantity: Quantity, least: number): Condition {
    if (least <= quantity.low) return TRUE;
    if (least > quantity.high) return FALSE;
    const known = cached(this.thresholds, quantity, () => new Map<number, Condition>());
    return cached(known, least, () => this.add({ kind: "atLeast", quantity, least }));
  }

  /** That an integer of low..high is in `set`, given the conditions that it reaches each threshold. */
  within([low, high]: Domain, set: Domain, atLeast: (least: number) => Condition): Condition {
    const reaches = (least: number): Condition => (least <= low ? TRUE : least > high ? FALSE : atLeast(least));
    const rangesFor = (truth: boolean): [number, number][] =>
      domains.rangesOf(domains.intersect([low, high], truth ? set : domains.complement(set)));
    const list = (truth: boolean): Condition[] =>
      rangesFor(truth).map(([from, to]) => this.all([reaches(from), -reaches(to + 1)]));
    if (rangesFor(true).length <= 1) return list(true)[0] ?? FALSE;
    return rangesFor(false).length === 1 ? -list(false)[0] : this.cases(list);
  }

  private intern(key: string, make: () => Statement): Condition {
    return cached(this.known, key, () => this.add(make()));
  }

  private add(statement: Statement): Condition {
    return this.statements.push({ statement, origin: this.builder.origin }) + 1;
  }
}
