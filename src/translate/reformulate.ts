import * as domains from "../model/domain.js";
import type { Domain } from "../model/domain.js";
import type * as ir from "../model/model.js";
import {
  describeOrigin,
  sumRange,
  type Constraint,
  type Model,
  type Origin,
  type Relation,
  type Variable,
} from "../model/model.js";
import { QuboError } from "../support/errors.js";
import { cellCount, forEachTuple, identifiesRows, project, rowCount } from "./rows.js";

/** A reified table with no more tuples than this becomes a plain one, with the control as a column. */
const MAX_TABULATED = 2 ** 14;
/** Above this size, a variable is not worth one bit for each value just to rule a few of them out. */
const MAX_INDICATED = 2 ** 12;
/** The widest range of values for which the annealer keeps counters. */
const MAX_COUNTED = 2 ** 24;
/** An all-different is written pair by pair to save bits up to the first size, and if it must be up to the second. */
const FEW_VARIABLES = 64;
const MAX_PAIRWISE = 500;

export interface WorkingModel extends Model {
  /** The model's variables come first. Those added after them have an origin. */
  readonly variables: readonly (Variable & { readonly origin?: Origin })[];
}

/** Restates the constraints that have no penalty of their own, or a smaller one in another form. */
export function reformulate(model: Model, paperTables: boolean): WorkingModel {
  const rewriter = new Rewriter(model, paperTables);
  for (const constraint of model.constraints) rewriter.rewrite(constraint);
  return { ...model, variables: rewriter.variables, constraints: rewriter.constraints };
}

class Rewriter {
  readonly variables: (Variable & { origin?: Origin })[];
  readonly constraints: Constraint[] = [];
  private readonly tests = new Map<string, number>();

  constructor(
    model: Model,
    private readonly paperTables: boolean,
  ) {
    this.variables = [...model.variables];
  }

  rewrite(constraint: Constraint): void {
    const { origin } = constraint;
    if (constraint.kind === "reifiedTable") this.reifiedTable(constraint, origin);
    else if (constraint.kind === "reifiedLinear" && constraint.half) this.implication(constraint, origin);
    else if (constraint.kind === "allDifferent" && this.isWide(constraint)) this.pairwise(constraint, origin);
    else if (constraint.kind === "table" && !this.paperTables) this.table(constraint);
    else this.constraints.push(constraint);
  }

  private table(table: ir.Table & Constraint): void {
    const { variables, origin } = table;
    if (table.forbidden && this.domainsOf(variables).some((domain) => domains.sizeOf(domain) > MAX_INDICATED)) {
      for (const matches of this.cellTests(table, origin)) {
        this.add({ kind: "linear", ...count(matches), allowed: [0, matches.length - 1] }, origin);
      }
      return;
    }
    // A column that identifies the row does the selector's work, and the others are functions of it.
    const mayHaveKey = !table.forbidden && variables.length > 2;
    const key = mayHaveKey ? variables.findIndex((_, column) => identifiesRows(table, [column])) : -1;
    if (key < 0) this.constraints.push(table);
    else {
      variables.forEach((defines, column) => {
        if (column === key) return;
        const rows = project(table, [key, column]);
        this.constraints.push({ ...table, variables: [variables[key], defines], rows, defines });
      });
    }
  }

  private reifiedTable(table: ir.ReifiedTable, origin: Origin): void {
    const { variables, control, half } = table;
    const columns = this.domainsOf(variables);
    if (cellCount(columns) > MAX_TABULATED) {
      const all = variables.length;
      const rows = this.cellTests(table, origin).map((matches) => this.test(count(matches), [all, all], origin));
      const relation = { ...count(rows), allowed: domains.range(1, rowCount(table)), control, half };
      return this.rewrite({ kind: "reifiedLinear", ...relation, origin });
    }
    const cells: number[] = [];
    forEachTuple(table.rows, columns, (tuple, listed) => {
      if (listed) cells.push(...tuple, 1);
      if (half || !listed) cells.push(...tuple, 0);
    });
    const rows = Float64Array.from(cells);
    this.rewrite({
      kind: "table",
      variables: [...variables, control],
      rows,
      forbidden: false,
      origin,
      defines: control,
    });
  }

