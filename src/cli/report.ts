import { availableParallelism } from "node:os";
import type { SampleOptions, Solution, SolveEvent } from "../solve/options.js";
import type { SolveFlags } from "./flags.js";
import type { Style } from "./printing.js";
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

export interface SearchReport extends Pick<ReportOptions, "format"> {
  readonly style: Style;
  readonly deadline: number;
  /** Each solution is better than the last. */
  readonly improves: boolean;
}

/** Starts a search under the standard flags, and prints its solutions, its status and its statistics. */
export async function searchAndReport(
  search: (options: Pick<SampleOptions, "solutions" | "timeLimit" | "seed" | "threads">) => AsyncIterable<SolveEvent>,
  flags: SolveFlags,
  { style, format, deadline, improves }: SearchReport,
): Promise<void> {
  const { allSolutions, intermediate, numSolutions, verbose } = flags;
  const now = performance.now();
  const events = search({
    solutions: numSolutions || (allSolutions || numSolutions === 0 ? Infinity : undefined),
    timeLimit: deadline === Infinity ? undefined : Math.max(deadline - now, 0),
    seed: flags.randomSeed,
    threads: flags.parallel === 0 ? availableParallelism() : flags.parallel,
  });
  const printsEach = allSolutions || intermediate || numSolutions !== undefined;
  const end = await report(events, { format, bestOnly: improves && !printsEach, verbose });
  const statistics = flags.statistics ? style.statistics({ initTime: Math.round(now) / 1000, ...end?.statistics }) : "";
  await print(style.status(end?.status ?? "unknown") + statistics);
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
