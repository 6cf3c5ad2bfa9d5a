import type { Command } from "commander";
import { QuboError } from "../../src/support/errors.js";

/** Parses the arguments and runs the benchmark. Ctrl-C ends it through `exit`, which removes temporary files. */
export async function runBenchmark<Flags>(command: Command, main: (flags: Flags) => Promise<void>): Promise<void> {
  process.once("SIGINT", () => process.exit(130));
  try {
    await main(command.parse().opts() as Flags);
  } catch (error) {
    if (!(error instanceof QuboError)) throw error;
    command.error(`error: ${error.message}`);
  }
}
