import * as domains from "../../model/domain.js";
import type { Domain } from "../../model/domain.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { carrierOf, type Cell, type Counter, type Plan } from "./cells.js";
import { ListsBuilder, type Lists } from "./lists.js";

/** What a cell does with its sum. */
export const enum Op {
  /** Clamps it to low..high. */
  Clamp,
  Inside,
  Outside,
  Square,
  Triangle,
  Linear,
  Lookup,
  /** Calls its function instead. */
  Call,
}

export type Evaluator = (values: Float64Array, sum: number) => number;

const NO_TABLE = new Float64Array(0);
/** The widest root whose views are listed by value. */
const MAX_LISTED_SPAN = 2 ** 16;

/**
 * A plan laid out in typed arrays. The annealer's state is one array of slots: the variables' values, then each
 * cell's sum, each penalty's result, and one count for each value of each counter.
 */
export class Network {
  readonly cells: readonly Cell[];
  readonly counters: readonly Counter[];
  readonly unread: readonly QuboVariable[];
  /** How many of the cells, from the first on, define a variable. */
  readonly definitions: number;
  /** The cells that the energy does not depend on. */
  readonly idle: readonly number[];
  /** The cell of the objective, or −1. */
  readonly objective: number;
  readonly slots: number;
  /** The slot of cell 0's sum; the others follow. */
  readonly firstSum: number;
  readonly firstCount: number;

  // By cell.
  readonly op: Uint8Array;
  readonly output: Int32Array;
  readonly level: Int32Array;
  readonly low: Float64Array;
  readonly high: Float64Array;
  /** What a call of its function costs. */
  readonly work: Int32Array;
  readonly tables: Float64Array[] = [];
  readonly evaluators: Evaluator[] = [];
  /** The variables of each cell's sum with their coefficients, or its inputs. */
  readonly terms: Lists;

  // By variable.
  /** The cell that defines it, or −1. */
  readonly definer: Int32Array;
  /** The annealer narrows the objective variable's. */
  readonly domains: Domain[];
  /** The live cells that read it, with its coefficient. */
  readonly readers: Lists;
  /** Views that differ from their usual result at one of its values are in list listBase + value, unless NaN. */
  readonly listBase: Float64Array;
  readonly viewsByValue: Lists;
  /** Its places in counters, by number, with their scale. */
  readonly places: Lists;

  // By place: the carrier at `value` counts in slot placeBase + placeScale·value.
  readonly placeVariable: number[] = [];
  readonly placeCounter: number[] = [];
  readonly placeBase: Float64Array;
  readonly placeScale: Float64Array;
  /** By counter: value v is counted in slot base + v, from slot `first` up to slot `end`. */
  readonly counterSlots: { base: number; first: number; end: number; firstPlace: number }[] = [];

  constructor(
    readonly variables: readonly QuboVariable[],
    { cells, counters, unread }: Plan,
  ) {
    this.cells = cells;
    this.counters = counters;
    this.unread = unread;
    this.definitions = cells.filter(({ target }) => target).length;
    this.idle = [...cells.keys()].filter((cell) => !cells[cell].live);
    this.objective = cells.findIndex(({ target, penalty }) => !target && penalty === undefined);
    this.firstSum = variables.length;
    this.domains = variables.map(({ domain }) => domain);
    this.definer = new Int32Array(variables.length).fill(-1);
    this.op = new Uint8Array(cells.length);
    this.output = new Int32Array(cells.length);
    this.low = new Float64Array(cells.length);
    this.high = new Float64Array(cells.length);
    this.work = Int32Array.from(cells, ({ formula }) => 2 + ((formula.kind === "custom" && formula.work) || 0) / 2);
    const costLevel = (cells[this.definitions - 1]?.level ?? -1) + 1;
    this.level = Int32Array.from(cells, ({ target, level }) => (target ? level : costLevel));
    let slots = this.firstSum + cells.length;
    cells.forEach(({ target }, cell) => {
      this.output[cell] = target ? target.index : slots++;
      if (target) this.definer[target.index] = cell;
      this.encode(cell);
    });

    this.listBase = new Float64Array(variables.length).fill(NaN);
    [this.terms, this.readers, this.viewsByValue] = this.connect();

    this.firstCount = slots;
    const places = new ListsBuilder();
    const [bases, scales]: number[][] = [[], []];
    counters.forEach(({ variables: members }, counter) => {
      const low = members.reduce((least, member) => Math.min(least, member.low), Infinity);
      const high = members.reduce((most, member) => Math.max(most, member.high), low);
      const base = slots - low;
      this.counterSlots.push({ base, first: slots, end: (slots += high - low + 1), firstPlace: bases.length });
      for (const member of members) {
        const { scale, offset } = member.view.kind === "affine" ? member.view : { scale: 1, offset: 0 };
        places.add(carrierOf(member).index, bases.length, scale);
        this.placeVariable.push(carrierOf(member).index);
        this.placeCounter.push(counter);
        bases.push(base + offset);
        scales.push(scale);
      }
    });
    this.places = places.build(variables.length);
    this.placeBase = Float64Array.from(bases);
    this.placeScale = Float64Array.from(scales);
    this.slots = slots;
  }

