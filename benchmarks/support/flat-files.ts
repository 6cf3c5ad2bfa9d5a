import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { flatten } from "../../src/minizinc/flatten.js";
import { gatherSources } from "../../src/minizinc/sources.js";
import type { Problem } from "../suite/instances.js";
import { scratchDirectory } from "./measure.js";

export async function flatZincOf(problem: Problem): Promise<string> {
  return (await flatten(gatherSources(problem.files, problem))).flatZinc;
}

/** A temporary FlatZinc file, so that a measurement leaves MiniZinc out. */
export async function flatFileOf(problem: Problem): Promise<string> {
  const file = join(scratchDirectory(), "model.fzn");
  writeFileSync(file, await flatZincOf(problem));
  return file;
}
