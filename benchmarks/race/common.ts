// What the problem-specific formulations share: a model's data, small list functions, and permutation matrices.
import { readFileSync } from "node:fs";
import type { Form, Matrix } from "./matrix.js";

export type List = readonly number[];
export type Grid = readonly List[];
/** A sample's objective, 0 without one, or undefined if it is no solution. */
export type Value = (sample: List) => number | undefined;
export type Weights<Name extends string> = Readonly<Record<Name, number>>;

export interface Graph {
  readonly n: number;
  readonly edge: Grid;
}

/** A MiniZinc literal as JSON: a table becomes a list of rows, and a set becomes a list. */
function parseLiteral(text: string): unknown {
  const nested = text.replace("[|", "[[").replace("|]", "]]").replaceAll("|", "],[");
  return JSON.parse(nested.replaceAll("{", "[").replaceAll("}", "]"));
}

/** The parameters that models/NAME.mzn states as literals. Indices in them count from 1. */
export function readData(name: string): unknown {
  const source = readFileSync(new URL(`models/${name}.mzn`, import.meta.url), "utf8");
  const declarations = source.matchAll(/: (\w+) = ([-\d\s,|[\]{}]+);/g);
  return Object.fromEntries(Array.from(declarations, ([, key, text]) => [key, parseLiteral(text)]));
}

/** 0, 1, …, n − 1 */
export const upTo = (n: number): number[] => Array.from({ length: n }, (_, i) => i);
export const sum = <T>(list: readonly T[], term: (item: T, i: number) => number = Number): number =>
  list.reduce((total, item, i) => total + term(item, i), 0);
export const pairs = <T>(list: readonly T[]): [T, T][] =>
  list.flatMap((a, i) => list.slice(i + 1).map((b): [T, T] => [a, b]));
export const transpose = (grid: Grid): number[][] => grid[0].map((_, c) => grid.map((row) => row[c]));
export const distinct = (list: List): boolean => new Set(list).size === list.length;
export const scaled = (form: Form, factor: number): Form => form.map(([bit, a]) => [bit, a * factor]);

/** The items in lists of equal key. */
export function groups<T>(items: readonly T[], key: (item: T) => unknown): T[][] {
  const lists = new Map<unknown, T[]>();
  for (const item of items) lists.set(key(item), [...(lists.get(key(item)) ?? []), item]);
  return [...lists.values()];
}

/** weight · i · (1 − j) */
export function implies(matrix: Matrix, i: number, j: number, weight: number): void {
  matrix.add(i, i, weight);
  matrix.add(i, j, -weight);
}

/**
 * Holds a form in least..most by weight · f·(f − 1)/2, where f = form − least − 2·slack. Its two zeros save the slack's lowest
 * bit (Boros, Crama and Rodríguez-Heck). When most − least is even, most + 1 passes too.
 */
export function within(matrix: Matrix, form: Form, least: number, most: number, weight: number): void {
  matrix.square([...form, ...scaled(matrix.slack(Math.floor((most - least) / 2)), -2)], least + 0.5, weight / 2);
  matrix.offset -= weight / 8;
}

/** Holds the room that a load leaves, capacity − load, in 0..mostRoom. */
export function fits(matrix: Matrix, load: Form, capacity: number, mostRoom: number, weight: number): void {
  within(matrix, scaled(load, -1), -capacity, mostRoom - capacity, weight);
}

/** The place of the set bit in each row, or undefined unless every row has exactly one. */
export function choices(rows: Grid, sample: List): number[] | undefined {
  const set = rows.map((row) => upTo(row.length).filter((k) => sample[row[k]]));
  return set.every((places) => places.length === 1) ? set.flat() : undefined;
}

/**
 * New bits in an n by n grid, with weight · (Σ x − 1)² on each row and each column, and reward · (n − Σ x). The reward is 0 on a
 * permutation. It offsets the cost that an empty row would save, so that a smaller weight will do.
 */
export function permutationGrid(matrix: Matrix, n: number, weight: number, reward: number = 0): Grid {
  const grid = matrix.grid(n, n);
  matrix.offset += reward * n;
  for (const bit of grid.flat()) matrix.add(bit, bit, -reward);
  for (const line of [...grid, ...transpose(grid)]) matrix.exactlyOne(line, weight);
  return grid;
}

/** The permutation of 0..n − 1 that a grid holds, or undefined. */
export function permutation(grid: Grid, sample: List): number[] | undefined {
  const places = choices(grid, sample);
  return places && distinct(places) ? places : undefined;
}
