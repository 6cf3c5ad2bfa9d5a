import { readFileSync, statSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { Random } from "../../src/support/random.js";
import { flatFileOf } from "../support/flat-files.js";
import { markdownTable, type Cell } from "../support/markdown.js";
import { scratchDirectory } from "../support/measure.js";
import { runQuboTs } from "../support/processes.js";

const COLUMNS = 5;

/** The whole process of `compile` on one table of random rows. Over 1..1000 hardly any two rows can be merged. */
export async function longTables(): Promise<string> {
  const output = join(scratchDirectory(), "table.json");
  const results: Cell[][] = [];
  for (const values of [20, 1000]) {
    for (const rows of [10_000, 30_000, 100_000]) {
      const { seconds, megabytes } = await runQuboTs(["compile", await tableFile(rows, values), "-o", output]);
      const { bits, terms } = JSON.parse(readFileSync(output, "utf8")) as { bits: number; terms: unknown[] };
      const fileSize = statSync(output).size / 2 ** 20;
      results.push([rows, `1..${values}`, bits, terms.length, terms.length / rows, seconds, megabytes, fileSize]);
    }
  }
  const header = ["Rows", "Values", "Bits", "Terms", "Terms a row", "Seconds", "Peak memory, MB", "File, MB"];
  return markdownTable(header, results);
}

function tableFile(rows: number, values: number): Promise<string> {
  const random = new Random(rows);
  const distinct = new Set<string>();
  while (distinct.size < rows) distinct.add(Array.from({ length: COLUMNS }, () => 1 + random.below(values)).join());
  const model = join(scratchDirectory(), "table.mzn");
  writeFileSync(
    model,
    `include "table.mzn";
     array[1..${COLUMNS}] of var 1..${values}: x;
     constraint table(x, array2d(1..${rows}, 1..${COLUMNS}, [${[...distinct].join()}]));`,
  );
  return flatFileOf({ files: [model], data: [] });
}
