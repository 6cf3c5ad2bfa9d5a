import { energyOf, type Matrix } from "../../src/qubo/matrix.js";

/** Visits every bit vector with its energy. */
export function forEachState(matrix: Matrix, visit: (bits: Uint8Array, energy: number) => void): void {
  for (let state = 0; state < 2 ** matrix.bits; state++) {
    const bits = Uint8Array.from({ length: matrix.bits }, (_, bit) => (state >> bit) & 1);
    visit(bits, energyOf(matrix, bits));
  }
}

/** A function of some bits. Bit k of the table's index is the value of scope[k]. */
interface Factor {
  scope: number[];
  table: Float64Array;
}

function factorsOf({ bits, linear, rowStart, columns, values }: Matrix): Factor[] {
  return Array.from({ length: bits }).flatMap((_, row) => [
    { scope: [row], table: Float64Array.of(0, linear[row]) },
    ...Array.from(columns.subarray(rowStart[row], rowStart[row + 1]), (column, k) => ({
      scope: [row, column],
      table: Float64Array.of(0, 0, 0, values[rowStart[row] + k]),
    })),
  ]);
}

function sumOver(scope: number[], factors: Factor[]): Float64Array {
  const sum = new Float64Array(2 ** scope.length);
  const index = new Int32Array(sum.length);
  // Built up one bit at a time, so that a factor is added only once all its bits are there.
  let left = factors;
  for (let k = 0; k < scope.length; k++) {
    sum.copyWithin(2 ** k, 0, 2 ** k);
    const ready = left.filter((factor) => factor.scope.every((bit) => scope.indexOf(bit) <= k));
    left = left.filter((factor) => !ready.includes(factor));
    for (const { scope: own, table } of ready) {
      for (let j = 0; j <= k; j++) {
        const step = own.includes(scope[j]) ? 1 << own.indexOf(scope[j]) : 0;
        for (let at = 0; at < 1 << j; at++) index[(1 << j) + at] = index[at] + step;
      }
      for (let at = 0; at < 2 << k; at++) sum[at] += table[index[at]];
    }
  }
  return sum;
}

/**
 * The least energy over all bit vectors, and each vector that has it. Bits are minimised out one by one, which covers
 * far more of them than a loop could. Gives up, with undefined, if a step would join more than `maxWidth` bits.
 */
export function groundStates(matrix: Matrix, maxWidth = 20) {
  let factors = factorsOf(matrix);
  const neighbours = new Map(Array.from({ length: matrix.bits }, (_, bit) => [bit, new Set([bit])]));
  const join = (scope: number[]) => scope.forEach((a) => scope.forEach((b) => neighbours.get(a)!.add(b)));
  for (const { scope } of factors) join(scope);
  const scopes: number[][] = [];
  while (neighbours.size > 0) {
    const [bit, joined] = [...neighbours].reduce((a, b) => (b[1].size < a[1].size ? b : a));
    if (joined.size > maxWidth) return undefined;
    const others = [...joined].filter((other) => other !== bit);
    neighbours.delete(bit);
    for (const other of others) neighbours.get(other)!.delete(bit);
    join(others);
    scopes.push([bit, ...others]);
  }
  const steps = scopes.map(([bit, ...others]) => {
    const sum = sumOver(
      [bit, ...others],
      factors.filter(({ scope }) => scope.includes(bit)),
    );
    const table = new Float64Array(sum.length / 2).map((_, at) => Math.min(sum[2 * at], sum[2 * at + 1]));
    factors = [...factors.filter(({ scope }) => !scope.includes(bit)), { scope: others, table }];
    return { bit, others, sum };
  });
  const states: Uint8Array[] = [];
  const bits = new Uint8Array(matrix.bits);
  const extend = (step: number): void => {
    if (step < 0) return void states.push(bits.slice());
    const { bit, others, sum } = steps[step];
    const at = others.reduce((index, other, k) => index + (bits[other] << (k + 1)), 0);
    for (bits[bit] = 0; bits[bit] < 2; bits[bit]++)
      if (sum[at + bits[bit]] <= sum[at + 1 - bits[bit]]) extend(step - 1);
  };
  extend(steps.length - 1);
  return { energy: factors.reduce((energy, { table }) => energy + table[0], matrix.offset) + 0, states };
}
