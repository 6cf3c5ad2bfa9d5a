import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Option } from "commander";
import { QuboError } from "../../src/support/errors.js";
import { packagePath } from "../../src/support/package.js";

/** A model with its data. */
export interface Problem {
  readonly files: readonly string[];
  /** Assignments such as `n=8;`. */
  readonly data: readonly string[];
}

/** Every listed instance has a solution. */
export interface Instance extends Problem {
  readonly name: string;
  readonly goal: "sat" | "min" | "max";
  /** The best objective on record, and whether it is known to be optimal. */
  readonly best?: number;
  readonly proved: boolean;
}

export interface Selection {
  readonly csplib?: string;
  readonly minizincBenchmarks?: string;
  readonly instances?: RegExp;
}

export function selectionOptions(): Option[] {
  return [
    new Option("--csplib <dir>", "a checkout of csplib/csplib, for the list in csplib-suite.tsv"),
    new Option("--minizinc-benchmarks <dir>", "a checkout of MiniZinc/minizinc-benchmarks, for the same list"),
    new Option("--instances <pattern>", "only names that match this regular expression").argParser((text) =>
      RegExp(text),
    ),
  ];
}

export function ownInstances({ instances }: Selection = {}): Instance[] {
  return readList("own-suite.tsv", { "qubo-ts": packagePath("benchmarks", "models") }, instances);
}

/** Those of the public list whose repositories were given, or undefined if neither was. */
export function publicInstances({ csplib, minizincBenchmarks, instances }: Selection): Instance[] | undefined {
  if (csplib === undefined && minizincBenchmarks === undefined) return undefined;
  const checkouts = { "csplib/csplib": csplib, "MiniZinc/minizinc-benchmarks": minizincBenchmarks };
  return readList("csplib-suite.tsv", checkouts, instances);
}

/** Whether objective `a` is strictly better than `b`. */
export function beats({ goal }: Instance, a: number | undefined, b: number | undefined): boolean {
  return a !== undefined && b !== undefined && (goal === "max" ? a > b : a < b);
}

export function argumentsOf({ files, data }: Problem): string[] {
  return [...files, ...data.flatMap((assignments) => ["-D", assignments])];
}

function readList(list: string, checkouts: Record<string, string | undefined>, names: RegExp = /./): Instance[] {
  const lines = readFileSync(packagePath("benchmarks", list), "utf8").split(/\r?\n/);
  const [, ...rows] = lines.filter((line) => line !== "" && !line.startsWith("#")).map((line) => line.split("\t"));
  return rows.flatMap(([name, repository, model, data, goal, best, proved]): Instance[] => {
    const root = checkouts[repository];
    if (root === undefined || !names.test(name)) return [];
    const isInline = data.includes("=");
    const files = (isInline || data === "-" ? [model] : [model, data]).map((path) => join(root, path));
    const missing = files.find((file) => !existsSync(file));
    if (missing) throw new QuboError(`no such file: is ${root} a checkout of ${repository}?`, { file: missing });
    const record = { best: best === "-" ? undefined : Number(best), proved: proved === "yes" };
    return [{ name, files, data: isInline ? [data] : [], goal: goal as Instance["goal"], ...record }];
  });
}