  /** Sets a cell's operation. A definition is clamped to its variable's present domain. */
  encode(cell: number): void {
    const { formula, target } = this.cells[cell];
    const domain = target ? this.domains[target.index] : domains.INTEGERS;
    const set = (op: Op, [low, high]: Domain): void => {
      this.op[cell] = op;
      this.low[cell] = low;
      this.high[cell] = high;
    };
    const call = (evaluate: Evaluator): void => {
      set(Op.Call, [domains.lowest(domain), domains.highest(domain)]);
      const gapless = domain.length === 2 || !target?.isRoot;
      this.evaluators[cell] = gapless ? evaluate : (values, sum) => domains.nearest(domain, evaluate(values, sum));
    };
    const narrowed = target !== undefined && domain !== target.domain;
    this.tables[cell] = NO_TABLE;
    this.evaluators[cell] = sumItself;
    switch (formula.kind) {
      case "sum":
        return domain.length === 2 ? set(Op.Clamp, domain) : call(sumItself);
      case "member": {
        const others = domains.subtract([formula.sum.low, formula.sum.high], formula.set);
        if (!narrowed && formula.set.length === 2) return set(Op.Inside, formula.set);
        if (!narrowed && others.length === 2) return set(Op.Outside, others);
        return call((_, sum) => (domains.contains(formula.set, sum) ? 1 : 0));
      }
      case "excess":
        return set({ square: Op.Square, triangle: Op.Triangle, linear: Op.Linear }[formula.shape], [
          formula.low,
          formula.high,
        ]);
      case "lookup":
        this.tables[cell] = formula.table;
        return narrowed ? call((_, sum) => formula.table[sum]) : set(Op.Lookup, domain);
      case "custom":
        return call(formula.evaluate);
    }
  }

  private connect(): [terms: Lists, readers: Lists, viewsByValue: Lists] {
    const [terms, readers, byValue] = [new ListsBuilder(), new ListsBuilder(), new ListsBuilder()];
    let lists = 0;
    this.cells.forEach(({ formula, reads, live, target }, cell) => {
      const inputs = formula.kind === "custom" ? reads.map((input) => [0, input] as const) : formula.sum.terms;
      const unusual = live && target ? unusualValues(target) : undefined;
      for (const [coefficient, { index, low, high }] of inputs) {
        if (low < high) terms.add(cell, index, coefficient);
        if (live && !unusual) readers.add(index, cell, coefficient);
      }
      if (!unusual || !target) return;
      const { index, low, high } = target.root;
      if (Number.isNaN(this.listBase[index])) {
        this.listBase[index] = lists - low;
        lists += high - low + 1;
      }
      for (const value of domains.valuesOf(unusual)) byValue.add(this.listBase[index] + value, cell);
    });
    return [terms.build(this.cells.length), readers.build(this.variables.length), byValue.build(lists)];
  }
}

function sumItself(_: Float64Array, sum: number): number {
  return sum;
}

/** For a test such as x = 3, the few values of the root at which it needs to be looked at. */
function unusualValues({ view, root }: QuboVariable): Domain | undefined {
  if (view.kind !== "member" || root.high - root.low > MAX_LISTED_SPAN) return undefined;
  const few = domains.sizeOf(root.domain) / 3;
  return [view.set, domains.subtract(root.domain, view.set)].find((values) => domains.sizeOf(values) <= few);
}
