import { runInNewContext } from "node:vm";

/** The longest delay of a timer; a longer one would fire at once. */
const LONGEST_DELAY = 2 ** 31 - 1;

/**
 * Runs synchronous work, which neither a timer nor a signal handler could stop. Gives undefined if it is cut short at
 * `deadline`, on the clock of `performance.now()`, or by Ctrl-C, which is then passed on to the process.
 */
export function unlessInterrupted<T>(deadline: number, work: () => T): T | undefined {
  const delay = Math.max(1, Math.ceil(deadline - performance.now()));
  const options = { timeout: delay <= LONGEST_DELAY ? delay : undefined, breakOnSigint: true, displayErrors: false };
  try {
    return runInNewContext("work()", { work }, options) as T;
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ERR_SCRIPT_EXECUTION_INTERRUPTED") process.kill(process.pid, "SIGINT");
    else if (code !== "ERR_SCRIPT_EXECUTION_TIMEOUT") throw error;
    return undefined;
  }
}
