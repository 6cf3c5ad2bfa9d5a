import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { isCategorical } from "../../qubo/encodings/encoding.js";
import { ceilingOf, combine, floorOf, type Form } from "../../qubo/form.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { cached } from "../../support/collections.js";
import { FALSE, TRUE, type Condition, type Conditions, type Quantity } from "./conditions.js";
import { scaledBy, type Direction } from "./direction.js";
import type { Gates } from "./gates.js";
import { mapped, rectanglesOf, splitTable, type PairTable } from "./pair-table.js";

export type QuantityTerm = readonly [coefficient: number, quantity: Quantity];

/** The most two-valued terms whose sum is tested case by case. */
const MAX_TREE_TERMS = 3;
/** Two terms with at most this many values are compared value by value. */
export const MAX_COMPARED_VALUES = 16;

/** Makes quantities out of variables, conditions and other quantities. */
export class Quantities {
  constructor(
    private readonly conditions: Conditions,
    private readonly gates: Gates,
  ) {}

  /** Keeps each estimate, and tests by thresholds unless given a better way. */
  make(range: Domain, estimate: (direction: Direction) => Form, test?: Quantity["test"], step?: number): Quantity {
    const [low, high] = [domains.lowest(range), domains.highest(range)];
    const estimates: Form[] = [];
    const quantity: Quantity = {
      low,
      high,
      step,
      estimate: (direction) => (estimates[direction] ??= estimate(direction)),
      test:
        test ??
        ((set) => this.conditions.within([low, high], set, (least) => this.conditions.atLeast(quantity, least))),
    };
    return quantity;
  }

  /** The same number, known by a penalty elsewhere to lie in `domain`. */
  within(quantity: Quantity, domain: Domain): Quantity {
    const known = domains.intersect(domain, [quantity.low, quantity.high]);
    if (known.length === 0) return quantity;
    const test = (set: Domain): Condition => {
      const own = domains.intersect(set, known);
      if (own.length === 0) return FALSE;
      return domains.sameDomain(own, known) ? TRUE : quantity.test(widened(own, known));
    };
    const step = quantity.step && (domains.sizeOf(known) === 2 ? domains.highest(known) - known[0] : quantity.step);
    return this.make(known, quantity.estimate, test, step);
  }

  ofForm(form: Form): Quantity {
    return this.make([floorOf(form), ceilingOf(form)], () => form);
  }

  ofVariable(variable: QuboVariable): Quantity {
    const { domain, low, high } = variable;
    if (!isCategorical(variable.encoding)) return this.make(domain, () => variable.value());
    const step = domains.sizeOf(domain) === 2 ? high - low : 1;
    return this.make(
      domain,
      () => variable.value(),
      (set) => this.conditions.member(variable, set),
      step,
    );
  }

  /** 1 if it holds, and 0 if not. */
  ofCondition(condition: Condition): Quantity {
    const test = (set: Domain): Condition => {
      const [no, yes] = [domains.contains(set, 0), domains.contains(set, 1)];
      if (no === yes) return yes ? TRUE : FALSE;
      return yes ? condition : -condition;
    };
    return this.make(domains.BOOLEAN, (direction) => this.gates.estimate(condition, direction), test, 1);
  }

  /** A gate for each rectangle of equal values, once the part that is linear has been taken out. */
  ofPair(table: PairTable, range: Domain): Quantity {
    const { conditions } = this;
    const { x, y } = table;
    const tests = new Map<string, Condition>();
    const truthTable = (set: Domain): PairTable => mapped(table, (value) => Number(domains.contains(set, value)));
    const test = (set: Domain): Condition => cached(tests, `${set}`, () => conditions.ofPair(truthTable(set)));
    const estimate = (direction: Direction): Form => {
      const { ofRows, ofColumns, rest } = splitTable(table, commonest);
      const products = rectanglesOf(rest).map(({ value, rows, columns }): [number, Form] => {
        const both = conditions.all([conditions.member(x, rows), conditions.member(y, columns)]);
        return [value, this.gates.estimate(both, scaledBy(value, direction))];
      });
      return combine([[1, x.categorical.tabulate(ofRows)], [1, y.categorical.tabulate(ofColumns)], ...products]);
    };
    return this.make(range, estimate, test, 1);
  }

  /** a − b */
  difference(a: Quantity, b: Quantity): Quantity {
    return this.sum([
      [1, a],
      [-1, b],
    ]);
  }

