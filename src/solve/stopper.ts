// Without a time limit, an open-ended search gives up after this long without a first solution,
const FIRST_PATIENCE_MS = 60_000;
// or when no further one has come for this long, and for twice the time that it took to find the last.
const LATER_PATIENCE_MS = 10_000;
/** Longer delays overflow Node's timers. */
const MAX_DELAY_MS = 2 ** 31 - 1;

/** Decides when a run ends: at its time limit, on the caller's signal, or once it has stopped finding solutions. */
export class Stopper {
  readonly deadline: number;
  private readonly controller = new AbortController();
  private readonly started = performance.now();
  private readonly impatient: boolean;
  private timer: NodeJS.Timeout | undefined;

  constructor(
    timeLimit: number | undefined,
    private readonly outer: AbortSignal | undefined,
    openEnded: boolean,
  ) {
    this.deadline = this.started + (timeLimit ?? Infinity);
    this.impatient = openEnded && timeLimit === undefined;
    outer?.addEventListener("abort", this.stop);
    if (outer?.aborted) this.stop();
    else this.stopAfter(this.impatient ? FIRST_PATIENCE_MS : (timeLimit ?? Infinity));
  }

  get signal(): AbortSignal {
    return this.controller.signal;
  }

  readonly stop = (): void => {
    clearTimeout(this.timer);
    this.outer?.removeEventListener("abort", this.stop);
    this.controller.abort();
  };

  progressed(): void {
    if (!this.impatient || this.signal.aborted) return;
    this.stopAfter(Math.max(LATER_PATIENCE_MS, 2 * (performance.now() - this.started)));
  }

  private stopAfter(delay: number): void {
    clearTimeout(this.timer);
    if (delay <= MAX_DELAY_MS) this.timer = setTimeout(this.stop, delay);
  }
}