  /** control ≤ [sum in allowed]. A one-sided bound on several terms needs only a large coefficient instead. */
  private implication(relation: ir.ReifiedLinear, origin: Origin): void {
    const { coefficients, variables, allowed, control } = relation;
    const [low, high] = sumRange(relation, this.variables);
    if (variables.length > 1 && allowed.length === 2 && (allowed[0] === low || allowed[1] === high)) {
      const lift = allowed[0] === low ? high - allowed[1] : low - allowed[0];
      const sum = { coefficients: [...coefficients, lift], variables: [...variables, control] };
      return this.add({ kind: "linear", ...sum, allowed: [low, high] }, origin);
    }
    const holds = this.test({ coefficients, variables }, allowed, origin);
    this.add({ kind: "linear", coefficients: [1, -1], variables: [holds, control], allowed: [0, 1] }, origin);
  }

  /** Whether one disequation for each pair takes far fewer bits than one bit for each value. */
  private isWide({ variables }: ir.AllDifferent): boolean {
    const columns = this.domainsOf(variables);
    const low = columns.reduce((least, domain) => Math.min(least, domains.lowest(domain)), Infinity);
    const span = columns.reduce((most, domain) => Math.max(most, domains.highest(domain) - low), 1);
    const oneHotBits = columns.reduce((bits, domain) => bits + domains.sizeOf(domain), 0);
    const isSparse = span > 4096 + 64 * oneHotBits;
    const savesBits = oneHotBits > 4 * variables.length ** 2 * Math.log2(2 * span);
    return span > MAX_COUNTED || (variables.length <= FEW_VARIABLES && (isSparse || savesBits));
  }

  private pairwise({ variables, except }: ir.AllDifferent, origin: Origin): void {
    if (variables.length > MAX_PAIRWISE) {
      const cause = `${describeOrigin(origin)} has over ${MAX_PAIRWISE} variables, whose values span over ${MAX_COUNTED}`;
      throw new QuboError(`${cause}. Tighten their domains`, origin);
    }
    const different = domains.complement([0, 0]);
    variables.forEach((x, position) => {
      for (const y of variables.slice(0, position)) {
        const difference = { coefficients: [1, -1], variables: [x, y] };
        if (except.length === 0) this.add({ kind: "linear", ...difference, allowed: different }, origin);
        else {
          const ways = [this.test(difference, different, origin), this.test(count([x]), except, origin)];
          this.add({ kind: "linear", ...count(ways), allowed: [1, 2] }, origin);
        }
      }
    });
  }

  /** For each row, a Boolean for each column that says whether it matches. */
  private cellTests(table: ir.Rows, origin: Origin): number[][] {
    return Array.from({ length: rowCount(table) }, (_, row) =>
      table.variables.map((variable, column) => {
        const value = table.rows[row * table.variables.length + column];
        return this.test(count([variable]), [value, value], origin);
      }),
    );
  }

  /** A Boolean that equals [sum in allowed]. */
  private test(sum: ir.Sum, allowed: Domain, origin: Origin): number {
    const key = `${sum.coefficients};${sum.variables};${allowed}`;
    let control = this.tests.get(key);
    if (control === undefined) {
      control = this.variables.push({ name: "test", domain: domains.BOOLEAN, introduced: true, origin }) - 1;
      this.tests.set(key, control);
      this.constraints.push({ kind: "reifiedLinear", ...sum, allowed, control, half: false, origin, defines: control });
    }
    return control;
  }

  private add(relation: Relation, origin: Origin): void {
    this.constraints.push({ ...relation, origin });
  }

  private domainsOf(variables: readonly number[]): Domain[] {
    return variables.map((variable) => this.variables[variable].domain);
  }
}

function count(variables: readonly number[]): ir.Sum {
  return { coefficients: variables.map(() => 1), variables };
}
