// Runs the example models and the tests of globals from a checkout of MiniZinc/libminizinc, and has the Gecode and
// Chuffed of the npm package judge each answer with their own libraries.
// Usage: npm run bench:conformance -- CHECKOUT [PATTERN [SECONDS]]
import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { flatten } from "../src/minizinc/flatten.js";
import { gatherSources, type Sources } from "../src/minizinc/sources.js";
import { runWasmMiniZinc } from "../src/minizinc/wasm.js";
import { readModel } from "../src/model/read.js";
import { compile } from "../src/solve/compile.js";
import type { Solution, Status } from "../src/solve/options.js";
import { sample } from "../src/solve/sample.js";
import { QuboError } from "../src/support/errors.js";
import { markdownTable } from "./support/markdown.js";
import { describeMachine } from "./support/measure.js";

const [checkout, pattern = "", seconds = "3"] = process.argv.slice(2);

const TIME_LIMIT = 1000 * Number(seconds);
const FOLDERS = ["tests/spec/examples", "tests/spec/unit/globals"];
const JUDGE_TIME_LIMIT = 10 * TIME_LIMIT;
const SOLVED_TARGET = 0.9;
const UNSATISFIABLE = "=====UNSATISFIABLE=====";
const MARK = "% end of data";
const AS_DATA = ["--output-mode", "dzn", "--output-objective"];

const OUTCOMES = ["solved", "unsolved", "unjudged", "refused", "wrong", "invalid"] as const;

interface Result {
  /** `unjudged`: no judge reached a verdict. `invalid`: MiniZinc rejects the model for the judges, too. */
  readonly outcome: (typeof OUTCOMES)[number];
  readonly hasFloats: boolean;
  readonly remark: string;
}

interface Answer {
  readonly status: Status;
  /** The last solution, as MiniZinc data. */
  readonly data?: string;
}

/** The model, made to print each solution as data, then a mark, then its own output. */
function printingData(sources: Sources): Sources {
  const files = { ...sources.files, "mark.mzn": `output ["${MARK}"];` };
  return { ...sources, files, args: [...AS_DATA, "mark.mzn", ...sources.args] };
}

function dataIn(printed: string): string {
  if (!printed.includes(MARK)) throw new Error(`The printed solution has no mark:\n${printed}`);
  return printed.slice(0, printed.indexOf(MARK));
}

function objectiveIn(output: string): number | undefined {
  const value = [...output.matchAll(/^_objective = (.*);/gm)].at(-1)?.[1];
  return value === undefined ? undefined : Number(value);
}

async function askJudge(solver: string, { args, files }: Sources, data: string = ""): Promise<string> {
  const flags = [
    "--solver",
    solver,
    "--time-limit",
    String(JUDGE_TIME_LIMIT),
    "--allow-multiple-assignments",
    ...AS_DATA,
  ];
  // What exists only in the output cannot be given as data.
  const outputOnly = [
    ...Object.values(files)
      .join("\n")
      .matchAll(/(\w+)\s*::\s*output_only/g),
  ].map(([, name]) => name);
  const assignments = data.replace(new RegExp(`^(${["_objective", ...outputOnly].join("|")}) =[^;]*;`, "gm"), "");
  return (await runWasmMiniZinc([...flags, ...args, "answer.dzn"], { ...files, "answer.dzn": assignments })).stdout;
}

/** Whether the judge agrees with the solution and with what was claimed as proved; undefined if it cannot tell. */
async function agrees(solver: string, sources: Sources, { status, data }: Answer): Promise<boolean | undefined> {
  const output = await askJudge(solver, sources, data);
  const isSatisfiable = output.includes("----------");
  if (!isSatisfiable && !output.includes(UNSATISFIABLE)) return undefined;
  if (data === undefined || !isSatisfiable) return isSatisfiable === (data !== undefined);
  const objective = objectiveIn(data);
  if (objective === undefined) return true;
  const matches = (other: string): boolean => Math.abs(objectiveIn(other)! - objective) <= 1e-9 * Math.abs(objective);
  if (!matches(output) || status !== "complete") return matches(output);
  const best = await askJudge(solver, sources);
  return best.includes("==========") ? matches(best) : undefined;
}

