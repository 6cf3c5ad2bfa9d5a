import type { Analysis, ConstraintOfKind } from "../../../analysis/analysis.js";
import { identifiesRows } from "../../../model/rows.js";

type Table = ConstraintOfKind<"table">;

/** One step of a deterministic automaton. The table's other variables are the symbols that it reads. */
export interface Transition {
  readonly table: Table;
  /** The states. The first step has none before it, and the last none after it. */
  readonly before?: number;
  readonly after?: number;
}

/** The longest chains of tables in which each hands the next a state that nothing else reads. */
export function tableChains(analysis: Analysis): Transition[][] {
  const tables = analysis.constraintsOf("table").filter(({ forbidden }) => !forbidden);
  const allowed = new Set<unknown>(tables);
  const isState = (variable: number): boolean => {
    const readers = analysis.constraintsOn(variable);
    const isFree = analysis.priceOf(variable) === 0 && !analysis.model.variables[variable].encoding;
    return isFree && readers.length === 2 && readers.every((reader) => allowed.has(reader));
  };
  const used = new Set<Table>();

  /** The step onwards: to a state that the table decides, and the unused table that reads it. */
  const onwards = (table: Table): [number, Table] | undefined => {
    for (const state of table.variables.filter(isState).toReversed()) {
      const next = analysis.constraintsOn(state).find((reader) => reader !== table) as Table;
      const others = [...table.variables.keys()].filter((column) => table.variables[column] !== state);
      if (!used.has(next) && identifiesRows(table, others)) return [state, next];
    }
    return undefined;
  };

  const chains: Transition[][] = [];
  for (const first of tables) {
    if (used.has(first)) continue;
    const chain: Transition[] = [];
    let step: [number | undefined, Table] | undefined = [undefined, first];
    while (step) {
      const [before, table]: [number | undefined, Table] = step;
      used.add(table);
      step = onwards(table);
      chain.push({ table, before, after: step?.[0] });
    }
    chains.push(chain);
  }
  return chains;
}

export function symbolsOf({ table, before, after }: Transition): number[] {
  return table.variables.filter((variable) => variable !== before && variable !== after);
}
