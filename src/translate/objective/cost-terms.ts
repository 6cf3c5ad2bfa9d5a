import { ceilingOf, combine, constantForm, floorOf, pairsAmong, type Form } from "../../qubo/form.js";
import type { Terms } from "../../qubo/terms.js";
import type { QuboVariable } from "../../qubo/variable.js";
import type { FormulationBuilder } from "../formulation-builder.js";
import { splitTable } from "../logic/pair-table.js";
import { levelled } from "../sums/normal-sum.js";
import { CostTables, shareOfTables, type Share } from "./cost-tables.js";

/** Collects the objective as a polynomial in bits. */
export class CostTerms {
  readonly tables = new CostTables();
  private readonly linear: [number, Form][] = [];
  private readonly shares: Share[] = [];

  addConstant(value: number): void {
    this.addLinear(1, constantForm(value));
  }

  addLinear(scale: number, form: Form): void {
    this.linear.push([scale, form]);
  }

  addProduct(scale: number, a: Form, b: Form): void {
    const corners = [floorOf(a), ceilingOf(a)].flatMap((end) => [end * floorOf(b), end * ceilingOf(b)]);
    this.shares.push({
      floor: a === b && scale > 0 ? 0 : Math.min(...corners.map((corner) => scale * corner)),
      couplers: () => (a === b ? pairsAmong(a.bits.length) : a.bits.length * b.bits.length),
      expand: (terms) => (a === b ? terms.square(a, scale) : terms.product(a, b, scale)),
    });
  }

  /** scale·f·(f − 1)/2, for a positive scale. */
  addTriangle(scale: number, form: Form): void {
    this.shares.push({
      floor: 0,
      couplers: () => pairsAmong(form.bits.length),
      expand: (terms) => terms.triangle(form, scale),
    });
  }

  /**
   * The least cost of each one-hot variable, and of each row and column of a table, is moved into the constant, which
   * raises the floor. Centred tables lose their means instead, and so pull less on the encodings.
   */
  finish(builder: FormulationBuilder, cliques: Iterable<readonly QuboVariable[]>): Share {
    const shares = [...this.shares];
    const isWide = this.tables.all.some(({ cells }) => cells.length > 4);
    const isCentred = isWide && builder.recipe.takesOnTrial("centred costs");
    if (isCentred) for (const roots of cliques) this.addConstant(this.tables.centreOn(roots));
    shares.push(this.splitTables(isCentred ? mean : least));
    const linear = levelled(builder, combine(this.linear), (ascending) => ascending[0]);
    return {
      floor: shares.reduce((sum, { floor }) => sum + floor, floorOf(linear)),
      couplers: () => shares.reduce((sum, share) => sum + share.couplers(), 0),
      expand(terms: Terms): void {
        terms.linear(linear);
        for (const share of shares) share.expand(terms);
      },
    };
  }

  /** Moves `level` of each row and column to the linear terms, and returns what is left of the tables. */
  private splitTables(level: (line: number[]) => number): Share {
    const byRoot = new Map<QuboVariable, number[]>();
    const addTo = (root: QuboVariable, amounts: number[]): void => {
      const totals = byRoot.get(root);
      if (totals) amounts.forEach((amount, rank) => (totals[rank] += amount));
      else byRoot.set(root, amounts);
    };
    const rests = this.tables.all.map((table) => {
      const { ofRows, ofColumns, rest } = splitTable(table, level);
      addTo(table.x, ofRows);
      addTo(table.y, ofColumns);
      return rest;
    });
    for (const [root, totals] of byRoot) this.addLinear(1, root.categorical.tabulate(totals));
    return shareOfTables(rests);
  }
}

function least(line: readonly number[]): number {
  return line.reduce((a, b) => Math.min(a, b));
}

function mean(line: readonly number[]): number {
  return Math.round(line.reduce((a, b) => a + b) / line.length);
}
