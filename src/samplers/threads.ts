import { setImmediate, setTimeout } from "node:timers/promises";
import type { Assignment } from "../model/model.js";
import type { SamplerEvent } from "../search/sampler.js";
import type { Job } from "./jobs.js";
import { sumStatistics, type Portfolio } from "./portfolio.js";
import { WorkerPool } from "./worker-pool.js";

/** How long this thread works, or waits, before it lets signals, timers and other threads' reports in. */
const TURN_MS = 10;

export interface Threads {
  /** The searches of this thread, if it has any. */
  readonly own: Portfolio | undefined;
  /** One for each further thread. */
  readonly jobs: readonly Job[];
  /** Whether each best solution is passed on to all threads. */
  readonly shares: boolean;
}

/** Runs searches until the signal fires or one of them has a proof. */
export async function* runThreads({ own, jobs, shares }: Threads, signal: AbortSignal): AsyncGenerator<SamplerEvent> {
  const pool = new WorkerPool(jobs);
  try {
    let exhausted = false;
    while (!signal.aborted && !exhausted) {
      let latest: Assignment | undefined;
      const end = performance.now() + TURN_MS;
      while (own && !signal.aborted && !exhausted && performance.now() < end) {
        const finding = own.step();
        if (finding) yield { type: "values", ...finding };
        latest = finding?.values ?? latest;
        exhausted = own.exhausted;
      }
      if (latest && shares) pool.share(latest);
      if (signal.aborted || exhausted) break;
      await (own ? setImmediate() : setTimeout(TURN_MS));
      for (const report of pool.read()) {
        for (const finding of report.findings) {
          yield { type: "values", ...finding };
          own?.adopt(finding.values);
          if (shares) pool.share(finding.values);
        }
        exhausted ||= report.exhausted;
      }
      const violated = Math.min(own?.violated ?? Infinity, ...pool.latest.map((report) => report.violated));
      if (violated < Infinity) yield { type: "progress", violated };
    }
    const reports = [{ notes: own?.diagnose(), statistics: own?.statistics() ?? {} }, ...pool.latest];
    if (exhausted) yield { type: "exhausted" };
    else for (const text of reports.find(({ notes }) => notes?.length)?.notes ?? []) yield { type: "note", text };
    yield { type: "statistics", statistics: sumStatistics(reports.map(({ statistics }) => statistics)) };
  } finally {
    pool.close();
  }
}
