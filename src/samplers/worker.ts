import { setImmediate, setTimeout } from "node:timers/promises";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import type { Assignment } from "../model/model.js";
import { QuboError } from "../support/errors.js";
import { portfolioOf, type Job } from "./jobs.js";
import type { Finding } from "./portfolio.js";
import type { WorkerRefusal, WorkerReport } from "./worker-pool.js";

const REPORT_INTERVAL_MS = 20;
/** So that the main thread, which checks every solution, is not flooded. */
const MAX_FINDINGS = 64;
const REPORTS_PER_DIAGNOSIS = 16;

/** Searches and reports until the thread is terminated. */
async function work(port: MessagePort, job: Job): Promise<void> {
  const portfolio = portfolioOf(job);
  const enumerates = "enumerate" in job && job.enumerate;
  port.on("message", (values: Assignment) => portfolio.adopt(values));
  for (let reports = 0; !portfolio.exhausted; reports++) {
    const end = performance.now() + REPORT_INTERVAL_MS;
    const findings: Finding[] = [];
    while (performance.now() < end && findings.length < MAX_FINDINGS && !portfolio.exhausted) {
      const finding = portfolio.step();
      if (finding) findings.push(finding);
      if (finding && !enumerates) break;
    }
    const { exhausted, violated } = portfolio;
    const notes = reports % REPORTS_PER_DIAGNOSIS === 0 ? portfolio.diagnose() : undefined;
    port.postMessage({
      findings,
      exhausted,
      violated,
      statistics: portfolio.statistics(),
      notes,
    } satisfies WorkerReport);
    await (findings.length === MAX_FINDINGS ? setTimeout(end - performance.now()) : setImmediate());
  }
}

if (parentPort) {
  work(parentPort, workerData as Job).catch((error: unknown) => {
    if (!(error instanceof QuboError)) throw error;
    parentPort?.postMessage({ refusal: error.message } satisfies WorkerRefusal);
  });
}
