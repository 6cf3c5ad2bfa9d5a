// What the families of public instances share.
import { execFileSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { QuboError } from "../../src/support/errors.js";
import { upTo, type Grid, type List, type Value } from "../race/common.js";
import type { Matrix } from "../race/matrix.js";

export const REPOSITORIES = {
  tsplib: "rhgrant10/tsplib95",
  qaplib: "0816keisuke/qaplib",
  minizinc: "MiniZinc/minizinc-benchmarks",
} as const;
export type Repository = keyof typeof REPOSITORIES;

export interface Instance {
  /** The MiniZinc files. */
  readonly inputs: string[];
  /** The settings among which the rival's weights are chosen. */
  readonly settings: Grid;
  /** Writes the problem-specific QUBO under one setting. */
  rival(matrix: Matrix, setting: List): Value;
}

export type Family = (sources: Sources, name: string) => Instance;

/** Reads clones of the repositories, and keeps the models that are made from them in a temporary folder. */
export class Sources {
  private readonly scratch = mkdtempSync(join(tmpdir(), "qubo-ts-race-"));

  constructor(private readonly clones: Partial<Record<Repository, string>>) {
    process.on("exit", () => rmSync(this.scratch, { recursive: true }));
  }

  read(repository: Repository, path: string): string {
    const clone = this.clones[repository];
    if (clone === undefined) throw new QuboError(`name a clone of ${REPOSITORIES[repository]} with --${repository}`);
    try {
      const options = { encoding: "utf8", maxBuffer: 2 ** 28, stdio: "pipe" } as const;
      return execFileSync("git", ["-C", clone, "show", `HEAD:${path}`], options);
    } catch {
      throw new QuboError(`${clone} has no ${path}: it should be a clone of ${REPOSITORIES[repository]}`);
    }
  }

  /** Returns its path. */
  write(text: string, name: string = "model.mzn"): string {
    writeFileSync(join(this.scratch, name), text);
    return join(this.scratch, name);
  }

  /** A copy of a file of the MiniZinc benchmarks. */
  file(path: string): string {
    return this.write(this.read("minizinc", path), basename(path));
  }

  /** The text of each assignment in a data file of the MiniZinc benchmarks, by name. */
  assignments(path: string): Record<string, string> {
    const matches = this.read("minizinc", path)
      .replace(/%.*/g, "")
      .matchAll(/(\w+)\s*=([^;]*)/g);
    return Object.fromEntries(Array.from(matches, ([, name, text]) => [name, text]));
  }

  /** The same as numbers. Arrays come flat. */
  data(path: string): Record<string, number[]> {
    return Object.fromEntries(Object.entries(this.assignments(path)).map(([name, text]) => [name, numbersIn(text)]));
  }
}

export const numbersIn = (text: string): number[] => text.match(/-?\d+/g)?.map(Number) ?? [];
export const literal = (grid: Grid): string => `[|${grid.join("|")}|]`;
export const chunks = <T>(list: readonly T[], width: number): T[][] =>
  upTo(list.length / width).map((i) => list.slice(i * width, (i + 1) * width));
