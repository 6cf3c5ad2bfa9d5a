import type { Analysis } from "../../../analysis/analysis.js";
import { plainSum } from "../../../model/affine.js";
import { BOOLEAN, contains, valuesOf } from "../../../model/domain.js";
import { evaluator } from "../../../model/evaluate.js";
import type { Dependency, Linear } from "../../../model/model.js";
import { appendTo, groupBy, sumOf } from "../../../support/collections.js";
import type { Rewrite } from "../../rewrite.js";
import type { Match, Rule } from "../../rule.js";
import { difference } from "../graphs/arc-bits.js";
import { symbolsOf, tableChains, type Transition } from "./table-chains.js";
import { ACCEPT, START, unrolled, withRunsMerged, type Run } from "./unrolled.js";

interface Automaton extends Match {
  readonly chain: readonly Transition[];
  readonly runs: readonly Run[];
  /** By symbol that only the cost reads: the functions of it by which it does, inputs first. */
  readonly hidden: ReadonlyMap<number, readonly Dependency[]>;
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
      const hidden = new Map<number, Dependency[]>();
      for (const symbol of chain.flatMap(symbolsOf)) {
        const functions = pricedFunctionsOf(symbol, chain, analysis);
        if (functions) hidden.set(symbol, functions);
      }
      const absorbed = [...hidden.values()].flat().map(({ constraint }) => constraint);
      const replaces = [...chain.map(({ table }) => table), ...absorbed];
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
        const functions = hidden.get(symbol);
        if (functions) hide(symbol, functions, readings[step][column], rewrite);
        else channel(symbol, readings[step][column], rewrite);
      });
      if (transition.after !== undefined) rewrite.derive(transition.after, transition.table);
    });
  },
};

function nameOf({ firstStep, word }: Run): string {
  return `run ${word.join(" ")} from step ${firstStep + 1}`;
}

/** The definitions that depend on the symbol alone. Undefined if anything else reads them or it, beside its one step. */
function pricedFunctionsOf(symbol: number, chain: readonly Transition[], analysis: Analysis): Dependency[] | undefined {
  const steps = analysis.constraintsOn(symbol).filter((reader) => chain.some(({ table }) => table === reader));
  if (steps.length > 1) return undefined;
  const functions: Dependency[] = [];
  const pending = [{ variable: symbol, source: steps[0] }];
  for (const { variable, source } of pending) {
    if (analysis.model.variables[variable].encoding) return undefined;
    for (const reader of analysis.constraintsOn(variable).filter((each) => each !== source)) {
      const target = "control" in reader ? reader.control : reader.variables.find((each) => each !== variable);
      const definition = target === undefined || target === variable ? undefined : analysis.definitionOf(target);
      if (definition?.constraint !== reader || definition.inputs.length !== 1) return undefined;
      if (chain.some(({ table }) => table === reader)) return undefined;
      functions.push(definition);
      pending.push({ variable: definition.target, source: reader });
    }
  }
  return functions;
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

/** The runs take over the prices, and decoding computes the symbol and its functions. */
function hide(symbol: number, functions: readonly Dependency[], readings: readonly Reading[], rewrite: Rewrite): void {
  const evaluators = functions.map(({ constraint, target }) => evaluator(constraint, target));
  const prices = new Map<number, number>();
  for (const { bit, value } of readings) {
    const values = new Map([[symbol, value]]);
    functions.forEach(({ target }, position) =>
      values.set(
        target,
        evaluators[position]((each) => values.get(each)!),
      ),
    );
    const entries = [...values];
    if (entries.every(([variable, each]) => Number.isInteger(each) && contains(rewrite.domainOf(variable), each))) {
      prices.set(bit, sumOf(entries.map(([variable, each]) => rewrite.priceOf(variable) * each)));
    } else rewrite.require(plainSum([bit]), [0, 0]);
  }
  const usual = usualPrice([...prices.values()]);
  rewrite.addConstantCost(usual);
  for (const [bit, price] of prices) rewrite.setPrice(bit, rewrite.priceOf(bit) + price - usual);
  const valueOfRuns: Linear = {
    kind: "linear",
    coefficients: [-1, ...readings.map(({ value }) => value)],
    variables: [symbol, ...readings.map(({ bit }) => bit)],
    allowed: [0, 0],
  };
  for (const { target, constraint } of [{ target: symbol, constraint: valueOfRuns }, ...functions]) {
    rewrite.setPrice(target, 0);
    rewrite.derive(target, constraint);
  }
}

/**
 * Exactly one run covers a step, so all may be made cheaper alike. If a good one then costs about nothing, neither a gap
 * in the path nor a second path gains much, and light penalties suffice.
 */
function usualPrice(prices: readonly number[]): number {
  if (prices.length === 0) return 0;
  return Math.round((prices.reduce((a, b) => Math.min(a, b)) + sumOf(prices) / prices.length) / 2);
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
