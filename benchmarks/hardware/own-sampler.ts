import { writeFileSync } from "node:fs";
import { join } from "node:path";
import {
  compile,
  expand,
  flattenMiniZinc,
  sample,
  type CustomSampler,
  type Qubo,
  type SampleOptions,
} from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { anneal } from "../race/plain-annealer.js";
import { markdownTable, type Cell } from "../support/markdown.js";
import { scratchDirectory } from "../support/measure.js";

const PART_BITS = 150;
const READS = 20;
const MILLISECONDS = 40_000;

const random = new Random(1);
const listOf = <T>(length: number, item: (at: number) => T): T[] => Array.from({ length }, (_, at) => item(at));

function permutationModel(costs: readonly number[][], constraint: string): string {
  return `include "globals.mzn"; int: n = ${costs.length}; array[1..n] of var 1..n: x;
    array[1..n, 1..n] of int: cost = array2d(1..n, 1..n, [${costs}]);
    constraint ${constraint}(x); solve minimize sum(i in 1..n)(cost[i, x[i]]);`;
}

/** The graph has a planted colouring, and a tenth of the edges that it allows. */
function models(): Record<string, string> {
  const pairs = listOf(120, (i) => listOf(i, (j) => [i + 1, j + 1])).flat();
  const edges = pairs.filter(([i, j]) => (i - j) % 5 !== 0 && random.below(10) === 0);
  const towns = listOf(24, () => [random.below(1000), random.below(1000)]);
  const distances = towns.map(([x, y]) => towns.map(([u, v]) => Math.round(Math.hypot(x - u, y - v))));
  return {
    "5-colouring, 120 nodes": `array[1..120] of var 1..5: x; ${edges.map(([i, j]) => `constraint x[${i}] != x[${j}];`).join("")}`,
    "tour, 24 towns": permutationModel(distances, "circuit"),
    "assignment, 30 × 30": permutationModel(
      listOf(30, () => listOf(30, () => 1 + random.below(100))),
      "alldifferent",
    ),
  };
}

const SAMPLERS: CustomSampler[] = [
  { name: "Plain annealer", sample: ({ qubo, seed }) => anneal(expand(qubo), { reads: READS, sweeps: 500, seed }) },
  { name: "Random bits", sample: ({ qubo }) => listOf(READS, () => listOf(qubo.bits, () => random.below(2))) },
];

/** What a user's sampler reaches through small parts, beside `auto` on the whole model. */
export async function ownSamplerTable(): Promise<string> {
  const rows: Cell[][] = [];
  for (const [name, text] of Object.entries(models())) {
    const file = join(scratchDirectory(), "model.mzn");
    writeFileSync(file, text);
    const qubo = compile(await flattenMiniZinc([file]));
    const row = [name, qubo.bits, await outcome(qubo, { timeLimit: MILLISECONDS / 4 })];
    for (const sampler of SAMPLERS)
      row.push(await outcome(qubo, { sampler, decompose: PART_BITS, timeLimit: MILLISECONDS }));
    console.error(row.join(" | "));
    rows.push(row);
  }
  return markdownTable(["Model", "Bits", "auto", ...SAMPLERS.map(({ name }) => name)], rows);
}

async function outcome(qubo: Qubo, options: SampleOptions): Promise<string> {
  const started = performance.now();
  let last = "none";
  for await (const event of sample(qubo, options)) {
    if (event.type === "solution")
      last = `${event.solution.objective ?? "solved"} in ${((performance.now() - started) / 1000).toFixed(1)} s`;
    if (event.type === "end" && event.status === "complete") last += ", proved";
  }
  return last;
}
