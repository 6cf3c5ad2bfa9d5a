import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, test, vi } from "vitest";
import { hybridTimeLimit, interpolate, planReads } from "../../src/leap/sampling/time.js";
import { MODEL, SOLUTIONS, solveOn, type Route } from "./harness.js";
import { leap, useStandIn } from "./stand-in/fixture.js";
import { hybridSolver, processor } from "./stand-in/solvers.js";

useStandIn();

const ROUTES: Route[] = ["qpu", "hybrid"];

/** Makes every bit of every sample 1, which is no solution, whatever energy the answer claims. */
function setAllBits({ answer }) {
  if (answer.format === "qp") answer.solutions = Buffer.from(answer.solutions, "base64").fill(255).toString("base64");
  else answer.data.sample_data.data.forEach((row) => row.fill(2 ** 32 - 1));
}

describe.each(ROUTES)("on the %s route", (route) => {
  test("all samples are looked at, and nothing is claimed as proved", async () => {
    const run = await solveOn(route, { reads: 100 }, { solutions: Infinity });
    expect(run.solutions.sort()).toEqual(SOLUTIONS);
    expect(run.status).toBe("satisfied");
    expect(leap.jobs).toHaveLength(1);
    expect(run.statistics).toMatchObject({ problemId: leap.jobs[0].id, samples: route === "qpu" ? 100 : 20 });
    expect(run.statistics.chargedTime).toBeCloseTo(
      route === "qpu" ? leap.jobs[0].answer.timing.qpu_access_time / 1e6 : 3,
      5,
    );
    expect(run.messages).toEqual([expect.stringContaining(leap.jobs[0].id)]);
  });

  test("an objective is optimised", async () => {
    const run = await solveOn(route, { reads: 100 }, { model: MODEL.replace("satisfy", "minimize z") });
    expect(run.solutions.at(-1)).toBe("2,3,1");
  });

  test("an answer in the reply to the submission needs no poll", async () => {
    leap.instant = true;
    expect((await solveOn(route)).solutions).toHaveLength(1);
    expect(leap.count("poll") + leap.count("load")).toBe(0);
  });

  test("wrong samples are neither printed nor replaced by local search", async () => {
    leap.tamper = setAllBits;
    const run = await solveOn(route);
    expect(run).toMatchObject({ solutions: [], status: "unknown", statistics: { rawSolutions: 0 } });
    expect(run.statistics).not.toHaveProperty("repairedSolutions");
  });

  test("repaired answers are marked, and counted apart", async () => {
    leap.tamper = setAllBits;
    const run = await solveOn(route, { repair: true });
    expect(run.foundBy).toEqual([`leap-${route}, repaired`]);
    expect(run.statistics).toMatchObject({ rawSolutions: 0, repairsTried: 1, repairedSolutions: 1 });
  });

  test("a run over the cap on charged time submits nothing", async () => {
    expect((await solveOn(route, { maxCharge: 0.01 })).error).toMatch(/over the cap of 0.01 s/);
    expect(leap.count("submit") + leap.count("open")).toBe(0);
  });

  test("a model without bits costs nothing", async () => {
    const run = await solveOn(route, {}, { model: "var 4..4: x :: output_var; solve satisfy;" });
    expect([run.solutions, leap.jobs]).toEqual([["4"], []]);
  });

  test("a job is collected after a lost connection, without a second one", async () => {
    leap.configure("polling_timeout = 0.05");
    leap.inject("poll", { connection: "drop" }, 12);
    const { error } = await solveOn(route);
    leap.configure("http_retry_backoff_max = 0.001");
    expect(error).toContain(`Leap problem ${leap.jobs[0].id}; --leap-collect`);
    expect((await solveOn(route, { collect: [leap.jobs[0].id] })).solutions).toHaveLength(1);
    expect(leap.count("submit")).toBe(1);
  });

  test("a job of another model, sampler or program is noticed", async () => {
    await solveOn(route);
    const collect = [leap.jobs[0].id];
    const model = MODEL.replace("int_lt(x, y)", "int_lt(y, x)");
    expect((await solveOn(route, { collect }, { model })).error).toMatch(/another model/);
    expect((await solveOn(route === "qpu" ? "hybrid" : "qpu", { collect })).error).toMatch(/give the sampler that/);
    leap.jobs[0].label = "someone's experiment";
    expect((await solveOn(route, { collect })).error).toMatch(/not submitted by qubo-ts/);
    expect((await solveOn(route, { collect: ["absent"] })).error).toMatch(/HTTP 404/);
  });
});

