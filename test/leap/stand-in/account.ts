import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { isDeepStrictEqual } from "node:util";
import { demand, demandKeys, demandWithin, Refusal } from "./checks.js";
import { acceptCqm } from "./cqm.js";
import { acceptHybrid, Upload } from "./hybrid.js";
import { acceptQpu } from "./qpu.js";
import { hybridSolver, processor, seeded } from "./solvers.js";

/** What the service holds for one account, and what each route does to it. */
export class Account {
  readonly solvers;
  readonly uploads = new Map<string, Upload>();
  readonly jobs = [];
  /** While this is set, jobs stay in that state. */
  hold?: "PENDING" | "IN_PROGRESS";
  /** Called on each job as it completes, to spoil it. */
  tamper?: (job) => void;
  /** Jobs complete at once, and the reply to the submission holds the answer. */
  instant = false;
  /** The standard deviation of the error that a processor adds to each h and J of a job. */
  noise = 0;
  /** The ratio of the first temperature of its anneals to the last. */
  cooling = 40;
  sweeps: number;
  private readonly random = seeded(1);

  constructor(full: boolean) {
    this.sweeps = full ? 300 : 40;
    this.solvers = [
      processor("zephyr", full ? 12 : 1),
      processor("pegasus", full ? 16 : 3),
      hybridSolver("stand_in_hybrid_old", "2.9"),
      hybridSolver("stand_in_hybrid", "2.10"),
      hybridSolver("stand_in_cqm", "3.0", "cqm"),
    ];
  }

  submit(problems) {
    demand(Array.isArray(problems), "the body is no array");
    return problems.map((problem) => {
      demandKeys(problem, ["solver", "type", "data", "params"], ["label"]);
      const solver = this.solvers.find(({ identity }) => isDeepStrictEqual(identity, problem.solver));
      demand(solver?.status === "ONLINE", "the solver is unknown or offline");
      const { properties } = solver;
      demand(properties.supported_problem_types.includes(problem.type), "the type is unsupported");
      demand(/^[ -~]{1,1024}$/.test(problem.label ?? "-"), "the label is bad");
      demandKeys(problem.params, [], Object.keys(properties.parameters));
      const solve =
        properties.category === "qpu"
          ? acceptQpu(problem, properties, this)
          : (problem.type === "cqm" ? acceptCqm : acceptHybrid)(problem, properties, this.uploads);
      const job = { ...problem, id: randomUUID(), status: this.hold ?? "PENDING", solve };
      this.jobs.push(job);
      if (this.instant) this.advance(job);
      return { ...statusOf(job), answer: job.answer };
    });
  }

  async poll(query: URLSearchParams, isGone: () => boolean) {
    demandKeys(Object.fromEntries(query), ["id", "timeout"]);
    const timeout = Number(query.get("timeout"));
    demand(Number.isInteger(timeout), "timeout is no integer");
    demandWithin(timeout, [1, 30], "timeout");
    const jobs = query
      .get("id")!
      .split(",")
      .map((id) => this.job(id));
    for (const end = Date.now() + 1000 * timeout; this.hold && Date.now() < end && !isGone();) await sleep(5);
    if (!isGone()) jobs.forEach((job) => this.advance(job));
    return jobs.map(statusOf);
  }

  find(label: string) {
    return this.jobs.filter((job) => job.label?.includes(label)).map(statusOf);
  }

  load(id: string) {
    return { ...statusOf(this.job(id)), answer: this.job(id).answer };
  }

  cancel(ids: string[]) {
    return ids.map((id) => {
      const job = this.job(id);
      if (job.status === "IN_PROGRESS")
        return { error_code: 202, error_msg: "Attempting to cancel a problem in progress" };
      if (job.status !== "PENDING") return { error_code: 409, error_msg: "Problem has been finished" };
      return statusOf(Object.assign(job, { status: "CANCELLED" }));
    });
  }

  open(body) {
    demandKeys(body, ["size"]);
    const id = randomUUID();
    this.uploads.set(id, new Upload(body.size));
    return { id };
  }

  upload(id: string) {
    demand(this.uploads.has(id), "the upload is unknown", 404);
    return this.uploads.get(id)!;
  }

  combine(id: string, body) {
    demandKeys(body, ["checksum"]);
    if (this.upload(id).file) throw new Refusal(409, "the upload is already combined", true);
    this.upload(id).combine(body.checksum);
  }

  private job(id: string) {
    const job = this.jobs.find((each) => each.id === id);
    if (!job) throw new Refusal(404, "Problem does not exist or apitoken does not have access", true);
    return job;
  }

  private advance(job) {
    if (this.hold || !["PENDING", "IN_PROGRESS"].includes(job.status)) return;
    Object.assign(job, { status: "COMPLETED", answer: job.solve(this.sweeps, this.random) });
    this.tamper?.(job);
  }
}

function statusOf({ id, status, type, solver, label, error_message }) {
  return { id, status, type, solver, label, error_message, submitted_on: "2026-01-01T00:00:00Z" };
}