  /** constant + Σ coefficient·quantity */
  sum(terms: readonly QuantityTerm[], constant: number = 0): Quantity {
    const { conditions } = this;
    const end = (side: number): number =>
      terms.reduce((sum, [a, each]) => sum + a * (a * side > 0 ? each.high : each.low), constant);
    const [low, high] = [end(-1), end(1)];
    const estimate = (direction: Direction): Form =>
      combine(
        terms.map(([a, each]) => [a, each.estimate(scaledBy(a, direction))]),
        constant,
      );
    if (terms.length === 1) {
      const [[a, only]] = terms;
      return this.make(
        [low, high],
        estimate,
        (set) => only.test(domains.affinePreimage(set, a, constant)),
        only.step && only.step * Math.abs(a),
      );
    }
    // Next to either end of its range, a sum only asks whether each term is at that end.
    const leastStep = terms.reduce((least, [a, { step = 0 }]) => Math.min(least, Math.abs(a) * step), Infinity);
    const allAt = (side: number): Condition =>
      conditions.all(terms.map(([a, each]) => each.test(a * side > 0 ? [each.high, Infinity] : [-Infinity, each.low])));
    const atLeast = (least: number): Condition => {
      if (least - low <= leastStep) return -allAt(-1);
      return high - least < leastStep ? allAt(1) : conditions.atLeast(sum, least);
    };
    const isSmallPair =
      terms.length === 2 && terms.every(([, each]) => each.step && each.high - each.low < MAX_COMPARED_VALUES);
    const hasDecisionTree =
      terms.length <= MAX_TREE_TERMS && terms.every(([, each]) => each.step === each.high - each.low);
    const test = (set: Domain): Condition => {
      const own = domains.intersect(set, [low, high]);
      const isThreshold = own.length === 2 && (own[0] === low || own[1] === high);
      const shifted = domains.shift(set, -constant);
      if (hasDecisionTree)
        return this.byCubes(terms, shifted, isThreshold) ?? conditions.within([low, high], set, atLeast);
      if (isSmallPair && !isThreshold && own.length > 0) return this.byValues(terms, shifted);
      return conditions.within([low, high], set, atLeast);
    };
    const sum = this.make([low, high], estimate, test);
    return sum;
  }

  /** A test of two terms, as a case for each value of the narrower. */
  private byValues(terms: readonly QuantityTerm[], set: Domain): Condition {
    const [[a, x], [b, y]] = terms.toSorted(([, p], [, q]) => p.high - p.low - (q.high - q.low));
    return this.conditions.cases((truth) =>
      domains
        .valuesOf([x.low, x.high])
        .map((u) =>
          this.conditions.all([x.test([u, u]), (truth ? 1 : -1) * y.test(domains.affinePreimage(set, b, a * u))]),
        ),
    );
  }

  /** A test of a few two-valued terms, as the leaves of their decision tree. A threshold is better than many leaves. */
  private byCubes(terms: readonly QuantityTerm[], set: Domain, isThreshold: boolean): Condition | undefined {
    const sorted = terms.toSorted(([a, x], [b, y]) => Math.abs(b) * (y.high - y.low) - Math.abs(a) * (x.high - x.low));
    const cubes = (truth: boolean, from: number, sum: number): Condition[][] => {
      const totals = sorted
        .slice(from)
        .reduce((all, [a, { low, high }]) => all.flatMap((each) => [each + a * low, each + a * high]), [sum]);
      const hits = totals.filter((total) => domains.contains(set, total) === truth).length;
      if (hits === 0 || hits === totals.length) return hits === 0 ? [] : [[]];
      const [a, quantity] = sorted[from];
      return [quantity.low, quantity.high].flatMap((value) =>
        cubes(truth, from + 1, sum + a * value).map((cube) => [quantity.test([value, value]), ...cube]),
      );
    };
    const list = (truth: boolean): Condition[] => cubes(truth, 0, 0).map((cube) => this.conditions.all(cube));
    const [yes, no] = [list(true), list(false)];
    if (yes.length <= 1) return yes[0] ?? FALSE;
    if (no.length <= 1) return -(no[0] ?? FALSE);
    return isThreshold ? undefined : this.conditions.cases((truth) => (truth ? yes : no));
  }
}

/** `set`, with those gaps of `domain` filled in that leave it fewer ends to test. */
function widened(set: Domain, domain: Domain): Domain {
  const others = domains.subtract(domain, set);
  const gaps = domains.rangesOf(domains.complement(others));
  return domains.fromRanges(gaps.filter((gap) => domains.intersect(gap, set).length > 0));
}

/** The first on a tie. */
function commonest(values: readonly number[]): number {
  const counts = new Map<number, number>();
  for (const value of values) counts.set(value, (counts.get(value) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}
