// Problem-specific formulations of puzzles and sequences. P is the penalty weight.
// Each takes an empty matrix, the model's data and the weights, fills the matrix, and returns `value`.
import { distinct, groups, implies, pairs, permutation, permutationGrid, sum, upTo } from "./common.js";
import type { Grid, List, Value, Weights } from "./common.js";
import type { Form, Matrix } from "./matrix.js";

const solved = (holds: boolean | undefined): 0 | undefined => (holds ? 0 : undefined);
/** The number that a one-hot row stands for, less the middle of its range, which keeps the coefficients small. */
const centred = (row: List): Form => row.map((bit, v) => [bit, v - (row.length - 1) / 2]);
const differences = (list: List, gap: number): List => list.slice(gap).map((later, i) => later - list[i]);

/** permutation + diagonal·Σ xᵢxⱼ over the squares that share a diagonal (Codognet) */
export function queens(matrix: Matrix, { n }: { n: number }, { diagonal }: Weights<"diagonal">): Value {
  const x = permutationGrid(matrix, n, 1);
  const squares = x.flatMap((row, r) => row.map((bit, c) => ({ bit, r, c })));
  for (const slope of [1, -1]) {
    for (const line of groups(squares, ({ r, c }) => c + slope * r))
      matrix.atMostOne(
        line.map(({ bit }) => bit),
        diagonal,
      );
  }
  return (sample) => {
    const column = permutation(x, sample);
    return solved(column && [1, -1].every((slope) => distinct(column.map((c, r) => c + slope * r))));
  };
}

/** A bit for each digit that the clues leave to a blank, and (Σ x − 1)² for each blank and each digit that a unit lacks. */
export function sudoku(matrix: Matrix, { clue }: { clue: Grid }): Value {
  const cells = clue.flatMap((row, r) =>
    row.map((given, c) => ({ given, units: [r, c, 3 * Math.floor(r / 3) + Math.floor(c / 3)] })),
  );
  const sees = (a: { units: List }, b: { units: List }): boolean =>
    a.units.some((unit, kind) => unit === b.units[kind]);
  const options = cells
    .filter(({ given }) => !given)
    .flatMap((cell) =>
      upTo(9)
        .map((d) => d + 1)
        .filter((digit) => !cells.some((other) => other.given === digit && sees(cell, other)))
        .map((digit) => ({ cell, digit, bit: matrix.fresh(1)[0] })),
    );
  type Option = (typeof options)[number];
  const keys: ((option: Option) => unknown)[] = [
    ({ cell }) => cell,
    ...upTo(3).map(
      (kind) =>
        ({ cell, digit }: Option) =>
          `${cell.units[kind]} ${digit}`,
    ),
  ];
  for (const key of keys)
    for (const group of groups(options, key))
      matrix.exactlyOne(
        group.map(({ bit }) => bit),
        1,
      );
  return (sample) => {
    const set = options.filter(({ bit }) => sample[bit]);
    const digits = cells.map((cell) =>
      cell.given ? [cell.given] : set.filter((option) => option.cell === cell).map(({ digit }) => digit),
    );
    const differ = ([a, b]: List): boolean => !sees(cells[a], cells[b]) || digits[a][0] !== digits[b][0];
    return solved(digits.every((list) => list.length === 1) && pairs(upTo(81)).every(differ));
  };
}

/** P·permutation of cells and numbers + Σ (line's sum − total)² (Codognet), with the numbers centred so that the total is 0. */
export function magicSquare(matrix: Matrix, { n }: { n: number }, { P }: Weights<"P">): Value {
  const x = permutationGrid(matrix, n * n, P);
  const line = (first: number, step: number): List => upTo(n).map((k) => first + k * step);
  const lines = [...upTo(n).flatMap((k) => [line(k * n, 1), line(k, n)]), line(0, n + 1), line(n - 1, n - 1)];
  for (const cells of lines)
    matrix.square(
      cells.flatMap((cell) => centred(x[cell])),
      0,
      1,
    );
  return (sample) => {
    const number = permutation(x, sample);
    return solved(number && lines.every((cells) => sum(cells, (cell) => number[cell] + 1) === (n * (n * n + 1)) / 2));
  };
}

