import { packageVersion } from "../support/package.js";

export const SOLVER_ID = "qubo-ts";
export const CONFIGURATION_FILE = "qubo-ts.msc";

/** The text of a MiniZinc solver configuration: who we are, and the given fields. */
export function solverConfiguration(fields: Record<string, unknown>): string {
  const identity = { id: SOLVER_ID, name: "qubo-ts", version: packageVersion() };
  return `${JSON.stringify({ ...identity, ...fields }, undefined, 2)}\n`;
}
