import { Option } from "commander";
import { integerIn } from "../../src/cli/flag-values.js";
import { compile, decode, expand, flattenMiniZinc, type CompileOptions } from "../../src/index.js";
import type { Value } from "./common.js";
import { anneal, type Effort, type PlainQubo } from "./plain-annealer.js";

export interface Result {
  readonly bits: number;
  /** Reads that end at the optimum. */
  readonly optimal: number;
}

export function effortOptions(): Option[] {
  return [
    new Option("--reads <count>", "anneals for each QUBO").argParser(integerIn(1)).default(300),
    new Option("--sweeps <count>", "in each anneal").argParser(integerIn(2)).default(1000),
    new Option("--seed <seed>", "of the annealer").argParser(integerIn(1)).default(1),
  ];
}

export function measure(qubo: PlainQubo, value: Value, optimum: number, effort: Effort): Result {
  const values = Array.from(anneal(qubo, effort), value);
  return { bits: qubo.bits, optimal: values.filter((each) => each === optimum).length };
}

/** The QUBO that a MiniZinc file compiles to. */
export async function measureModel(
  file: string,
  weights: CompileOptions["weights"],
  optimum: number,
  effort: Effort,
): Promise<Result> {
  const qubo = compile(await flattenMiniZinc([file]), { weights });
  const value: Value = (sample) => {
    const { solution } = decode(qubo, sample);
    return solution && (solution.objective ?? 0);
  };
  return measure(expand(qubo), value, optimum, effort);
}