/** Rosenberg's gate for each two unequal values that two rows of a permutation may take, with the step between them. */
function stepsBetween(matrix: Matrix, from: List, to: List, gate: number): { step: number; bit: number }[] {
  return from.flatMap((i, a) => to.flatMap((j, b) => (a === b ? [] : [{ step: b - a, bit: matrix.and(i, j, gate) }])));
}

/** P·permutation + gates + repeat·Σ zᵢzⱼ over equal steps at one gap (after Codognet). Gaps up to (n − 1)/2 suffice (Chang). */
export function costas(
  matrix: Matrix,
  { n }: { n: number },
  { P, repeat, gate }: Weights<"P" | "repeat" | "gate">,
): Value {
  const x = permutationGrid(matrix, n, P);
  for (let gap = 1; gap <= (n - 1) / 2; gap++) {
    const steps = upTo(n - gap).flatMap((i) => stepsBetween(matrix, x[i], x[i + gap], gate));
    for (const same of groups(steps, ({ step }) => step))
      matrix.atMostOne(
        same.map(({ bit }) => bit),
        repeat,
      );
  }
  return (sample) => {
    const mark = permutation(x, sample);
    return solved(mark && upTo(n - 1).every((k) => distinct(differences(mark, k + 1))));
  };
}

/** P·permutation + gates + repeat·(Σ z − 1)² for each size of interval. */
export function allInterval(
  matrix: Matrix,
  { n }: { n: number },
  { P, repeat, gate }: Weights<"P" | "repeat" | "gate">,
): Value {
  const x = permutationGrid(matrix, n, P);
  const steps = upTo(n - 1).flatMap((i) => stepsBetween(matrix, x[i], x[i + 1], gate));
  for (const same of groups(steps, ({ step }) => Math.abs(step)))
    matrix.exactlyOne(
      same.map(({ bit }) => bit),
      repeat,
    );
  return (sample) => {
    const note = permutation(x, sample);
    return solved(note && distinct(differences(note, 1).map(Math.abs)));
  };
}

/**
 * A bit x for each place after the mark at 0, and a gate for each product of two: count·(Σ x − (n − 1))², and P on each two
 * products that span the same distance. The length is Σ y, with link·x[q]·(1 − y[p]) for each p ≤ q.
 */
export function golomb(
  matrix: Matrix,
  { n, longest }: { n: number; longest: number },
  { P, count, link, gate }: Weights<"P" | "count" | "link" | "gate">,
): Value {
  const x = matrix.fresh(longest);
  const y = matrix.fresh(longest);
  matrix.square(
    x.map((bit) => [bit, 1]),
    n - 1,
    count,
  );
  for (const p of upTo(longest)) {
    const products = x.slice(p + 1).map((far, near) => matrix.and(x[near], far, gate));
    matrix.atMostOne([x[p], ...products], P);
    matrix.add(y[p], y[p], 1);
    for (const bit of x.slice(p)) implies(matrix, bit, y[p], link);
  }
  return (sample) => {
    const mark = [
      0,
      ...upTo(longest)
        .filter((p) => sample[x[p]])
        .map((p) => p + 1),
    ];
    return mark.length === n && distinct(pairs(mark).map(([a, b]) => b - a)) ? mark.at(-1) : undefined;
  };
}

/** Σₖ (Σᵢ sᵢsᵢ₊ₖ)², where sᵢsⱼ = 1 − 2xᵢ − 2xⱼ + 4z is linear in a bit z that Rosenberg's gate holds at xᵢxⱼ with weight P. */
export function labs(matrix: Matrix, { n }: { n: number }, { P }: Weights<"P">): Value {
  const x = matrix.fresh(n);
  const shifts = upTo(n - 1).map((k) => x.slice(k + 1).map((later, i) => [x[i], later]));
  for (const couples of shifts) {
    matrix.square(
      couples.flatMap(([i, j]): Form => [
        [i, -2],
        [j, -2],
        [matrix.and(i, j, P), 4],
      ]),
      -couples.length,
      1,
    );
  }
  return (sample) => sum(shifts, (couples) => sum(couples, ([i, j]) => (sample[i] === sample[j] ? 1 : -1)) ** 2);
}
