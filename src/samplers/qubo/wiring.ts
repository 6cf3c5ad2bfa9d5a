import { adjacencyOf, type Adjacency } from "../../formats/adjacency.js";
import { findDefinitions, type Definitions } from "./definitions.js";
import type { FactoredQubo } from "./factored-qubo.js";
import { columnsOf, sparseRows, transposed, valuesOf, type SparseRows } from "../../support/sparse-rows.js";
import { BINARY, ONE_HOT } from "./variables.js";

/** A factored QUBO as seen from its bits: what each of them belongs to and appears in. */
export class Wiring {
  /** By bit: its variable, or −1 for slack, and its position among that variable's bits. */
  readonly variableOf: Int32Array;
  readonly positionOf: Int32Array;
  /** By variable: its number of values. */
  readonly sizes: Float64Array;
  /** By bit: the squares, and the sides of products, that hold it. */
  readonly squaresOf: SparseRows;
  readonly sidesOf: SparseRows;
  /** By sum: the other side and the scale of each product that it is a side of, and that product's penalty. */
  readonly partners: SparseRows;
  readonly partnerPenalty: Int32Array;
  readonly couplers: Adjacency;
  readonly definitions: Definitions;

  constructor(readonly qubo: FactoredQubo) {
    const { bits, variables, sums, constants, squares, products } = qubo;
    this.variableOf = new Int32Array(bits).fill(-1);
    this.positionOf = new Int32Array(bits);
    this.sizes = Float64Array.from(variables.encoding, (encoding, variable) => {
      const { start, columns } = variables.bits;
      for (let at = start[variable]; at < start[variable + 1]; at++) {
        this.variableOf[columns[at]] = variable;
        this.positionOf[columns[at]] = at - start[variable];
      }
      if (encoding === BINARY) return valuesOf(variables.bits, variable).reduce((sum, step) => sum + step, 1);
      return start[variable + 1] - start[variable] + (encoding === ONE_HOT ? 0 : 1);
    });
    this.squaresOf = transposed(sums, bits, 0, squares.low.length);
    this.sidesOf = transposed(sums, bits, squares.low.length, constants.length);
    const bySide = (values: ArrayLike<number>): SparseRows =>
      sparseRows(constants.length, (add) =>
        products.left.forEach((left, product) => {
          add(left, products.right[product], values[product]);
          add(products.right[product], left, values[product]);
        }),
      );
    this.partners = bySide(products.scale);
    this.partnerPenalty = new Int32Array(bySide(products.penalty).values);
    this.couplers = adjacencyOf(qubo.cost);
    this.definitions = findDefinitions(qubo, this.variableOf);
  }

  bitOf(variable: number, position: number): number {
    const { start, columns } = this.qubo.variables.bits;
    return columns[start[variable] + position];
  }

  /** The variable's value in a validly encoded bit vector. */
  valueIn(bits: Uint8Array, variable: number): number {
    const own = columnsOf(this.qubo.variables.bits, variable);
    if (this.qubo.variables.encoding[variable] === ONE_HOT)
      return Math.max(
        own.findIndex((bit) => bits[bit] === 1),
        0,
      );
    return valuesOf(this.qubo.variables.bits, variable).reduce((sum, step, k) => sum + step * bits[own[k]], 0);
  }

  /** Where the variable's bits begin in the sum's row, or would. */
  firstEntryOf(variable: number, sum: number): number {
    const { start, columns } = this.qubo.sums;
    let low = start[sum];
    for (let high = start[sum + 1]; low < high;) {
      const middle = (low + high) >>> 1;
      if (this.variableOf[columns[middle]] < variable) low = middle + 1;
      else high = middle;
    }
    return low;
  }
}
