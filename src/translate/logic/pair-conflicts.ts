import { fromValues, intersect, rankOf, sizeOf, valuesOf } from "../../model/domain.js";
import { PairBlock } from "../../qubo/gadgets/pair-block.js";
import type { Conflict } from "../../qubo/shapes/conflicts.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { appendTo, cached } from "../../support/collections.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import { rectanglesOf, transposed, type PairTable } from "./pair-table.js";
import { staircase } from "./staircase.js";

/** About this many triples of values are looked at. */
const MAX_INFERENCE_WORK = 2 ** 27;

/** Charges pairs of values, and remembers which pairs are ruled out, so that nothing is spent on them again. */
export class PairConflicts {
  readonly distinctRoots: (readonly QuboVariable[])[] = [];
  private readonly masks = new Map<string, Uint8Array>();
  private readonly charged: [QuboVariable, QuboVariable][] = [];
  /** By root: the all-differents that it is in. */
  private readonly cliques = new Map<QuboVariable, object[]>();

  constructor(private readonly builder: FormulationBuilder) {}

  /** Says that some other penalty keeps these roots apart. */
  noteDistinct(roots: readonly QuboVariable[]): void {
    this.distinctRoots.push(roots);
    for (const root of roots) appendTo(this.cliques, root, roots);
  }

  /** The table with NaN in each cell that is ruled out. */
  masked(table: PairTable): PairTable {
    if (this.masks.size === 0 && this.cliques.size === 0) return table;
    const mask = this.maskOf(table);
    return { ...table, cells: table.cells.map((value, cell) => (mask[cell] ? NaN : value)) };
  }

  /** Rules out the cells with 1. The root x must come before y. */
  forbid(table: PairTable): void {
    const news = this.masked(table);
    if (!news.cells.includes(1)) return;
    const { x, y } = table;
    const pairs = x.categorical.signed || y.categorical.signed ? staircaseOf(table) : products(news);
    if (pairs) this.builder.forbidPairs("conflicting pairs", pairs);
    else this.builder.chargeGadget(block(news));
    this.charged.push([x, y]);
    const mask = this.maskOf(table);
    table.cells.forEach((value, cell) => (mask[cell] |= value));
  }

  /** Whether x = u and y = v are known not to hold together. */
  excludes(x: QuboVariable, u: number, y: QuboVariable, v: number): boolean {
    if (x === y) return u !== v;
    if (x.index > y.index) return this.excludes(y, v, x, u);
    return this.maskOf({ x, y })[rankOf(x.domain, u) * sizeOf(y.domain) + rankOf(y.domain, v)] === 1;
  }

  /** Also rules out the pairs that leave no value to a third root: x < y and y < z say much of x and z. */
  infer(): void {
    const neighbours = new Map<QuboVariable, Set<QuboVariable>>();
    const link = (x: QuboVariable, y: QuboVariable): void => {
      cached(neighbours, x, () => new Set()).add(y);
      cached(neighbours, y, () => new Set()).add(x);
    };
    for (const [x, y] of this.charged) link(x, y);
    let work = 0;
    for (const [middle, around] of neighbours) {
      const values = valuesOf(middle.domain);
      const ends = [...around].sort((a, b) => a.index - b.index);
      work += ends.reduce((sum, { domain }) => sum + sizeOf(domain), 0) ** 2 * values.length;
      if (work > MAX_INFERENCE_WORK) return;
      const open = ends.map((end) =>
        valuesOf(end.domain).map((u) => values.map((value) => !this.excludes(end, u, middle, value))),
      );
      ends.forEach((y, j) =>
        ends.slice(0, j).forEach((x, i) => {
          const mask = this.maskOf({ x, y });
          mask.forEach((isOut, cell) => {
            const [from, to] = [open[i][Math.floor(cell / open[j].length)], open[j][cell % open[j].length]];
            if (isOut || from.some((isOpen, rank) => isOpen && to[rank])) return;
            mask[cell] = 1;
            link(x, y);
          });
        }),
      );
    }
  }

  private maskOf({ x, y }: Pick<PairTable, "x" | "y">): Uint8Array {
    const key = `${x.index} ${y.index}`;
    let mask = this.masks.get(key);
    if (mask) return mask;
    this.masks.set(key, (mask = new Uint8Array(sizeOf(x.domain) * sizeOf(y.domain))));
    if (this.cliques.get(x)?.some((clique) => this.cliques.get(y)?.includes(clique))) {
      for (const value of valuesOf(intersect(x.domain, y.domain))) {
        mask[rankOf(x.domain, value) * sizeOf(y.domain) + rankOf(y.domain, value)] = 1;
      }
    }
    return mask;
  }
}

function products(table: PairTable): Conflict[] {
  const { x, y } = table;
  return rectanglesOf(table).map(({ rows, columns }) => [x.indicator(rows), y.indicator(columns)]);
}

function staircaseOf(given: PairTable): Conflict[] | undefined {
  const { x, y, cells } = given.x.categorical.signed ? given : transposed(given);
  const columns = valuesOf(y.domain);
  const sets = valuesOf(x.domain).map((_, row) =>
    fromValues(columns.filter((_, column) => cells[row * columns.length + column] === 1)),
  );
  return staircase(x, y, sets);
}

function block({ x, y, cells }: PairTable): PairBlock {
  const width = sizeOf(y.domain);
  const cost = (u: number, v: number): number => cells[rankOf(x.domain, u) * width + rankOf(y.domain, v)] || 0;
  return new PairBlock(x, y, { cost, rewards: false });
}
