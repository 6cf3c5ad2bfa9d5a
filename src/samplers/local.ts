import { setImmediate } from "node:timers/promises";
import type { Assignment } from "../model/model.js";
import type { ExpandedQubo } from "./flip/flip-search.js";
import { Portfolio, sumStatistics, type Method, type Brief } from "./portfolio.js";
import type { Sampler, SamplerEvent, SamplingTask } from "../search/sampler.js";
import { WorkerPool } from "./worker-pool.js";

export type LocalSamplerName = "auto" | Method;

/** How long the thread works before it lets signals, timers and other threads' reports in. */
const TURN_MS = 10;

/** Alone, `auto` takes turns. With more threads, every third one searches exactly and the others anneal. */
function methodsOf(name: LocalSamplerName, thread: number, threads: number): Method[] {
  if (name !== "auto") return [name];
  if (threads === 1) return ["exact", "anneal"];
  return [thread % 3 === 0 ? "exact" : "anneal"];
}

export function localSampler(name: LocalSamplerName): Sampler {
  return {
    name,
    openEnded: true,
    needsNoQubo: name !== "flip",
    sample: (task) => search(name, task),
    ...(name === "flip" && {
      forParts: async () => ({ sampler: { name, sample: (await import("./flip/reads.js")).flipReads } }),
    }),
  };
}

async function* search(name: LocalSamplerName, task: SamplingTask): AsyncGenerator<SamplerEvent> {
  const { model, seed, threads, enumerate, shown, original, signal } = task;
  const briefs = Array.from({ length: threads }, (_, stream): Brief => {
    return { methods: methodsOf(name, stream, threads), seed, stream, enumerate, shown, original };
  });
  let made: ExpandedQubo | undefined;
  const expand = (): ExpandedQubo => (made ??= { matrix: task.qubo.expand(), decoding: task.qubo.decoding });
  const portfolio = new Portfolio(model, expand, { ...briefs[0], deadline: task.deadline });
  const expanded = name === "flip" && threads > 1 ? expand() : undefined;
  const pool = new WorkerPool(briefs.slice(1).map((brief) => ({ model, brief, expanded })));
  try {
    let exhausted = false;
    while (!signal.aborted && !exhausted) {
      let latest: Assignment | undefined;
      for (const end = performance.now() + TURN_MS; !signal.aborted && !exhausted && performance.now() < end;) {
        const finding = portfolio.step();
        if (finding) yield { type: "values", ...finding };
        latest = finding?.values ?? latest;
        exhausted = portfolio.exhausted;
      }
      if (latest && model.objective) pool.share(latest);
      if (signal.aborted || exhausted) break;
      await setImmediate();
      for (const report of pool.read()) {
        for (const finding of report.findings) {
          yield { type: "values", ...finding };
          portfolio.adopt(finding.values);
          if (model.objective) pool.share(finding.values);
        }
        exhausted ||= report.exhausted;
      }
      const violated = Math.min(portfolio.violated, ...pool.latest.map((report) => report.violated));
      if (violated < Infinity) yield { type: "progress", violated };
    }
    if (exhausted) yield { type: "exhausted" };
    const reports = pool.latest;
    const notes = [portfolio.diagnose(), ...reports.map((report) => report.notes ?? [])].find(
      ({ length }) => length > 0,
    );
    for (const text of exhausted ? [] : (notes ?? [])) yield { type: "note", text };
    yield {
      type: "statistics",
      statistics: sumStatistics([portfolio.statistics(), ...reports.map((report) => report.statistics)]),
    };
  } finally {
    pool.close();
  }
}
