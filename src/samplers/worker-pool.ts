import { Worker } from "node:worker_threads";
import type { Assignment } from "../model/model.js";
import { packagePath } from "../support/package.js";
import { QuboError } from "../support/errors.js";
import type { Job } from "./jobs.js";
import type { Finding } from "./portfolio.js";
import type { Statistics } from "../search/sampler.js";

/** The message of a QuboError, whose class would be lost on the way. */
export interface WorkerRefusal {
  readonly refusal: string;
}

export interface WorkerReport {
  readonly findings: readonly Finding[];
  readonly exhausted: boolean;
  readonly violated: number;
  readonly statistics: Statistics;
  readonly notes: readonly string[] | undefined;
}

/** The threads beside the main one. */
export class WorkerPool {
  private readonly lastReports = new Map<number, WorkerReport>();
  private readonly workers: readonly Worker[];
  private unread: WorkerReport[] = [];
  private failure: unknown;

  constructor(jobs: readonly Job[]) {
    this.workers = jobs.map((job, thread) =>
      new Worker(packagePath("dist", "worker.js"), { workerData: job, execArgv: [] })
        .on("message", (report: WorkerReport | WorkerRefusal) => {
          if ("refusal" in report) return void (this.failure = new QuboError(report.refusal));
          this.unread.push(report);
          this.lastReports.set(thread, { ...report, notes: report.notes ?? this.lastReports.get(thread)?.notes });
        })
        .on("error", (error) => (this.failure = error)),
    );
  }

  /** Each thread's last report, with its last notes. */
  get latest(): WorkerReport[] {
    return [...this.lastReports.values()];
  }

  /** The reports since the last call. Rethrows a thread's failure. */
  read(): WorkerReport[] {
    if (this.failure) throw this.failure;
    const reports = this.unread;
    this.unread = [];
    return reports;
  }

  share(solution: Assignment): void {
    for (const worker of this.workers) worker.postMessage(solution);
  }

  close(): void {
    for (const worker of this.workers) void worker.terminate();
  }
}