test.each([{ reads: 1.5 }, { maxCharge: NaN }, { chainBreaks: "vote" }, { collect: [] }, { collect: ["../x"] }])(
  "the option %j is refused before any request",
  async (options) => {
    expect((await solveOn("qpu", options)).error).toContain(`"${Object.keys(options)[0]}" must be`);
    expect(leap.requests).toEqual([]);
  },
);

describe("the processor", () => {
  const splitIntoTens = () => (leap.solvers[1].properties.num_reads_range = [1, 10]);
  const emptyCache = () => {
    const folder = readdirSync(leap.home).find((name) => name !== "dwave.conf")!;
    rmSync(join(leap.home, folder), { recursive: true });
  };

  test("reports chains, and the breaks that weak chains suffer", async () => {
    const options = { embedder: "clique", reads: 100 } as const;
    const strong = (await solveOn("qpu", { ...options, chainStrength: 20 })).statistics;
    const weak = (await solveOn("qpu", { ...options, chainStrength: 0.001, chainBreaks: "discard" })).statistics;
    expect(strong.qubits).toBe(Buffer.from(leap.jobs[0].answer.active_variables, "base64").length / 4);
    expect(strong.longestChain).toBeGreaterThan(1);
    expect(strong.chainBreakFraction).toBeLessThan(0.01);
    expect(weak.chainBreakFraction).toBeGreaterThan(0.05);
    expect(weak.samples).toBeLessThan(weak.reads);
  });

  test("splits reads to fit the duration limit", async () => {
    const run = await solveOn("qpu", { reads: 1001, annealingTime: 2000 }, { solutions: Infinity });
    expect(leap.jobs.map(({ params }) => params.num_reads)).toEqual([334, 334, 333]);
    expect(run.statistics).toMatchObject({ reads: 1001, problemId: leap.jobs.map(({ id }) => id).join() });
  });

  test("submits no further job once it has enough solutions", async () => {
    splitIntoTens();
    expect((await solveOn("qpu", { reads: 50 })).solutions).toHaveLength(1);
    expect(leap.jobs).toHaveLength(1);
  });

  test("stops at the cap if jobs cost more than estimated", async () => {
    splitIntoTens();
    leap.tamper = (job) => (job.answer.timing.qpu_access_time = 500_000);
    const run = await solveOn("qpu", { reads: 50, maxCharge: 1 }, { solutions: Infinity });
    expect([leap.jobs.length, run.messages.at(-1)]).toEqual([2, expect.stringContaining("cap of 1 s")]);
  });

  test("collects from the cache after the working graph has changed, and not without it", async () => {
    await solveOn("qpu");
    const collect = [leap.jobs[0].id];
    leap.solvers[1] = processor("pegasus", 4);
    expect((await solveOn("qpu", { collect })).solutions).toHaveLength(1);
    emptyCache();
    expect((await solveOn("qpu", { collect })).error).toMatch(/used another embedding/);
  });

  test("finds the same embedding again without a cache, and notices another", async () => {
    await solveOn("qpu", { cache: false, embedder: "heuristic" });
    leap.jobs[0].solver = "stand_in_pegasus";
    const collect = [leap.jobs[0].id];
    expect((await solveOn("qpu", { collect, cache: false, embedder: "heuristic" })).solutions).toHaveLength(1);
    expect((await solveOn("qpu", { collect, embedder: "clique" })).error).toMatch(/used another embedding/);
  });

  test("estimates access time by the solver's timing model", () => {
    const { properties } = processor("zephyr", 1);
    const seconds = (data) => planReads({ ...properties, problem_timing_data: data }, 100, { reads: 1000 })[0].seconds;
    const logLog = { readout_time_model: "pwl_log_log", readout_time_model_parameters: [0, 4, 1, 3] };
    expect(seconds(properties.problem_timing_data)).toBeCloseTo(0.015 + (20 + 42 + 20) / 1000, 9);
    expect(seconds({ ...properties.problem_timing_data, ...logLog })).toBeCloseTo(0.015 + (20 + 100 + 20) / 1000, 9);
    expect(seconds(undefined)).toBeGreaterThan(0.3);
    expect(() => planReads(properties, 1, { annealingTime: 2001 })).toThrow("anneals for 0.5 to 2000 µs");
  });
});

