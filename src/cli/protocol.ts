// The lines that the FlatZinc specification has a solver print.
import type { Statistics } from "../search/sampler.js";
import type { Status } from "../solve/options.js";

export const SEPARATOR = "----------\n";

export const STATUS_LINES: Readonly<Record<Status, string>> = {
  complete: "==========\n",
  unsatisfiable: "=====UNSATISFIABLE=====\n",
  unknown: "=====UNKNOWN=====\n",
  satisfied: "",
};

/** Each value is a MiniZinc literal, so text is quoted and a number that is not finite is left out. */
export function statisticsBlock(statistics: Statistics): string {
  const lines = Object.entries(statistics)
    .filter(([, value]) => typeof value === "string" || Number.isFinite(value))
    .map(([name, value]) => `%%%mzn-stat: ${name}=${JSON.stringify(value)}\n`);
  return `${lines.join("")}%%%mzn-stat-end\n`;
}

export function asComment(text: string): string {
  return `${text.trimEnd().replace(/^(?!%)/gm, "% ")}\n`;
}
