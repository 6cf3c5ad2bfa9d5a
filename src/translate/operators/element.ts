import type { ConstraintOfKind } from "../../analysis/analysis.js";
import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { combine, floorOf, type Form } from "../../qubo/form.js";
import { cached, sumOf } from "../../support/collections.js";
import type { Condition } from "../logic/conditions.js";
import { OVER, scaledBy, type Direction } from "../logic/direction.js";
import { literalsOf, MAX_PLAIN_GATES, sumOfProducts, type Literals } from "../logic/literals.js";
import { COST, INDICATORS, ORDER, TEST, VALUE } from "../plan/needs.js";
import { levelled } from "../sums/normal-sum.js";
import type { Operator } from "./operator.js";

/** An element is tested value by value while that takes at most this many gates. */
const MAX_ELEMENT_GATES = 2 ** 12;

/** Σ [index = p]·entry p */
export const element: Operator<ConstraintOfKind<"element">> = {
  appliesTo: (constraint) => constraint.kind === "element",

  ask({ index }, variables, need, needs) {
    needs.ask([index], INDICATORS);
    if (need & (ORDER | TEST)) needs.ask(variables, need & ~COST, 1);
    else needs.ask(variables, VALUE);
  },

  wantsOwnBits: ({ variables }, target, needs) =>
    needs.isSquaredOver(target, sumOf(variables.map((entry) => Math.log2(needs.sizeOf(entry))))),

  meaning({ index, variables }, _, translation) {
    const { conditions, quantities } = translation;
    const positions = domains.valuesOf(translation.domainOf(index));
    const entries = positions.map((position) => variables[position - 1]);
    const isAt = translation.casesOf(index);
    const cells = sumOf(entries.map((entry) => domains.sizeOf(translation.domainOf(entry))));
    const isIndicated = cells <= MAX_ELEMENT_GATES && entries.every((entry) => translation.quantity(entry).step);

    const tests = new Map<string, Condition>();
    const casesFor = (set: Domain, truth: boolean): Condition[] =>
      positions.map((position, k) =>
        conditions.all([isAt(position), (truth ? 1 : -1) * translation.test(entries[k], set)]),
      );
    const test = (set: Domain): Condition =>
      cached(tests, `${set}`, () => conditions.cases((truth) => casesFor(set, truth)));
    // Even an entry of few values may have many gates, if it is itself a look-up.
    const mostBits = cells > MAX_PLAIN_GATES ? 0 : MAX_PLAIN_GATES;
    const factorsAt = (position: number, k: number): [Literals, Literals] => [
      [[1, isAt(position)]],
      literalsOf(translation, entries[k], mostBits),
    ];
    const estimate = (direction: Direction): Form =>
      sumOfProducts(translation, positions.map(factorsAt)).estimate(direction);
    return quantities.make(translation.unionOf(entries), estimate, test, isIndicated ? 1 : undefined);
  },

  /** Each entry's cost is taken above the least that any entry can have, so that no product is negative. */
  addCost({ index, variables }, price, terms, translation) {
    const isAt = translation.casesOf(index);
    const positions = domains.valuesOf(translation.domainOf(index));
    const costs = positions.map((position) => {
      const estimate = translation.quantity(variables[position - 1]).estimate(scaledBy(price, OVER));
      return levelled(translation.builder, combine([[price, estimate]]), (ascending) => ascending[0]);
    });
    const least = costs.reduce((floor, cost) => Math.min(floor, floorOf(cost)), Infinity);
    terms.addConstant(least);
    positions.forEach((position, k) =>
      terms.addProduct(1, translation.gates.witness(isAt(position)), combine([[1, costs[k]]], -least)),
    );
    return true;
  },
};