describe("the hybrid solver", () => {
  test("runs for its minimum time, interpolated", () => {
    const { properties } = hybridSolver("name", "1");
    const limit = (bits: number, options = {}) =>
      hybridTimeLimit(interpolate(properties.minimum_time_limit, bits), 24, "", options);
    expect([0, 1024, 2560, 20_000, 5e6].map((bits) => limit(bits))).toEqual([3, 3, 6.5, 120, 600]);
    expect(() => limit(2560, { hybridTime: 6 })).toThrow("at least 6.5 s");
    expect(() => limit(1, { hybridTime: 1e5 })).toThrow("at most 86400 s");
  });

  test("is not paid for a job that would outlast the time limit", async () => {
    expect((await solveOn("hybrid", { hybridTime: 50 }, { timeLimit: 40_000 })).error).toMatch(/needs 50 s/);
    expect(leap.count("open")).toBe(0);
  });
});

describe("the choice of solver", () => {
  test.each([
    ["qpu", undefined, "stand_in_pegasus"],
    ["qpu", "stand_in_zephyr", "stand_in_zephyr"],
    ["qpu", "stand%5Fin_zephyr;graph_id=011ab", "stand_in_zephyr"],
    ["qpu", '{"qpu": true, "topology__type": "zephyr"}', "stand_in_zephyr"],
    ["qpu", '{"num_qubits__lte": 100, "annealing_time": true, "flux_biases__available": false}', "stand_in_zephyr"],
    ["qpu", '{"name__regex": "stand.*", "h_range__covers": [-2, 2], "order_by": "avg_load"}', "stand_in_zephyr"],
    ["qpu", '{"avg_load__within": [0, 0.2], "supported_problem_types__issuperset": ["qubo"]}', "stand_in_zephyr"],
    ["hybrid", undefined, "stand_in_hybrid"],
    ["hybrid", '{"name__contains": "old", "version__in": ["2.9"]}', "stand_in_hybrid_old"],
  ])("%s with %s takes %s", async (route, solver, name) => {
    expect((await solveOn(route, { solver })).solutions).toHaveLength(1);
    expect(leap.jobs[0].solver.name).toBe(name);
  });

  test("passes over an offline solver", async () => {
    leap.solvers[1].status = "OFFLINE";
    await solveOn("qpu");
    expect(leap.jobs[0].solver.name).toBe("stand_in_zephyr");
  });

  test("a region is looked up, without the token", async () => {
    vi.stubEnv("DWAVE_API_HEADERS", "X-Project: blue");
    expect((await solveOn("qpu", { region: "eu-central-1" })).solutions).toHaveLength(1);
    expect(leap.count("regions")).toBe(1);
    expect(leap.requests.every(({ headers }) => headers["x-project"] === "blue")).toBe(true);
    expect((await solveOn("qpu", { region: "moon" })).error).toMatch(/no region "moon"; its regions are: na-west-1/);
  });
});
