import { afterEach, beforeEach, expect, vi } from "vitest";
import { startStandIn, type StandIn } from "./server.js";

export let leap: StandIn;

/** Gives each test of a file a fresh stand-in in `leap`, points this process at it, and fails on a protocol breach. */
export function useStandIn(options?: Parameters<typeof startStandIn>[0]) {
  beforeEach(async () => {
    leap = await startStandIn(options);
    for (const [name, value] of Object.entries(leap.env)) vi.stubEnv(name, value);
  });
  afterEach(async () => {
    await leap.close();
    vi.unstubAllEnvs();
    expect(leap.violations).toEqual([]);
  });
}
