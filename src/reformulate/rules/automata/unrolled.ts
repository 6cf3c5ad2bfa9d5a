import { rowCount } from "../../../model/rows.js";
import { appendTo, cached, groupBy } from "../../../support/collections.js";
import { symbolsOf, type Transition } from "./table-chains.js";

/** An arc of the unrolled automaton, which may span several steps. */
export interface Run {
  readonly from: number;
  readonly to: number;
  readonly firstStep: number;
  /** For each of its steps, the values of that step's symbols. */
  readonly word: readonly (readonly number[])[];
}

export const START = 0;
export const ACCEPT = 1;

/** The balance of a node takes a coupler for each pair of its arcs, so merging stops at this many. */
const MAX_DEGREE = 12;

/** The accepted words are the paths from START to ACCEPT. States of one step with the same future are one node. */
export function unrolled(chain: readonly Transition[]): Run[] {
  const layers: Run[][] = [];
  let nodes = ACCEPT + 1;
  let nodeOfState = new Map([[0, ACCEPT]]);
  for (const [firstStep, transition] of [...chain.entries()].reverse()) {
    const moves = movesOf(transition).filter(({ after }) => nodeOfState.has(after));
    const ahead = nodeOfState;
    const nodeOfFuture = new Map<string, number>();
    const layer: Run[] = [];
    nodeOfState = new Map();
    for (const [state, own] of groupBy(moves, ({ before }) => before)) {
      const arcs = own.map(({ after, values }) => ({ to: ahead.get(after)!, firstStep, word: [values] }));
      const future = arcs.map(({ to, word }) => `${word} ${to}`).sort();
      const node = cached(nodeOfFuture, future.join(";"), () => {
        const from = firstStep === 0 ? START : nodes++;
        for (const arc of arcs) layer.push({ ...arc, from });
        return from;
      });
      nodeOfState.set(state, node);
    }
    layers.push(layer);
  }
  const reached = new Set([START]);
  const runs: Run[] = [];
  for (const run of layers.reverse().flat()) {
    if (!reached.has(run.from)) continue;
    reached.add(run.to);
    runs.push(run);
  }
  return runs;
}

/** The rows of the table. A missing state counts as 0. */
function movesOf(transition: Transition): { before: number; after: number; values: number[] }[] {
  const { table, before, after } = transition;
  const { variables, rows } = table;
  const symbols = symbolsOf(transition);
  return Array.from({ length: rowCount(table) }, (_, row) => {
    const cell = (variable: number | undefined): number =>
      variable === undefined ? 0 : rows[row * variables.length + variables.indexOf(variable)];
    return { before: cell(before), after: cell(after), values: symbols.map(cell) };
  });
}

/** A node with one way in or one way out is passed over by longer runs, which saves an arc and a balance. */
export function withRunsMerged(runs: readonly Run[]): Run[] {
  const all = new Set<Run>();
  const entering = new Map<number, Run[]>();
  const leaving = new Map<number, Run[]>();
  const add = (run: Run): void => {
    all.add(run);
    appendTo(entering, run.to, run);
    appendTo(leaving, run.from, run);
  };
  const present = (lists: Map<number, Run[]>, node: number): Run[] =>
    lists.get(node)?.filter((run) => all.has(run)) ?? [];
  const degreeOf = (node: number): number => present(entering, node).length + present(leaving, node).length;
  runs.forEach(add);

  for (const node of new Set(runs.map(({ to }) => to))) {
    const [into, outOf] = [present(entering, node), present(leaving, node)];
    if (node === ACCEPT || (into.length > 1 && outOf.length > 1)) continue;
    const gained = into.length + outOf.length - 2;
    const neighbour = into.length === 1 ? into[0].from : outOf[0].to;
    if (gained > 0 && degreeOf(neighbour) + gained > MAX_DEGREE) continue;
    for (const run of [...into, ...outOf]) all.delete(run);
    for (const first of into) {
      for (const second of outOf) add({ ...first, to: second.to, word: [...first.word, ...second.word] });
    }
  }
  return [...all].sort((a, b) => a.firstStep - b.firstStep);
}
