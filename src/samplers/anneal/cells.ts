import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import { Expression } from "../../qubo/expression.js";
import type { Factors } from "../../qubo/factored.js";
import { inputsOf, type Formula } from "../../qubo/formula.js";
import type { Primitive } from "../../qubo/primitives/primitive.js";
import type { QuboVariable } from "../../qubo/variable.js";

/** The widest root for which a view is kept as a table. */
const MAX_TABLE_SPAN = 2 ** 18;

/** A formula whose result the annealer keeps up to date: a variable's value, a penalty or the objective. */
export interface Cell {
  readonly formula: Exclude<Formula, { kind: "collisions" }>;
  readonly target?: QuboVariable;
  /** The position of the penalty in the QUBO. */
  readonly penalty?: number;
  /** The variables that must be up to date for it, without constants. */
  readonly reads: readonly QuboVariable[];
  /** Above that of every cell it reads. */
  level: number;
  /** Whether the energy depends on it. The others are computed only to give out a state. */
  live: boolean;
}

export interface Counter {
  readonly penalty: number;
  readonly variables: readonly QuboVariable[];
  readonly except: Domain;
}

export interface Plan {
  /** Definitions, inputs first; then penalties; then the objective, if there is one. */
  readonly cells: readonly Cell[];
  readonly counters: readonly Counter[];
  /** The affine views that nothing reads by name. They need no cell. */
  readonly unread: readonly QuboVariable[];
}

/** What has to be computed, and in which order. `kept` are the primitives that moves keep at zero. */
export function planCells(factors: Factors, kept: ReadonlySet<Primitive>): Plan {
  const defining = new Array<Cell | undefined>(factors.variables.length);
  const defineView = (target: QuboVariable): Cell =>
    (defining[target.index] ??= cellOf(viewFormula(target), { target }));
  for (const variable of factors.variables) if (variable.view.kind !== "affine") defineView(variable);
  for (const { target, formula } of factors.definitions) defining[target.index] = cellOf(formula(), { target });
  const counters: Counter[] = [];
  const costs: Cell[] = [];
  factors.penalties.forEach(({ primitive, implied }, penalty) => {
    if (implied || kept.has(primitive)) return;
    const formula = primitive.energy();
    if (formula.kind === "collisions") counters.push({ penalty, variables: formula.variables, except: formula.except });
    else costs.push(cellOf(formula, { penalty }));
  });
  if (factors.objective) costs.push(cellOf({ kind: "sum", sum: factors.objective }, {}));
  for (const cell of [...defining, ...costs]) cell?.reads.filter(({ isRoot }) => !isRoot).forEach(defineView);
  const definitions = inOrder(defining);
  const markLive = (variables: readonly QuboVariable[]): void => {
    for (const cell of variables.map(({ index }) => defining[index])) if (cell) cell.live = true;
  };
  for (const { variables } of counters) markLive(variables.map(carrierOf));
  for (const cell of costs) cell.live = true;
  for (const cell of [...costs, ...definitions.toReversed()]) if (cell.live) markLive(cell.reads);
  const unread = factors.variables.filter(({ isRoot, index }) => !isRoot && !defining[index]);
  return { cells: [...definitions, ...costs], counters, unread };
}

/** Sums and counters read an affine view straight from its root. */
export function carrierOf(variable: QuboVariable): QuboVariable {
  return variable.view.kind === "affine" ? variable.root : variable;
}

function cellOf(formula: Formula, role: Pick<Cell, "target" | "penalty">): Cell {
  if (formula.kind === "collisions") throw new Error("collisions define no variable");
  if (formula.kind === "custom")
    return { formula, ...role, reads: [...new Set(formula.inputs)], level: 0, live: false };
  const sum = folded(formula.sum);
  const steered = formula.kind === "lookup" && formula.steer ? inputsOf(formula) : [];
  return { formula: { ...formula, sum }, ...role, reads: [...sum.variables, ...steered], level: 0, live: false };
}

/** The same sum over distinct carriers. */
function folded({ terms, constant }: Expression): Expression {
  const merged = new Map<QuboVariable, number>();
  for (const [a, variable] of terms) {
    const { view, low, high } = variable;
    if (low === high && variable.isRoot) constant += a * low;
    else {
      const carrier = carrierOf(variable);
      constant += view.kind === "affine" ? a * view.offset : 0;
      merged.set(carrier, (merged.get(carrier) ?? 0) + a * (view.kind === "affine" ? view.scale : 1));
    }
  }
  const carriers = [...merged].filter(([, a]) => a !== 0);
  return new Expression(
    carriers.map(([variable, a]) => [a, variable]),
    constant,
  );
}

function viewFormula(variable: QuboVariable): Formula {
  const { view, root } = variable;
  if (view.kind === "affine") return { kind: "sum", sum: new Expression([[view.scale, root]], view.offset) };
  if (view.kind === "member") return { kind: "member", sum: Expression.of(root), set: view.set };
  if (root.high - root.low > MAX_TABLE_SPAN) {
    return { kind: "custom", inputs: [root], evaluate: (values) => variable.at(values[root.index]) };
  }
  const table = new Float64Array(root.high - root.low + 1);
  domains.valuesOf(root.domain).forEach((value, rank) => (table[value - root.low] = view.results[rank]));
  return { kind: "lookup", sum: new Expression([[1, root]], -root.low), table };
}

/** Sets the levels, and sorts by them. */
function inOrder(defining: readonly (Cell | undefined)[]): Cell[] {
  const cells = defining.filter((cell) => cell !== undefined);
  const readers = new Map<Cell, Cell[]>(cells.map((cell) => [cell, []]));
  const waiting = new Map<Cell, number>();
  for (const cell of cells) {
    const sources = cell.reads.map(({ index }) => defining[index]).filter((source) => source !== undefined);
    for (const source of sources) readers.get(source)?.push(cell);
    waiting.set(cell, sources.length);
  }
  const ordered = cells.filter((cell) => waiting.get(cell) === 0);
  for (const source of ordered) {
    for (const reader of readers.get(source) ?? []) {
      const left = (waiting.get(reader) ?? 0) - 1;
      reader.level = source.level + 1;
      waiting.set(reader, left);
      if (left === 0) ordered.push(reader);
    }
  }
  if (ordered.length < cells.length) throw new Error("the definitions form a cycle");
  return ordered;
}
