import { setImmediate, setTimeout } from "node:timers/promises";
import { parentPort, workerData, type MessagePort } from "node:worker_threads";
import type { Assignment } from "../model/model.js";
import { QuboError } from "../support/errors.js";
import { translate } from "../translate/translate.js";
import type { ExpandedQubo } from "./flip/flip-search.js";
import { Rotation, type Finding } from "./rotation.js";
import type { WorkerOrder, WorkerReport } from "./worker-pool.js";

const REPORT_INTERVAL_MS = 20;
/** So that the main thread, which checks every solution, is not flooded. */
const MAX_FINDINGS = 64;
const REPORTS_PER_DIAGNOSIS = 16;

/** Searches and reports until the thread is terminated. */
async function work(port: MessagePort, { model, options, shift, expanded }: WorkerOrder): Promise<void> {
  const rotation = new Rotation(
    model,
    { annealed: () => translate(model, options), expanded: () => expanded as ExpandedQubo },
    shift,
  );
  port.on("message", (values: Assignment) => rotation.adopt(values));
  for (let reports = 0; !rotation.exhausted; reports++) {
    const end = performance.now() + REPORT_INTERVAL_MS;
    const findings: Finding[] = [];
    while (performance.now() < end && findings.length < MAX_FINDINGS && !rotation.exhausted) {
      const finding = rotation.step();
      if (finding) findings.push(finding);
      if (finding && !shift.enumerate) break;
    }
    const { exhausted, violated } = rotation;
    const notes = reports % REPORTS_PER_DIAGNOSIS === 0 ? rotation.diagnose() : undefined;
    port.postMessage({
      findings,
      exhausted,
      violated,
      statistics: rotation.statistics(),
      notes,
    } satisfies WorkerReport);
    await (findings.length === MAX_FINDINGS ? setTimeout(end - performance.now()) : setImmediate());
  }
}

if (parentPort) {
  work(parentPort, workerData as WorkerOrder).catch((error: unknown) => {
    // The main thread meets the same refusal, and reports it.
    if (!(error instanceof QuboError)) throw error;
  });
}
