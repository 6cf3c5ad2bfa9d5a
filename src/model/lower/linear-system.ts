import { fractionOf, gcd, type Fraction } from "./fractions.js";

/** Σ coefficient·symbol = 0 */
export type Equation<Symbol> = ReadonlyMap<Symbol, number>;

type Row<Symbol> = Map<Symbol, Fraction>;

/** The fraction that a double stands for, or else its exact value. */
function exactly(value: number): Fraction {
  const fraction = fractionOf(value);
  if (fraction) return fraction;
  let denominator = 1n;
  for (; !Number.isInteger(value); value *= 2) denominator *= 2n;
  return [BigInt(value), denominator];
}

function reduced(numerator: bigint, denominator: bigint): Fraction {
  const common = gcd(numerator, denominator) * (denominator < 0n ? -1n : 1n);
  return [numerator / common, denominator / common];
}

function toDouble([numerator, denominator]: Fraction): number {
  const excess = BigInt(Math.max(0, denominator.toString(2).length - 200));
  return Number(numerator >> excess) / Number(denominator >> excess);
}

/** Takes the multiple of `pivot`, whose coefficient on `symbol` is 1, off the row that clears the symbol. */
function eliminate<Symbol>(row: Row<Symbol>, symbol: Symbol, pivot: Row<Symbol>): void {
  const factor = row.get(symbol);
  for (const [other, [p, q]] of factor ? pivot : []) {
    const [[a, b], [f, g]] = [row.get(other) ?? [0n, 1n], factor as Fraction];
    const left = reduced(a * g * q - f * p * b, b * g * q);
    if (left[0] === 0n) row.delete(other);
    else row.set(other, left);
  }
}

/** The unknowns that the equations determine, each as a sum of known symbols. Gauss–Jordan, in exact fractions. */
export function solveSystem<Symbol>(
  equations: readonly Equation<Symbol>[],
  isUnknown: (symbol: Symbol) => boolean,
): Map<Symbol, Map<Symbol, number>> {
  const pivots = new Map<Symbol, Row<Symbol>>();
  for (const equation of equations) {
    const row: Row<Symbol> = new Map(
      [...equation].filter(([, value]) => value !== 0).map(([symbol, value]) => [symbol, exactly(value)]),
    );
    for (const [symbol, pivot] of pivots) eliminate(row, symbol, pivot);
    const [symbol, [p, q] = [1n, 1n]] = [...row].find(([each]) => isUnknown(each)) ?? [];
    if (symbol === undefined) continue;
    for (const [other, [a, b]] of row) row.set(other, reduced(a * q, b * p));
    for (const earlier of pivots.values()) eliminate(earlier, symbol, row);
    pivots.set(symbol, row);
  }
  const solutions = new Map<Symbol, Map<Symbol, number>>();
  for (const [symbol, row] of pivots) {
    const others = [...row].filter(([other]) => other !== symbol);
    if (others.every(([other]) => !isUnknown(other)))
      solutions.set(symbol, new Map(others.map(([other, value]) => [other, -toDouble(value)])));
  }
  return solutions;
}
