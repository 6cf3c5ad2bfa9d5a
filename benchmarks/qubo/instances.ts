import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { QuboError } from "../../src/support/errors.js";

/** Bits count from 1. */
export type Entry = readonly [i: number, j: number, weight: number];

/** A cut to maximise, or xᵀQx to minimise, where the entries are one triangle of the symmetric Q. */
export interface Instance {
  readonly name: string;
  readonly isCut: boolean;
  readonly bits: number;
  readonly entries: readonly Entry[];
  /** The lowest known energy. That of a cut is its negative. */
  readonly best: number;
}

/** The folders of KULeuven-MICAS/openising. */
const FAMILIES = [
  { folder: "G", extension: ".txt", isCut: true },
  { folder: "biqmac/rudy", extension: "", isCut: true },
  { folder: "biqmac/ising", extension: "", isCut: true },
  { folder: "biqmac/beasley", extension: ".sparse", isCut: false },
  { folder: "biqmac/be", extension: ".sparse", isCut: false },
  { folder: "biqmac/gka", extension: ".sparse", isCut: false },
];

export function readInstance(checkout: string, name: string): Instance {
  for (const { folder, extension, isCut } of FAMILIES) {
    const directory = join(checkout, "ising", "benchmarks", folder);
    const file = join(directory, name + extension);
    if (!existsSync(file)) continue;
    const [[bits, count], ...entries] = fieldsOf(file).map((fields) => fields.map(Number));
    if (entries.length !== count)
      throw new QuboError(`expected ${count} entries, but found ${entries.length}`, { file });
    const record = fieldsOf(join(directory, "optimal_energy.txt")).find(([listed]) => listed === name);
    if (!record) throw new QuboError("no best known value is listed for it", { file });
    const best = isCut ? -Number(record[1]) : Number(record[1]);
    return { name, isCut, bits, entries: entries.map(([i, j, weight]) => [i, j, weight]), best };
  }
  throw new QuboError(`no instance ${name}: is ${checkout} a checkout of KULeuven-MICAS/openising?`);
}

function fieldsOf(file: string): string[][] {
  return readFileSync(file, "utf8")
    .trim()
    .split("\n")
    .map((line) => line.trim().split(/\s+/));
}

/** The terms of its energy. An edge is cut where x + y − 2xy is 1. */
export function termsOf({ isCut, entries }: Instance): Entry[] {
  return entries.flatMap(([i, j, weight]): Entry[] => {
    if (!isCut) return [[i, j, i === j ? weight : 2 * weight]];
    return [
      [i, i, -weight],
      [j, j, -weight],
      [i, j, 2 * weight],
    ];
  });
}

export function energyAt(instance: Instance, bits: readonly number[]): number {
  return termsOf(instance).reduce((sum, [i, j, weight]) => sum + weight * bits[i - 1] * bits[j - 1], 0);
}
