import { QuboError } from "../../support/errors.js";
import { RequestFailure } from "../client/failures.js";
import { answerOf, awaitEnd, cancel, findByLabel, isFinal, load, submit, type Submission } from "../client/problems.js";
import type { Problem } from "../client/replies.js";
import type { Service } from "../client/service.js";

/** The milliseconds that an interrupted run allows each of its last steps: to learn a problem's id, and to cancel it. */
const GRACE = 2000;

/** The problems of one run. Each is sent at most once, and the user hears of it as soon as it has an id. */
export class Jobs {
  readonly ids: string[] = [];

  constructor(
    private readonly service: Service,
    private readonly signal: AbortSignal,
    private readonly report: (message: string) => void,
  ) {}

  /** Submits a problem and returns its answer. If the signal fires meanwhile, the problem is cancelled. */
  async run(submission: Submission): Promise<unknown> {
    this.signal.throwIfAborted();
    let problem = await this.send(submission);
    this.ids.push(problem.id);
    this.report(`submitted Leap problem ${problem.id} to ${this.service.quote(submission.solver.name)}`);
    try {
      problem = await awaitEnd(this.service, problem, this.signal);
      return await answerOf(this.service, problem, this.signal);
    } catch (error) {
      if (this.signal.aborted) await this.withdraw(problem);
      throw error;
    }
  }

  /** The state of a problem that an earlier run submitted. */
  find(id: string): Promise<Problem> {
    return load(this.service, id, this.signal);
  }

  /** Waits for an earlier run's problem, and never cancels it. */
  async collect(problem: Problem): Promise<unknown> {
    this.ids.push(problem.id);
    return answerOf(this.service, await awaitEnd(this.service, problem, this.signal), this.signal);
  }

  private async send(submission: Submission): Promise<Problem> {
    const { service, signal } = this;
    try {
      return await withGrace(signal, (late) => submit(service, submission, signal, late));
    } catch (error) {
      if (!(error instanceof RequestFailure) || error.outcome !== "unknown") throw error;
      const found = await withGrace(signal, (late) => findByLabel(service, submission.label, late)).catch(
        () => undefined,
      );
      if (found) return found;
      const doubt = `the problem may have arrived, so it was not sent again; its label on Leap is "${submission.label}"`;

      throw new QuboError(`${error.message}; ${doubt}`);
    }
  }

  private async withdraw(problem: Problem): Promise<void> {
    const { id } = problem;
    const cancelled =
      !isFinal(problem) && (await cancel(this.service, id, AbortSignal.timeout(GRACE)).catch(() => false));
    this.report(
      cancelled
        ? `cancelled Leap problem ${id}`
        : `Leap problem ${id} could not be cancelled and may be charged; --leap-collect ${id} fetches its answer`,
    );
  }
}

/** Runs `action` under a signal that fires a grace period after `signal` does. */
async function withGrace<Result>(signal: AbortSignal, action: (late: AbortSignal) => Promise<Result>): Promise<Result> {
  const late = new AbortController();
  const countDown = (): unknown => setTimeout(() => late.abort(), GRACE).unref();
  if (signal.aborted) countDown();
  signal.addEventListener("abort", countDown);
  try {
    return await action(late.signal);
  } finally {
    signal.removeEventListener("abort", countDown);
  }
}
