import type { Support } from "../../analysis/supports.js";
import * as domains from "../../model/domain.js";
import type { Constraint, Model } from "../../model/model.js";
import { formCost, squaredSumsCost } from "../form-cost.js";

// What the uses of a variable ask of it, as flags.
/** Its value, in the objective. */
export const COST = 1;
/** Its value, in a penalty. */
export const VALUE = 2;
/** Tests such as x ≥ 3. */
export const ORDER = 4;
/** Tests such as x = 3. */
export const TEST = 8;
/** An indicator for each value. */
export const INDICATORS = 16;
/** Indicators that are its own bits or a view of another's, as a column of a wide table has. */
export const COLUMN = 32;

/** A function is tabulated over sources of up to this many values, unless it is given as a table. */
export const MAX_TABULATED_VALUES = 256;
/** A variable with more bits than this stands in sums as a binary copy. */
export const MAX_SUMMED_BITS = 256;
/** A sum of gates is squared, so a function that is needed as a number may take only this many. */
export const MAX_SUMMED_GATES = 64;

/** The pairs of values in a function of two sources, and the gates that it takes. */
export interface TableSize {
  readonly cells: number;
  readonly gates: number;
}

/** A function to be tabulated over two sources. */
export interface Tabulation {
  readonly sources: readonly number[];
  readonly gates?: number;
  /** Each gate stands for a row's worth of pairs, and not for one pair. */
  readonly hasRowGates?: boolean;
  /** Without the table, the result would need indicators of its own. */
  readonly savesIndicators?: boolean;
}

/** Collects what forms and operators ask of each variable. The encodings are chosen from it. */
export class Needs {
  /** By variable: the flags, and the number of tests. */
  readonly of: Uint8Array;
  readonly tests: Float64Array;
  readonly tables: TableSize[] = [];

  constructor(
    readonly model: Model,
    readonly supports: readonly Support[],
    /** The sources that are to be domain walls, unless they need indicators. */
    readonly times: ReadonlySet<number>,
    /** On one table. */
    readonly limits: TableSize,
    readonly hasPaperTables: boolean,
  ) {
    this.of = new Uint8Array(model.variables.length);
    this.tests = new Float64Array(model.variables.length);
  }

  ask(variables: readonly number[], need: number, tests: number = 0): void {
    for (const variable of variables) {
      this.of[variable] |= need;
      this.tests[variable] += tests;
    }
  }

  askForTable({ sources, gates = 0 }: Tabulation): void {
    this.tables.push({ cells: this.cellsOf(sources), gates });
    this.ask(sources, INDICATORS);
  }

  /** Whether the table is within the limits, and costs less than squared sums would. */
  affordsTable({ kind }: Constraint, { sources, gates = 0, hasRowGates, savesIndicators }: Tabulation): boolean {
    const height = this.sizeOf(sources[0]);
    const width = this.sizeOf(sources[1]);
    const cells = height * width;
    const longest = Math.max(height, width);
    if (cells > this.limits.cells || gates > this.limits.gates) return false;
    if (kind === "table") return true;
    if (longest > MAX_TABULATED_VALUES) return false;
    const couplers = cells / 2 + gates * (hasRowGates ? longest ** 2 / 8 : 3);
    const summedBits = savesIndicators ? 2 * (height + width) : Math.log2(cells);
    return formCost(height + width + gates, couplers, 1) <= squaredSumsCost(2, summedBits, height + width);
  }

  /** Whether a variable that is a sum of so many gates would be squared in a penalty, and is too long for that. */
  isSquaredOver(variable: number, gates: number): boolean {
    return (this.of[variable] & VALUE) > 0 && this.sizeOf(variable) > 2 && gates > MAX_SUMMED_GATES;
  }

  /** The number of its values. */
  sizeOf(variable: number): number {
    return domains.sizeOf(this.model.variables[variable].domain);
  }

  /** The number of tuples of their values. */
  cellsOf(variables: readonly number[]): number {
    return variables.reduce((cells, variable) => cells * this.sizeOf(variable), 1);
  }
}