async function solve(flatZinc: string, name: string): Promise<{ status: Status; solution?: Solution }> {
  const start = performance.now();
  const compiled = compile(readModel(flatZinc, name));
  let solution: Solution | undefined;
  let status: Status = "unknown";
  for await (const event of sample(compiled, { timeLimit: Math.max(0, TIME_LIMIT - (performance.now() - start)) })) {
    if (event.type === "solution") solution = event.solution;
    if (event.type === "end") status = event.status;
  }
  return { status, solution };
}

async function examine(path: string): Promise<Result> {
  const sources = gatherSources([path]);
  let hasFloats = false;
  let isFlattened = false;
  try {
    const { flatZinc, name, openPrinter } = await flatten(printingData(sources), { minizinc: "wasm" });
    isFlattened = true;
    hasFloats = /^var (float|[^:]*\d\.\d)/m.test(flatZinc);
    const before = process.cpuUsage();
    const { status, solution } = await solve(flatZinc, name);
    const { user, system } = process.cpuUsage(before);
    const remark = `${status}, ${((user + system) / 1e6).toFixed(2)} s of processor time`;
    if (status === "unknown") return { outcome: "unsolved", hasFloats, remark };
    const printer = openPrinter();
    const data = solution && dataIn(await printer.format(solution.text));
    await printer.close();
    // Gecode orders sets in its own way and lacks some builtins, so Chuffed is asked whenever it does not agree.
    const first = await agrees("gecode", sources, { status, data });
    const verdict = first || ((await agrees("chuffed", sources, { status, data })) ?? first);
    return { outcome: verdict ? "solved" : verdict === false ? "wrong" : "unjudged", hasFloats, remark };
  } catch (error) {
    if (!(error instanceof QuboError)) throw error;
    const isInvalid = !isFlattened && !/^(-{10}|=====UNS|=====UNK)/m.test(await askJudge("gecode", sources));
    return { outcome: isInvalid ? "invalid" : "refused", hasFloats, remark: error.message.split("\n")[0] };
  }
}

if (!checkout || !(TIME_LIMIT > 0) || !FOLDERS.every((folder) => existsSync(join(checkout, folder)))) {
  console.error(
    "Usage: npm run bench:conformance -- CHECKOUT [PATTERN [SECONDS]], with a checkout of MiniZinc/libminizinc",
  );
  process.exit(2);
}
const models = FOLDERS.flatMap((folder) =>
  readdirSync(join(checkout, folder), { recursive: true, encoding: "utf8" }).map((name) => join(folder, name)),
).filter((name) => name.endsWith(".mzn") && new RegExp(pattern).test(name));

const results: Result[] = [];
for (const model of models.sort()) {
  const result = await examine(join(checkout, model));
  results.push(result);
  console.error(`${results.length}/${models.length} ${model}: ${result.outcome} (${result.remark})`);
}

const count = (hasFloats: boolean, ...outcomes: Result["outcome"][]): number =>
  results.filter((result) => result.hasFloats === hasFloats && outcomes.includes(result.outcome)).length;
const row = (name: string, hasFloats: boolean): (string | number)[] => [
  name,
  ...OUTCOMES.map((outcome) => count(hasFloats, outcome)),
];
console.log(`${TIME_LIMIT / 1000} s for each model once it is flattened. ${describeMachine()}\n`);
console.log(markdownTable(["Models", ...OUTCOMES], [row("without floats", false), row("with floats", true)]));
const share = count(false, "solved") / count(false, "solved", "unsolved", "unjudged", "refused", "wrong");
if (count(false, "refused", "wrong") + count(true, "wrong") > 0 || !(share >= SOLVED_TARGET)) process.exitCode = 1;
