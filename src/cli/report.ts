import type { Solution, SolveEvent } from "../solve/options.js";
import { elapsed, ProgressLine } from "./progress.js";
import { log, print } from "./streams.js";

type End = Extract<SolveEvent, { type: "end" }>;

export interface ReportOptions {
  /** With its separator. */
  readonly format: (solution: Solution) => Promise<string>;
  /** Print only the last solution, when the run ends. */
  readonly bestOnly: boolean;
  readonly verbose?: boolean;
}

/** Prints solutions, remarks and progress as they come. */
export async function report(
  events: AsyncIterable<SolveEvent>,
  { format, bestOnly, verbose }: ReportOptions,
): Promise<End | undefined> {
  const progress = new ProgressLine();
  const show = async (solution: Solution): Promise<void> => {
    const text = await format(solution);
    progress.erase();
    await print(text);
  };
  const remark = (text: string): void => {
    if (!verbose) return;
    progress.erase();
    log(`${text}\n`);
  };

  let best: Solution | undefined;
  let end: End | undefined;
  try {
    for await (const event of events) {
      if (event.type === "end") end = event;
      else if (event.type === "progress") progress.violated = event.violated;
      else if (event.type === "note") remark(event.text);
      else {
        const { objective } = event.solution;
        progress.solutions++;
        progress.objective = objective;
        remark(
          `${elapsed()}: ${event.foundBy} found ${objective === undefined ? "a solution" : `objective ${objective}`}`,
        );
        if (bestOnly) best = event.solution;
        else await show(event.solution);
      }
    }
  } finally {
    progress.stop();
    // Also if the sampler failed: what it found before is not lost.
    if (best) await show(best);
  }
  return end;
}
