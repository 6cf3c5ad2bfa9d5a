// What reaches a processor: how noise spoils a QUBO, what decomposition solves, and which instances embed whole.
import { Command, Option } from "commander";
import { noiseTable } from "./hardware/noise.js";
import { decomposedList, embeddedList } from "./hardware/public-list.js";
import { ownSamplerTable } from "./hardware/own-sampler.js";
import { selectionOptions, type Selection } from "./suite/instances.js";
import { runBenchmark } from "./support/command.js";
import { describeMachine } from "./support/measure.js";

const PARTS = { noise: noiseTable, sampler: ownSamplerTable, embedded: embeddedList, decomposed: decomposedList };

const command = new Command("npm run bench:hardware --").addOption(
  new Option("--only <part>").choices(Object.keys(PARTS)),
);
for (const option of selectionOptions()) command.addOption(option);

await runBenchmark(command, async (flags: Selection & { readonly only?: keyof typeof PARTS }) => {
  console.log(`${describeMachine()}.\n`);
  for (const part of flags.only ? [PARTS[flags.only]] : Object.values(PARTS)) console.log(await part(flags));
});
