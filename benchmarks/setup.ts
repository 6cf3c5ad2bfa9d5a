// How long a large max-cut takes from its FlatZinc to the first solution of `flip`, beside fzn-gecode's set-up.
import { spawnSync } from "node:child_process";
import { statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath } from "../src/support/package.js";
import { Random } from "../src/support/random.js";
import { markdownTable } from "./support/markdown.js";
import { describeMachine, median, scratchDirectory } from "./support/measure.js";

const ROUNDS = 21;
const NODES = 2000;
const EDGES = 20_000;
const TARGET = 6;
/** By name: the type of a node's side. */
const SIDES = { Booleans: "bool", "0..1": "0..1" };

function maxCut(side: string): string {
  const random = new Random(1);
  const edges = new Set<string>();
  while (edges.size < EDGES) {
    const [u, v] = [1 + random.below(NODES), 1 + random.below(NODES)];
    if (u < v) edges.add(`${u},${v}`);
  }
  return `array[1..${EDGES}, 1..2] of int: edge = [|${[...edges].join("|")}|];
    array[1..${NODES}] of var ${side}: side;
    solve maximize sum(e in 1..${EDGES})(side[edge[e, 1]] != side[edge[e, 2]]);`;
}

// Loading extra certificates would slow Node's start, and has nothing to do with the model.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function seconds(command: string, args: string[]): number {
  const start = performance.now();
  const { status, stderr, error } = spawnSync(command, args, { encoding: "utf8", env });
  if (status !== 0) throw new Error(`${command} failed: ${error?.message ?? stderr}`);
  return (performance.now() - start) / 1000;
}

const folder = scratchDirectory();
const [model, flat] = [join(folder, "cut.mzn"), join(folder, "cut.fzn")];
const results = Object.entries(SIDES).map(([name, side]) => {
  writeFileSync(model, maxCut(side));
  seconds("minizinc", ["--compile", "--solver", "gecode", "-G", "std", model]);
  // Taking turns lets both feel the same load on the machine.
  const rounds = Array.from({ length: ROUNDS }, () => ({
    ours: seconds(process.execPath, [
      packagePath("bin", "qubo-ts.cjs"),
      flat,
      "--sampler",
      "flip",
      "-p",
      "1",
      "-n",
      "1",
    ]),
    gecode: seconds("fzn-gecode", ["-time", "1", flat]),
  }));
  const [ours, gecode] = [median(rounds.map((each) => each.ours)), median(rounds.map((each) => each.gecode))];
  return { name, size: statSync(flat).size / 1e6, ours, gecode, ratio: ours / gecode };
});

console.log(`Whole processes, medians of ${ROUNDS} runs. ${describeMachine()}\n`);
console.log(
  markdownTable(
    ["Sides", "File (MB)", "qubo-ts (s)", "fzn-gecode (s)", "Ratio"],
    results.map((result) => Object.values(result)),
  ),
);
console.log(`Target: a ratio of at most ${TARGET}.`);
if (results.some(({ ratio }) => ratio > TARGET)) process.exitCode = 1;
