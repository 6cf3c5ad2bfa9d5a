// Compares the QUBOs of two models of one problem: a plain one, and one in another style.
import { readdirSync, readFileSync } from "node:fs";
import { Command } from "commander";
import { packagePath } from "../src/support/package.js";
import { effortOptions, measureModel } from "./race/measure.js";
import type { Effort } from "./race/plain-annealer.js";
import { runBenchmark } from "./support/command.js";
import { markdownTable } from "./support/markdown.js";

interface Flags extends Effort {
  readonly problems: RegExp;
}

const command = new Command("npm run bench:pairs --")
  .description("Anneals the tuned QUBOs of each problem's two models.")
  .option("--problems <pattern>", "only names that match this regular expression", (text) => RegExp(text), /./);
for (const option of effortOptions()) command.addOption(option);

await runBenchmark(command, async (flags: Flags) => {
  const rows: (string | number)[][] = [];
  for (const name of readdirSync(pathOf()).filter((each) => flags.problems.test(each))) {
    const optimum = Number(/^% Optimum.*: (-?\d+)$/m.exec(readFileSync(pathOf(name, "data.mzn"), "utf8"))![1]);
    const plain = await measureModel(pathOf(name, "plain.mzn"), "tuned", optimum, flags);
    const restyled = await measureModel(pathOf(name, "restyled.mzn"), "tuned", optimum, flags);
    const isAlike = isWithinTwofold(plain.bits, restyled.bits) && isWithinTwofold(plain.optimal, restyled.optimal);
    rows.push([name, plain.bits, plain.optimal, restyled.bits, restyled.optimal, isAlike ? "yes" : "no"]);
  }
  console.log(markdownTable(["Problem", "Plain: bits", "optimal", "Restyled: bits", "optimal", "Alike"], rows));
});

function pathOf(...parts: string[]): string {
  return packagePath("benchmarks", "race", "pairs", ...parts);
}

/** Two zeros are not alike: neither side anneals. */
function isWithinTwofold(one: number, other: number): boolean {
  return Math.min(one, other) > 0 && Math.max(one, other) <= 2 * Math.min(one, other);
}
