import { QuboError } from "../support/errors.js";
import { printable } from "./json.js";
import { LP_CONSTANT } from "./lp.js";
import type { SampleText } from "./sample-tables.js";

// Samples as other solvers print them. Each reader gives undefined for a file that is not of its kind.

const QBSOLV_HEADING = /^\s*\d+ (Number of bits in solution|bits,\s+find M)/;
const QBSOLV_ENERGY = /^\s*-?[\d.]+ Energy of solution/;

/** qbsolv prints a solution's bits on the line before its energy. A verbose run has other lines after the heading. */
export function readQbsolv(lines: readonly string[], file: string): SampleText[] | undefined {
  if (!lines.some((line) => QBSOLV_HEADING.test(line) || QBSOLV_ENERGY.test(line))) return undefined;
  const filled = [...lines.entries()].filter(([, line]) => line.trim() !== "");
  return filled
    .filter(([, line], at) => /^\s*[01]+\s*$/.test(line) || QBSOLV_ENERGY.test(filled[at + 1]?.[1] ?? ""))
    .map(([position, line]) => ({ cells: [...line.trim()], place: { file, line: position + 1 } }));
}

const INTEGRALITY = 1e-4;

/** How solvers list a bit of our LP files with its value. */
const NAMED_ENTRIES = [
  // CBC, GLPK's report, Gurobi, HiGHS and SCIP: [index] name [*] value …
  /^\s*(?:\*\*\s+)?(?:\d+\s+)?x(?<bit>\d+)\s+(?:\*\s+)?(?<value>[-+.\d][^\s,;]*)(?:\s|$)/,
  // HiGHS's table: index [status] lower upper value … name
  /^\s*\d+\s+(?:[A-Z]{2}\s+)?\S+\s+\S+\s+(?<value>[-+.\d]\S*)\s.*\sx(?<bit>\d+)\s*$/,
  // CBC's CSV
  /^x(?<bit>\d+),(?<value>[-+.\d][^\s,;]*)\s*$/,
  // CPLEX's XML
  /<variable name="x(?<bit>\d+)".*? value="(?<value>[^"]*)"/,
];

/** GLPK's raw style, which HiGHS also writes, has no names, and numbers the columns from 1. */
const RAW_HEADING = /^\s*s mip \d+ \d+ /;
const RAW_ENTRY = /^\s*j (?<column>\d+) (?<value>\S+)\s*$/;

/** Shows a solution that lists no bit, since all are 0: by our constant, or by SCIP's heading. */
const SOLUTION_SIGN = new RegExp(`^\\s*(?:\\d+\\s+)?${LP_CONSTANT}\\s+1|^objective value:`);

interface Entry {
  readonly bit: number;
  readonly value: string;
  readonly line: number;
}

/** One solution of an LP file of ours. Several solvers leave out the zeros, and HiGHS goes on with dual values. */
export function readMipSolution(lines: readonly string[], file: string, bits: number): SampleText[] | undefined {
  const end = lines.findIndex((line) => /^# Dual solution/.test(line));
  const primal = end < 0 ? lines : lines.slice(0, end);
  const entries = rawEntries(primal, file, bits) ?? namedEntries(primal);
  if (entries.length === 0 && !primal.some((line) => SOLUTION_SIGN.test(line))) return undefined;
  const cells = new Map<number, string>();
  for (const { bit, value, line } of entries) {
    const place = { file, line };
    if (bit >= bits) throw new QuboError(`the solution names x${bit}, and the QUBO has ${bits} bits`, place);
    if (cells.has(bit)) throw new QuboError(`the solution names x${bit} twice`, place);
    const whole = [0, 1].find((each) => Math.abs(Number(value) - each) <= INTEGRALITY);
    if (whole === undefined) throw new QuboError(printable(`expected 0 or 1 for x${bit}, found "${value}"`), place);
    cells.set(bit, String(whole));
  }
  return [{ cells: Array.from({ length: bits }, (_, bit) => cells.get(bit) ?? "0"), place: { file } }];
}

function namedEntries(lines: readonly string[]): Entry[] {
  return lines.flatMap((line, position) => {
    if (!line.includes("x")) return [];
    const groups = NAMED_ENTRIES.map((pattern) => pattern.exec(line)?.groups).find((found) => found !== undefined);
    return groups ? [{ bit: Number(groups.bit), value: groups.value, line: position + 1 }] : [];
  });
}

function rawEntries(lines: readonly string[], file: string, bits: number): Entry[] | undefined {
  if (!lines.some((line) => RAW_HEADING.test(line))) return undefined;
  const entries = lines.flatMap((line, position) => {
    const groups = RAW_ENTRY.exec(line)?.groups;
    const bit = Number(groups?.column) - 1;
    return groups && bit < bits ? [{ bit, value: groups.value, line: position + 1 }] : [];
  });
  if (entries.length >= bits) return entries;
  throw new QuboError(`the solution has ${entries.length} columns, and the QUBO has ${bits} bits`, { file });
}
