import { CommanderError } from "commander";
import { QuboError } from "../support/errors.js";
import { Interrupted } from "./interruption.js";
import { jsonLine } from "./printing.js";
import { createProgram } from "./program.js";
import { ClosedPipe, log, print } from "./streams.js";

/** Tells the user of a failure, and returns the exit code. */
function reportFailure(error: unknown): number {
  if (error instanceof ClosedPipe) return 0;
  // Commander has printed its own message.
  if (error instanceof CommanderError || error instanceof Interrupted) return error.exitCode;
  if (error instanceof QuboError) {
    log(`error: ${error.message}\n`);
    if (args.includes("--json-stream"))
      void print(jsonLine({ type: "error", what: "error", message: error.message })).catch(() => {});
    return 1;
  }
  const detail = process.env.QUBO_TS_DEBUG && error instanceof Error ? error.stack : String(error);
  log(`internal error: ${detail}\nThis is a fault in qubo-ts. Set QUBO_TS_DEBUG=1 to see where it happened.\n`);
  return 70;
}

const args = process.argv.slice(2);
// Faults in timers, event handlers and the like reach no promise that is waited for.
process.on("uncaughtException", (error) => process.exit(reportFailure(error)));
createProgram()
  .parseAsync(args.length > 0 ? args : ["--help"], { from: "user" })
  .catch((error: unknown) => (process.exitCode = reportFailure(error)));
