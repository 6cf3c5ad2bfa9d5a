import { log } from "./streams.js";

const REDRAW_MILLISECONDS = 250;
const ERASE_LINE = "\r\x1b[K";

/** The time since the process started. */
export function elapsed(): string {
  return `${(performance.now() / 1000).toFixed(1)} s`;
}

function isTerminal(): boolean {
  return process.stderr.isTTY && process.env.TERM !== "dumb";
}

/** Tells on a terminal how far tuning has come. The trials keep the thread busy, so they draw it themselves. */
export class TuningLine {
  private shown: string | undefined;

  draw(share: number): void {
    const text = `tuning weights: ${5 * Math.floor(20 * share)}%`;
    if (!isTerminal() || text === this.shown) return;
    log(ERASE_LINE + text);
    this.shown = text;
  }

  erase(): void {
    if (this.shown) log(ERASE_LINE);
    this.shown = undefined;
  }
}

/** A line on a terminal's standard error that tells how a search is going. Elsewhere it writes nothing. */
export class ProgressLine {
  solutions = 0;
  objective: number | undefined;
  violated: number | undefined;
  private shown = false;
  private readonly timer = setInterval(() => this.draw(), REDRAW_MILLISECONDS);

  /** Makes room for other output. The line comes back by itself. */
  erase(): void {
    if (this.shown) log(ERASE_LINE);
    this.shown = false;
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  private draw(): void {
    if (!isTerminal()) return this.stop();
    const parts = [elapsed()];
    if (this.objective !== undefined) parts.push(`best objective ${this.objective}`);
    else parts.push(this.solutions === 0 ? "no solution yet" : `solutions ${this.solutions}`);
    if (this.violated !== undefined) parts.push(`violated constraints ${this.violated}`);
    // A line that wrapped could not be erased.
    log(ERASE_LINE + parts.join(" | ").slice(0, (process.stderr.columns || 80) - 1));
    this.shown = true;
  }
}
