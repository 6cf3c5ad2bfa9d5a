import * as domains from "../../model/domain.js";
import { scopeOf, type Constraint } from "../../model/model.js";
import { cellCount, mergeBlocks, plainBlocks } from "../../model/rows.js";
import type { QuboVariable } from "../../qubo/variable.js";
import { sumOf } from "../../support/collections.js";
import { isTabulable, supportOf } from "../logic/tabulator.js";
import type { Translation } from "../translation.js";
import type { PenaltyForm } from "./penalty-form.js";

/** The most tuples that are tried. */
const MAX_CELLS = 1024;

/** A formula on three or four sources is a nogood for each block of rows that violates it, if it would take more gates. */
export const violatingRows: PenaltyForm = {
  appliesTo(constraint, needs): constraint is Constraint {
    if (!isTabulable(constraint) || constraint.kind === "table") return false;
    const { sources = [] } = supportOf(constraint, needs.supports);
    return sources.length >= 3 && needs.cellsOf(sources) <= MAX_CELLS;
  },

  draft(constraint, translation) {
    const roots = translation.rootsOf(supportOf(constraint, translation.plan.supports));
    const gates = sumOf(scopeOf(constraint).map((variable) => gatesFor(variable, translation)));
    if (!roots || gates === 0) return undefined;
    const rows = rowsAt(translation.tabulator.violationsOf(constraint, roots), roots);
    const blocks = mergeBlocks(plainBlocks(rows, roots.length), roots.length);
    if (blocks.length > gates) return undefined;
    const { nogoods, conditions } = translation;
    return {
      write() {
        for (const block of blocks) nogoods.forbid(...block.map((set, at) => conditions.member(roots[at], set)));
      },
    };
  },
};

/** A function of several sources takes about a gate for each value of the narrowest. */
function gatesFor(variable: number, translation: Translation): number {
  const { sources = [], isAffine } = translation.plan.supports[variable];
  if (sources.length < 2 || isAffine) return 0;
  return Math.min(...sources.map((source) => domains.sizeOf(translation.domainOf(source))));
}

/** The roots' values at each cell that is set. The last root runs fastest. */
function rowsAt(cells: Float64Array, roots: readonly QuboVariable[]): Float64Array {
  const columns = roots.map(({ domain }) => domains.valuesOf(domain));
  const strides = roots.map((_, at) => cellCount(roots.slice(at + 1).map(({ domain }) => domain)));
  const rowAt = (cell: number): number[] =>
    columns.map((values, at) => values[Math.floor(cell / strides[at]) % values.length]);
  return Float64Array.from([...cells.keys()].filter((cell) => cells[cell]).flatMap(rowAt));
}
