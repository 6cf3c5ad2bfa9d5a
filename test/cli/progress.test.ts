import { afterEach, beforeEach, expect, it, vi } from "vitest";
import { ProgressLine, TuningLine } from "../../src/cli/progress.js";

let written: string[];

function standIn(isTTY: boolean) {
  const stderr = { isTTY, columns: 80, listenerCount: () => 1, write: (text: string) => written.push(text) };
  vi.spyOn(process, "stderr", "get").mockReturnValue(stderr as never);
}

function drawnOn(isTTY: boolean) {
  standIn(isTTY);
  const progress = new ProgressLine();
  vi.advanceTimersByTime(250);
  Object.assign(progress, { solutions: 2, objective: 17, violated: 3 });
  vi.advanceTimersByTime(250);
  progress.stop();
  vi.advanceTimersByTime(1000);
  return written;
}

beforeEach(() => {
  written = [];
  vi.useFakeTimers({ toFake: ["setInterval", "clearInterval", "performance"] });
  vi.stubEnv("TERM", "xterm");
});

afterEach(() => {
  vi.useRealTimers();
  vi.restoreAllMocks();
  vi.unstubAllEnvs();
});

it("redraws one line on a terminal, and erases it at the end", () => {
  expect(drawnOn(true)).toEqual([
    "\r\x1b[K0.3 s | no solution yet",
    "\r\x1b[K0.5 s | best objective 17 | violated constraints 3",
    "\r\x1b[K",
  ]);
});

it("writes nothing elsewhere", () => {
  expect(drawnOn(false)).toEqual([]);
});

it.each([
  [true, ["\r\x1b[Ktuning weights: 0%", "\r\x1b[Ktuning weights: 50%", "\r\x1b[K"]],
  [false, []],
])("tells how far tuning has come only on a terminal (%s)", (isTTY, expected) => {
  standIn(isTTY);
  const line = new TuningLine();
  for (const share of [0.01, 0.02, 0.52]) line.draw(share);
  line.erase();
  expect(written).toEqual(expected);
});
