import type { Analysis } from "../../../analysis/analysis.js";
import { dataflowOf } from "../../../analysis/dataflow.js";
import { localChecksOf, neighbourhoodsIn, type Neighbourhood } from "../../../analysis/neighbourhoods.js";
import { cellCount } from "../../../model/rows.js";
import { defineByRows, type Row } from "../../define-by-rows.js";
import type { Rewrite } from "../../rewrite.js";
import type { Keeps, Match } from "../../rule.js";

// What the rules share that make a source a function of one or two others.

export interface SmallFunction extends Match {
  readonly target: number;
  readonly inputs: readonly number[];
  readonly rows: readonly Row[];
}

export interface Tabulated {
  readonly rows: readonly Row[];
  readonly keeps: Keeps;
}

/** The most tuples of one and of two inputs, and of inputs and target together. */
const MAX_ROWS = [0, 256, 4096];
const MAX_CELLS = 2 ** 17;

/**
 * Tries `tabulate` on the neighbourhoods of each source, those that a compiler introduced first. No target of a match
 * is an input of another, so that the new definitions have no cycle.
 */
export function* findSmallFunctions(
  analysis: Analysis,
  tabulate: (target: number, neighbourhood: Neighbourhood) => Tabulated | undefined,
): Generator<SmallFunction> {
  const { variables } = analysis.model;
  const dataflow = dataflowOf(analysis);
  const localChecks = localChecksOf(analysis);
  const [targets, allInputs] = [new Set<number>(), new Set<number>()];
  const candidates = [...localChecks.keys()]
    .filter((source) => !variables[source].encoding)
    .sort((a, b) => Number(variables[b].introduced) - Number(variables[a].introduced) || b - a);
  for (const target of candidates) {
    if (allInputs.has(target)) continue;
    for (const neighbourhood of neighbourhoodsIn(localChecks.get(target)!)) {
      const { inputs, checks } = neighbourhood;
      const tuples = cellCount(inputs.map((input) => analysis.domainOf(input)));
      if (tuples > MAX_ROWS[inputs.length] || tuples * analysis.sizeOf(target) > MAX_CELLS) continue;
      // A definition that can fail stays, for the sake of its readers.
      const replaces = checks.filter((check) => !dataflow.asDefinition(check));
      if ((replaces.length === 0 && inputs.length > 1) || inputs.some((input) => targets.has(input))) continue;
      const found = tabulate(target, neighbourhood);
      // A table of two inputs that rules some pairs out costs no less than the checks did.
      if (!found || found.rows.length === 0 || (inputs.length > 1 && found.rows.length < tuples)) continue;
      targets.add(target);
      inputs.forEach((input) => allInputs.add(input));
      yield { ...found, replaces, target, inputs };
      break;
    }
  }
}

export function applySmallFunction({ target, inputs, rows }: SmallFunction, rewrite: Rewrite): void {
  defineByRows(target, inputs, rows, rewrite);
}
