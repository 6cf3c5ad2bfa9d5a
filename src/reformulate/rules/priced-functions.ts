import type { Analysis } from "../../analysis/analysis.js";
import { contains, valuesOf } from "../../model/domain.js";
import { evaluator } from "../../model/evaluate.js";
import type { Constraint, Dependency } from "../../model/model.js";
import { sumOf } from "../../support/collections.js";
import type { Rewrite } from "../rewrite.js";

/** A variable that only the cost reads, by itself or through functions of it alone. */
export interface PricedFunctions {
  readonly variable: number;
  /** Inputs first. */
  readonly functions: readonly Dependency[];
  /** By value at which all the functions are defined: what it costs. */
  readonly prices: ReadonlyMap<number, number>;
}

/** Undefined if any other constraint reads the variable or one of its functions, but for those that are `replaced`. */
export function pricedFunctionsOf(
  variable: number,
  replaced: (reader: Constraint) => boolean,
  analysis: Analysis,
): PricedFunctions | undefined {
  const functions: Dependency[] = [];
  const pending: { input: number; source?: Constraint }[] = [{ input: variable }];
  for (const { input, source } of pending) {
    if (analysis.model.variables[input].encoding) return undefined;
    for (const reader of analysis.constraintsOn(input).filter((each) => each !== source && !replaced(each))) {
      const target = "control" in reader ? reader.control : reader.variables.find((each) => each !== input);
      const definition = target === undefined || target === input ? undefined : analysis.definitionOf(target);
      if (definition?.constraint !== reader || definition.inputs.length !== 1) return undefined;
      functions.push(definition);
      pending.push({ input: definition.target, source: reader });
    }
  }
  return { variable, functions, prices: pricesOf(variable, functions, analysis) };
}

function pricesOf(variable: number, functions: readonly Dependency[], analysis: Analysis): Map<number, number> {
  const evaluators = functions.map(({ constraint, target }) => evaluator(constraint, target));
  const prices = new Map<number, number>();
  for (const value of valuesOf(analysis.domainOf(variable))) {
    const values = new Map([[variable, value]]);
    functions.forEach(({ target }, position) =>
      values.set(
        target,
        evaluators[position]((input) => values.get(input)!),
      ),
    );
    const entries = [...values];
    if (entries.every(([each, result]) => Number.isInteger(result) && contains(analysis.domainOf(each), result)))
      prices.set(value, sumOf(entries.map(([each, result]) => analysis.priceOf(each) * result)));
  }
  return prices;
}

/** Once the variable is derived and others bear its prices, leaves its functions to decoding. */
export function deriveFunctions({ variable, functions }: PricedFunctions, rewrite: Rewrite): void {
  rewrite.setPrice(variable, 0);
  for (const { target, constraint } of functions) {
    rewrite.setPrice(target, 0);
    rewrite.derive(target, constraint);
  }
}
