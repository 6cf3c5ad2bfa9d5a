import { affineAt, assignAffine } from "../../../model/affine.js";
import type { Affine, Global } from "../../../model/model.js";
import type { Penalty } from "../local-model/local-model.js";
import type { Random } from "../../../support/random.js";
import type { Structure } from "../structure/structure.js";
import type { Neighbourhood } from "./neighbourhood.js";

/** Sorting gives up after this many passes over the constraints. */
const MAX_PASSES = 2000;

/** Applies a symmetry if that is needed to satisfy its constraint. Tells whether it was. */
type Sorter = (cells: Float64Array) => boolean;

/**
 * Takes `lex` and `value_precede` for symmetry breaking, which only hampers a local search. They are dropped, and each
 * solution is sorted until they hold. Where they mean more than that, the first solution fails its check.
 */
export function findSymmetries(structure: Structure, _: Random, mayPresume: boolean): Neighbourhood[] {
  const globals = [...structure.globalsOf("lex"), ...structure.globalsOf("valuePrecede")];
  if (!mayPresume || globals.length === 0) return [];
  const operands = [...new Set(globals.flatMap((global) => global.operands.flat()))];
  const cellOf = new Map(operands.map((operand, cell) => [operand, cell]));
  const sums = operands.map((operand) => structure.sums.inlined(operand));
  const sorters = globals.map((global) =>
    sorterOf(
      global,
      global.operands.map((array) => array.map((each) => cellOf.get(each)!)),
    ),
  );
  const isSettable = ({ variables }: Affine): boolean =>
    variables.length < 2 && variables.every((each) => !structure.definers[each]);
  if (!sums.every(isSettable)) return [];
  return [new Symmetries(sums, sorters, structure.penaltiesOfGlobals(globals))];
}

class Symmetries implements Neighbourhood {
  readonly variables = [];

  constructor(
    private readonly sums: readonly Affine[],
    private readonly sorters: readonly Sorter[],
    readonly kept: readonly Penalty[],
  ) {}

  push(): boolean {
    return false;
  }

  finish(values: Float64Array): void {
    const cells = Float64Array.from(this.sums, (sum) => affineAt(sum, values));
    for (let pass = 0; pass < MAX_PASSES; pass++) if (!this.sorters.map((sort) => sort(cells)).includes(true)) break;
    this.sums.forEach((sum, cell) => assignAffine(sum, cells[cell], values));
  }
}

function sorterOf({ name }: Global, [first, second]: readonly number[][]): Sorter {
  if (name === "valuePrecede") return (cells) => renameValues(cells, first, second);
  const shared = new Set(first);
  const isPermuted = second.every((cell) => shared.has(cell));
  // Of an array and its image under a symmetry, the array is the one in its own order.
  const isAscending = (array: number[]): boolean => array.every((cell, at) => at === 0 || array[at - 1] < cell);
  const copies = !isPermuted ? [0, 1] : isAscending(second) && !isAscending(first) ? [1] : [0];
  return (cells) => {
    const at = first.findIndex((cell, k) => cells[cell] !== cells[second[k]]);
    if (at < 0 || cells[first[at]] < cells[second[at]]) return false;
    const old = [first, second].map((array) => array.map((cell) => cells[cell]));
    for (const side of copies) [first, second][side].forEach((cell, k) => (cells[cell] = old[1 - side][k]));
    return true;
  };
}

/** Renames the chain's values in the order of their first occurrence. */
function renameValues(cells: Float64Array, chainCells: readonly number[], array: readonly number[]): boolean {
  const chain = chainCells.map((cell) => cells[cell]);
  const members = new Set(chain);
  const old = array.map((cell) => cells[cell]);
  const names = new Map<number, number>();
  for (const value of old) if (members.has(value) && !names.has(value)) names.set(value, chain[names.size]);
  array.forEach((cell, at) => (cells[cell] = names.get(old[at]) ?? old[at]));
  return [...names].some(([value, name]) => value !== name);
}
