// How long a trivial FlatZinc file takes from start to exit, beside a Node that does nothing. The target is 2.5 times.
import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { packagePath } from "../src/support/package.js";

const ROUNDS = 41;
const TARGET = 2.5;
const MODEL = `var 1..3: x :: output_var;
var 1..3: y :: output_var;
constraint int_lt(x, y);
solve satisfy;
`;

// Loading extra certificates would slow both commands alike, and flatter the ratio.
const env = { ...process.env, NODE_EXTRA_CA_CERTS: undefined };

function milliseconds(args: string[], expected: RegExp): number {
  const start = performance.now();
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: "utf8", env });
  const elapsed = performance.now() - start;
  if (status !== 0 || !expected.test(stdout)) throw new Error(`node ${args.join(" ")} failed:\n${stdout}${stderr}`);
  return elapsed;
}

function median(times: number[]): number {
  return times.toSorted((a, b) => a - b)[times.length >> 1];
}

const folder = mkdtempSync(join(tmpdir(), "qubo-ts-startup-"));
try {
  const file = join(folder, "trivial.fzn");
  writeFileSync(file, MODEL);
  const idle: number[] = [];
  const solving: number[] = [];
  // Taking turns lets both feel the same load on the machine.
  for (let round = 0; round < ROUNDS; round++) {
    idle.push(milliseconds(["-e", "0"], /^$/));
    solving.push(milliseconds([packagePath("bin", "qubo-ts.cjs"), file], /^x = \d;\ny = \d;\n-{10}\n/));
  }
  const ratio = median(solving) / median(idle);
  console.log(`Medians of ${ROUNDS} runs on Node ${process.version}`);
  console.log(`node -e 0            ${median(idle).toFixed(1)} ms`);
  console.log(`qubo-ts trivial.fzn  ${median(solving).toFixed(1)} ms`);
  console.log(`ratio                ${ratio.toFixed(2)} (target: at most ${TARGET})`);
  if (ratio > TARGET) process.exitCode = 1;
} finally {
  rmSync(folder, { recursive: true });
}
