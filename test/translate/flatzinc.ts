import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import type { CompileOptions } from "../../src/solve/compile-options.js";
import { product, span } from "../model/solutions.js";

export function modelOf(items: string, solve = "satisfy") {
  return readModel(`${items}\nsolve ${solve};`, "test.fzn");
}

export function quboOf(items: string, options?: CompileOptions, solve?: string) {
  return compile(modelOf(items, solve), options).qubo;
}

export function declare(type: string, names: string[]) {
  return names.map((name) => `var ${type}: ${name} :: output_var;`).join("\n") + "\n";
}

export function table(variables: string[], rows: number[][], allowed = true) {
  const flat = rows.flat().join();
  return `constraint qubo_table_int${allowed ? "" : "_reif"}([${variables}], [${flat}]${allowed ? "" : ", false"});\n`;
}

export function names(prefix: string, count: number) {
  return span(0, count - 1).map((at) => prefix + at);
}

/** As in the paper: for each pair of queens, one table for rows and one for diagonals. */
export function queensTables(n: number) {
  const apart = (distance: number) =>
    product([span(1, n), span(1, n)]).filter(([a, b]) => Math.abs(a - b) !== distance);
  const pairs = product([span(0, n - 1), span(0, n - 1)]).filter(([i, j]) => i < j);
  const tables = pairs.flatMap(([i, j]) => [0, j - i].map((distance) => table([`q${i}`, `q${j}`], apart(distance))));
  return declare(`1..${n}`, names("q", n)) + tables.join("");
}

export const LIGHTS = [
  [1, 1, 3, 2],
  [2, 1, 4, 1],
  [3, 2, 1, 1],
  [4, 1, 2, 1],
];

export function trafficLights(rows = LIGHTS) {
  const tables = span(0, 3).map((i) => table([`v${i}`, `p${i}`, `v${(i + 1) % 4}`, `p${(i + 1) % 4}`], rows));
  return declare("1..4", names("v", 4)) + declare("1..2", names("p", 4)) + tables.join("");
}

/** No two pairs of marks at one distance are joined by the same vector. */
export function costasTables(n: number) {
  const sameVector = product([span(1, n), span(1, n), span(1, n), span(1, n)]).filter(
    ([a, b, c, d]) => b - a === d - c,
  );
  const tables = product([span(1, n - 2), span(0, n - 1), span(0, n - 1)])
    .filter(([d, i, j]) => i < j && j + d < n)
    .map(([d, i, j]) => table([`x${i}`, `x${i + d}`, `x${j}`, `x${j + d}`], sameVector, false));
  return `${declare(`1..${n}`, names("x", n))}constraint fzn_all_different_int([${names("x", n)}]);\n${tables.join("")}`;
}
