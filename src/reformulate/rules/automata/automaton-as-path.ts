import type { Analysis } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import { BOOLEAN, valuesOf } from "../../../model/domain.js";
import type { Constraint, Dependency } from "../../../model/model.js";
import { appendTo, groupBy } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { difference } from "../graphs/arc-bits.js";
import { deriveFunctions, pricedFunctionsOf, type PricedFunctions } from "../priced-functions.js";
import { usualPrice } from "../usual-price.js";
import { symbolsOf, tableChains, type Transition } from "./table-chains.js";
import { ACCEPT, START, unrolled, withRunsMerged, type Run } from "./unrolled.js";

interface Automaton extends Match {
  readonly chain: readonly Transition[];
  readonly runs: readonly Run[];
  readonly hidden: ReadonlyMap<number, PricedFunctions>;
}

/** A run's Boolean, and the value that the run gives to a symbol. */
interface Reading {
  readonly bit: number;
  readonly value: number;
}

const MIN_STEPS = 3;

/**
 * A chain of tables that hand on a state, as `regular` gives, is one unit of flow through the unrolled automaton: a bit
 * for each run, and Σ runs in = Σ runs out at each node. The states take no bits, nor does a symbol that only the cost
 * reads. Any other is tied to the runs by [symbol = v] = Σ runs that read v there.
 */
export const automatonAsPath: Rule<Automaton> = {
  name: "automaton as path",
  keeps: "all solutions",
  optional: "on",

  *find(analysis, { keepTables }) {
    for (const chain of keepTables ? [] : tableChains(analysis)) {
      const reading = chain.filter(
        ({ before, after, table }) => ![before, after].includes(undefined) && table.variables.length > 2,
      );
      if (chain.length < MIN_STEPS || reading.length === 0) continue;
      const hidden = hiddenSymbols(chain, analysis);
      const absorbed = [...hidden.values()].flatMap(({ functions }) => functions.map(({ constraint }) => constraint));
      // The runs take the origin of the first, and a chain may begin with a table that is not the automaton's.
      const replaces = [...new Set([...reading, ...chain].map(({ table }) => table)), ...absorbed];
      yield { replaces, chain, runs: withRunsMerged(unrolled(chain)), hidden };
    }
  },

  apply({ chain, runs, hidden }, rewrite) {
    const bits = new Map(runs.map((run) => [run, rewrite.addVariable(nameOf(run), BOOLEAN)]));
    requireFlow(bits, rewrite);
    const readings = chain.map((transition) => symbolsOf(transition).map((): Reading[] => []));
    for (const [{ firstStep, word }, bit] of bits) {
      word.forEach((values, offset) =>
        values.forEach((value, column) => readings[firstStep + offset][column].push({ bit, value })),
      );
    }
    chain.forEach((transition, step) => {
      symbolsOf(transition).forEach((symbol, column) => {
        const priced = hidden.get(symbol);
        if (priced) hide(priced, readings[step][column], rewrite);
        else channel(symbol, readings[step][column], rewrite);
      });
      if (transition.after !== undefined) rewrite.derive(transition.after, transition.table);
    });
  },
};

function nameOf({ firstStep, word }: Run): string {
  return `run ${word.join(" ")} from step ${firstStep + 1}`;
}

/** The symbols that one step reads, and otherwise only the cost. */
function hiddenSymbols(chain: readonly Transition[], analysis: Analysis): Map<number, PricedFunctions> {
  const hidden = new Map<number, PricedFunctions>();
  const tables = new Set<Constraint>(chain.map(({ table }) => table));
  for (const transition of chain) {
    for (const symbol of symbolsOf(transition)) {
      const priced = pricedFunctionsOf(symbol, (reader) => reader === transition.table, analysis);
      const isShared = ({ target, constraint }: Dependency): boolean =>
        tables.has(constraint) || transition.table.variables.includes(target);
      if (priced && !priced.functions.some(isShared)) hidden.set(symbol, priced);
    }
  }
  return hidden;
}

function requireFlow(bits: ReadonlyMap<Run, number>, rewrite: Rewrite): void {
  const entering = new Map<number, number[]>();
  const leaving = new Map<number, number[]>();
  for (const [{ from, to }, bit] of bits) {
    appendTo(leaving, from, bit);
    appendTo(entering, to, bit);
  }
  rewrite.require(plainSum(leaving.get(START) ?? []), [1, 1]);
  for (const [node, into] of entering) {
    rewrite.add(difference(into, leaving.get(node) ?? [], node === ACCEPT ? [1, 1] : [0, 0]));
  }
}

/**
 * The runs take over the prices, and decoding computes the symbol and its functions. Exactly one run covers the step, so
 * all may be made cheaper alike. Neither a gap in the path nor a second path then gains much, and light penalties suffice.
 */
function hide(priced: PricedFunctions, readings: readonly Reading[], rewrite: Rewrite): void {
  const { variable, prices } = priced;
  const usual = usualPrice(readings.flatMap(({ value }) => prices.get(value) ?? []));
  rewrite.addConstantCost(usual);
  for (const { bit, value } of readings) {
    const price = prices.get(value);
    if (price === undefined) rewrite.require(plainSum([bit]), [0, 0]);
    else rewrite.setPrice(bit, rewrite.priceOf(bit) + price - usual);
  }
  const variables = readings.map(({ bit }) => bit);
  rewrite.deriveAffine(variable, { coefficients: readings.map(({ value }) => value), variables, constant: 0 });
  deriveFunctions(priced, rewrite);
}

function channel(symbol: number, readings: readonly Reading[], rewrite: Rewrite): void {
  const byValue = groupBy(readings, ({ value }) => value);
  const values = valuesOf(rewrite.domainOf(symbol));
  // Of two values, one tells the other.
  for (const value of values.length === 2 ? values.slice(1) : values) {
    const isValue = rewrite.test(plainSum([symbol]), [value, value]);
    const bits = byValue.get(value)?.map(({ bit }) => bit) ?? [];
    rewrite.add(difference([isValue], bits, [0, 0]));
  }
}
