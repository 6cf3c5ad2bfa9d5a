// How large the exported QUBOs are: the paper's table encoding beside ours, a long table, and the public list.
import { Command, Option } from "commander";
import { integerIn } from "../src/cli/flag-values.js";
import type { Model } from "../src/model/model.js";
import { readModel } from "../src/model/read.js";
import { longTables } from "./sizes/long-table.js";
import { exportedBytes, flipSuccesses, measureQubo, refusedSize, type Size } from "./sizes/measure-qubo.js";
import { ownInstances, publicInstances, selectionOptions, type Instance, type Selection } from "./suite/instances.js";
import { runBenchmark } from "./support/command.js";
import { flatZincOf } from "./support/flat-files.js";
import { markdownTable, type Cell } from "./support/markdown.js";
import { describeMachine, median } from "./support/measure.js";

interface Flags extends Selection {
  readonly seeds: number;
  readonly steps: number;
  readonly only?: keyof typeof PARTS;
}

const PARTS = { encodings: paperBesideAuto, table: longTables, list: publicList };

const command = new Command("npm run bench:sizes --")
  .option("--seeds <count>", "runs of flip for each QUBO", integerIn(1, 1000), 10)
  .option("--steps <count>", "for one run of flip, each of a few milliseconds", integerIn(1), 200)
  .addOption(new Option("--only <part>").choices(Object.keys(PARTS)));
for (const option of selectionOptions()) command.addOption(option);

await runBenchmark(command, async (flags: Flags) => {
  console.log(`${describeMachine()}. Range is the greatest size of a coefficient over the least.\n`);
  for (const part of flags.only ? [PARTS[flags.only]] : Object.values(PARTS)) console.log(await part(flags));
});

async function paperBesideAuto(flags: Flags): Promise<string> {
  const { seeds, steps } = flags;
  const rows: Cell[][] = [];
  const larger: string[] = [];
  for (const instance of ownInstances(flags)) {
    const model = await modelOf(instance);
    const [paperBits, autoBits] = (["paper", "auto"] as const).map((tableEncoding) => {
      const size = measureQubo(model, { tableEncoding });
      const successes = size.expanded && `${flipSuccesses(instance, size.expanded.compiled, seeds, steps)}/${seeds}`;
      rows.push([instance.name, tableEncoding, ...cellsOf(size), successes]);
      return size.bits ?? Infinity;
    });
    if (autoBits > paperBits) larger.push(instance.name);
  }
  if (larger.length > 0) process.exitCode = 1;
  const verdict =
    larger.length > 0 ? `**auto takes more bits on ${larger.join(", ")}.**` : "auto never takes more bits.";
  const header = ["Instance", "Tables", "Bits", "Couplers", "Range", `flip success in ${steps} steps`];
  return `${markdownTable(header, rows)}\n${verdict}\n`;
}

async function publicList(flags: Flags): Promise<string> {
  const instances = publicInstances(flags);
  if (!instances) return "For the public list, give --csplib and --minizinc-benchmarks.";
  const rows: Cell[][] = [];
  const refusals: string[] = [];
  const exportedBits: number[] = [];
  for (const instance of instances) {
    const size = await modelOf(instance).then(measureQubo, refusedSize);
    rows.push([instance.name, ...cellsOf(size), size.expanded && exportedBytes(size.expanded.compiled) / 2 ** 20]);
    if (size.expanded) exportedBits.push(size.expanded.compiled.qubo.bits);
    else refusals.push(`- ${instance.name}: ${size.refusal}\n`);
  }
  const table = markdownTable(["Instance", "Bits", "Couplers", "Range", "JSON, MB"], rows);
  const typical = exportedBits.length > 0 ? `, with a median of ${median(exportedBits)} bits` : "";
  return `${table}\n${exportedBits.length} of ${instances.length} export${typical}.\n\n${refusals.join("")}`;
}

async function modelOf(instance: Instance): Promise<Model> {
  console.error(instance.name);
  return readModel(await flatZincOf(instance), instance.name);
}

function cellsOf({ bits, expanded }: Size): Cell[] {
  return [bits, expanded?.couplers ?? "refused", expanded?.range];
}
