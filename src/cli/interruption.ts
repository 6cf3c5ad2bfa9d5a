import { constants } from "node:os";
import { runInNewContext } from "node:vm";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** One Ctrl-C arrives twice if a wrapper such as npx passes it on, so only a later signal counts as a second. */
const ECHO_MILLISECONDS = 1000;

/** The longest delay of a timer; a longer one would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/** The work was cut short by a signal or, without one, by the time limit. */
export class Interrupted extends Error {
  constructor(readonly signal?: NodeJS.Signals) {
    super(`interrupted by ${signal ?? "the time limit"}`);
  }

  /** As a shell reports a process that the signal ended. */
  get exitCode(): number {
    return 128 + (this.signal ? constants.signals[this.signal] : 0);
  }
}

/**
 * Runs `work` with a signal that fires on interruption or at `deadline`, which is on the clock of `performance.now()`.
 * A second interruption ends the process. Outside such work signals keep their default action, since a busy thread
 * would run no handler.
 */
export async function interruptible<T>(
  work: (signal: AbortSignal) => Promise<T>,
  deadline: number = Infinity,
): Promise<T> {
  const controller = new AbortController();
  let firstAt = Infinity;
  const onSignal = (signal: NodeJS.Signals): void => {
    const reason = new Interrupted(signal);
    firstAt = Math.min(firstAt, performance.now());
    if (performance.now() - firstAt > ECHO_MILLISECONDS) process.exit(reason.exitCode);
    controller.abort(reason);
  };
  const delay = delayUntil(deadline);
  const timer = delay && setTimeout(() => controller.abort(new Interrupted()), delay);
  for (const signal of SIGNALS) process.on(signal, onSignal);
  try {
    return await work(controller.signal);
  } finally {
    clearTimeout(timer);
    // After an interruption the process is about to end, and an echo must not cut its output short.
    if (firstAt === Infinity) for (const signal of SIGNALS) process.off(signal, onSignal);
  }
}

/** Runs synchronous work, which no timer could stop, and throws Interrupted if it lasts until `deadline`. */
export function before<T>(deadline: number, work: () => T): T {
  const timeout = delayUntil(deadline);
  if (timeout === undefined) return work();
  try {
    return runInNewContext("work()", { work }, { timeout, displayErrors: false }) as T;
  } catch (error) {
    throw (error as NodeJS.ErrnoException).code === "ERR_SCRIPT_EXECUTION_TIMEOUT" ? new Interrupted() : error;
  }
}

function delayUntil(deadline: number): number | undefined {
  const delay = Math.max(1, Math.ceil(deadline - performance.now()));
  return delay <= LONGEST_DELAY ? delay : undefined;
}
