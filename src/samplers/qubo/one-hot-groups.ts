import { adjacencyOf, type Adjacency } from "../../formats/adjacency.js";
import type { Matrix } from "../../qubo/matrix.js";
import { Band } from "../../qubo/shapes/band.js";
import type { Terms } from "../../qubo/terms.js";
import { lowerBound } from "../../support/sparse-rows.js";
import type { Polynomials } from "./factors.js";

/** Smaller cliques are common by chance. */
const LEAST_GROUP = 3;
/** The share of the bits that the groups must cover. */
const LEAST_COVER = 0.5;

/**
 * Reads a plain matrix as a cost under exactly-one penalties, if it looks like that: groups of bits, each worth setting
 * alone, but no two of them. A second division of the bits gives the columns of a permutation. Where the penalties are
 * zero the cost equals the matrix. This is a guess, since the matrix's ground states may lie elsewhere.
 */
export function withOneHotGroups(matrix: Matrix): Polynomials | undefined {
  const adjacency = adjacencyOf(matrix);
  const rows = findGroups(matrix, adjacency);
  if (!rows) return undefined;
  const columns = findGroups(matrix, adjacency, rows.groupOf);
  const divisions = columns ? [rows, columns] : [rows];
  const areRivals = (i: number, j: number): boolean =>
    divisions.some(({ groupOf }) => groupOf[i] >= 0 && groupOf[i] === groupOf[j]);
  const expand = (terms: Terms): void => {
    terms.constant(matrix.offset);
    matrix.linear.forEach((value, bit) => {
      terms.pair(bit, bit, value);
      for (let at = matrix.rowStart[bit]; at < matrix.rowStart[bit + 1]; at++)
        if (!areRivals(bit, matrix.columns[at])) terms.pair(bit, matrix.columns[at], matrix.values[at]);
    });
  };
  const exactlyOne = (bits: number[]): Band => new Band({ constant: 0, bits, weights: bits.map(() => 1) }, 1, 1);
  return {
    bits: matrix.bits,
    blocks: [],
    isDecision: new Uint8Array(matrix.bits).fill(1),
    penalties: divisions.flatMap(({ groups }) => groups.map((group) => ({ shape: exactlyOne(group) }))),
    objective: { couplers: () => matrix.columns.length, expand },
  };
}

/** Disjoint cliques of exclusive bits, found greedily. With `crossed`, each takes at most one bit of an earlier group. */
function findGroups(
  { bits, linear }: Matrix,
  { start, neighbours, values }: Adjacency,
  crossed?: Int32Array,
): { groups: number[][]; groupOf: Int32Array } | undefined {
  const areExclusive = (i: number, j: number): boolean => {
    const at = lowerBound(neighbours, start[i], start[i + 1], j);
    if (at === start[i + 1] || neighbours[at] !== j || (crossed && crossed[i] === crossed[j])) return false;
    return Math.max(linear[i], linear[j]) < 0 && values[at] + Math.max(linear[i], linear[j]) >= 0;
  };
  const groups: number[][] = [];
  const groupOf = new Int32Array(bits).fill(-1);
  let covered = 0;
  for (let first = 0; first < bits; first++) {
    if (groupOf[first] >= 0) continue;
    const group = [first];
    for (const other of neighbours.subarray(start[first], start[first + 1]))
      if (groupOf[other] < 0 && group.every((member) => areExclusive(member, other))) group.push(other);
    if (group.length < LEAST_GROUP) continue;
    for (const member of group) groupOf[member] = groups.length;
    groups.push(group);
    covered += group.length;
  }
  return covered > 0 && covered >= LEAST_COVER * bits ? { groups, groupOf } : undefined;
}
