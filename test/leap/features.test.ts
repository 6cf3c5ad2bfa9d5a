import { describe, expect, test } from "vitest";
import { qpuDryRun } from "../../src/leap/reports.js";
import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import { hybridTimeLimit } from "../../src/leap/sampling/time.js";
import { MODEL, solveOn } from "./harness.js";
import { leap, useStandIn } from "./stand-in/fixture.js";

useStandIn();

const ALL = { solutions: Infinity };
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);

/** Three colours on a ring of 30 nodes: 90 bits. */
const RING = `${upTo(30)
  .map((at) => `var 1..3: c${at} :: output_var;`)
  .join("")}
  ${upTo(30)
    .map((at) => `constraint int_ne(c${at}, c${(at + 1) % 30});`)
    .join("")} solve satisfy;`;

const KNAPSACK = `var 0..1: a :: output_var; var 0..1: b; var 0..1: c; var 0..1: d; var 0..9999: worth;
  constraint int_lin_le([3, 4, 5, 6], [a, b, c, d], 10);
  constraint int_lin_eq([301, 402, 499, 600, -1], [a, b, c, d, worth], 0); solve maximize worth;`;

describe("decomposition on a processor", () => {
  test("auto solves a model beyond the chip's clique, and asks for the solver once", async () => {
    const run = await solveOn("qpu", {}, { model: RING, decompose: { bits: "auto" } });
    expect(run.solutions).toHaveLength(1);
    expect(run.statistics.bits).toBeLessThanOrEqual(24);
    expect(run.statistics.parts).toBe(leap.jobs.length);
    expect(leap.jobs.length).toBeGreaterThan(2);
    expect(leap.count("solvers")).toBe(1);
  });

  test.each([true, false])("the cap holds over all jobs, where timing is reported: %s", async (isTimed) => {
    leap.tamper = (job) => isTimed || delete job.answer.timing;
    const run = await solveOn("qpu", { maxCharge: 0.06 }, { model: RING, decompose: { bits: 12 }, ...ALL });
    expect(leap.jobs).toHaveLength(3);
    expect(run.messages.at(-1)).toMatch(/would pass the cap/);
  });
});

test("spin-reversal transforms send other problems, whose answers are turned back, also when collected", async () => {
  const run = await solveOn("qpu", { gauges: 4, reads: 80 }, ALL);
  expect(new Set(leap.jobs.map(({ data }) => data.quad)).size).toBe(4);
  expect(run.statistics.rawSolutions).toBeGreaterThan(40);
  const later = await solveOn("qpu", { collect: leap.jobs.map(({ id }) => id) }, ALL);
  expect(later.statistics.rawSolutions).toBe(run.statistics.rawSolutions);
});

test("each read samples every copy", async () => {
  const { statistics } = await solveOn("qpu", { copies: 3 }, ALL);
  expect(statistics).toMatchObject({ reads: 20, samples: 60 });
  expect(statistics.rawSolutions).toBeGreaterThan(40);
});

test("reverse annealing starts each later job from the best sample", async () => {
  const { statistics } = await solveOn("qpu", { reverse: 0.4, annealingTime: 30 }, ALL);
  const [first, second] = leap.jobs.map(({ params }) => params);
  expect(first.initial_state).toBeUndefined();
  expect(second.anneal_schedule).toEqual([
    [0, 1],
    [10, 0.4],
    [20, 0.4],
    [30, 1],
  ]);
  expect(second.initial_state.filter((spin) => spin !== 3)).toHaveLength(statistics.qubits);
  // The stand-in returns the state that it is given, so the 15 later reads are all the best sample.
  expect(statistics.rawSolutions).toBeGreaterThan(15);
});

test("a schedule and further parameters are sent", async () => {
  const schedule = [
    [0, 0],
    [10, 0.5],
    [50, 1],
  ];
  await solveOn("qpu", { schedule, parameters: { answer_mode: "raw" } });
  expect(leap.jobs[0].params).toEqual({
    num_reads: 20,
    auto_scale: true,
    anneal_schedule: schedule,
    answer_mode: "raw",
  });
});

test.each([
  ["qpu", { parameters: { flux: 1 } }, 'no parameter "flux"; it has "num_reads"'],
  ["qpu", { parameters: { num_reads: 1e4 } }, "by --leap-reads"],
  [
    "qpu",
    {
      schedule: [
        [0, 0],
        [9, 0.5],
      ],
    },
    "rise from [0, 0]",
  ],
  [
    "qpu",
    {
      schedule: [
        [0, 0],
        [1999, 1],
      ],
      reads: 5000,
    },
    "over the cap",
  ],
  ["cqm", { parameters: { time_limit: 999 } }, "by --leap-hybrid-time"],
  ["cqm", { hybridTime: 1 }, "at least 5 s"],
])("on %s, %j submits nothing", async (route, options, message) => {
  expect((await solveOn(route, options)).error).toContain(message);
  expect(leap.jobs).toEqual([]);
});

describe("the slope of a schedule", () => {
  const quench = (time: number) => ({
    schedule: [
      [0, 0],
      [10, 0.5],
      [time, 1],
    ],
  });

  test.each([
    [
      quench(10.2),
      "--leap-schedule is too steep: it goes from 0.5 to 1 in 0.2 µs, and this processor needs at least 0.25",
    ],
    [
      {
        schedule: [
          [0, 0],
          [0.254, 0.506],
          [9, 1],
        ],
      },
      "in 0.25 µs",
    ],
    [{ reverse: 0.1, annealingTime: 1 }, "--leap-reverse is too steep"],
    [
      {
        reverse: 0.1,
        schedule: [
          [0, 0],
          [1, 1],
        ],
      },
      "--leap-reverse is too steep",
    ],
  ])("is refused in %j before any job", async (options, message) => {
    expect((await solveOn("qpu", options)).error).toContain(message);
    expect(leap.jobs).toEqual([]);
  });

  test.each([quench(10.25), { reverse: 0.2, annealingTime: 1.2 }])("may be the steepest, as in %j", async (options) => {
    expect((await solveOn("qpu", options, ALL)).error).toBe("");
  });
});

describe("under gauges", () => {
  // Chains far stronger than any coupler set the scale: 1000 / 2 at J = −2, and 1000 / 1 once one is turned positive.
  const strong = { chainStrength: 1000, embedder: "clique" };

  test("the scale and the energy step are those of the jobs that are sent", async () => {
    const plain = (await solveOn("qpu", strong)).statistics;
    const turned = (await solveOn("qpu", { ...strong, gauges: 4 })).statistics;
    expect([plain.scale, turned.scale]).toEqual([500, 1000]);
    expect(turned.energyStep).toBeCloseTo(plain.energyStep / 2, 6);
  });

  test("a dry run gives the same scale", async () => {
    const compiled = compile(readModel(MODEL, "model.fzn"));
    const subject = { model: compiled.presolved.model, qubo: compiled.qubo };
    expect(await qpuDryRun(subject, { ...strong, gauges: 4 })).toMatch(/^scale +1000$/m);
  });
});

describe("a parameter for each qubit", () => {
  const each = (value: number) => {
    const { properties } = leap.solvers[1];
    Object.assign(properties.parameters, { flux_biases: "", anneal_offsets: "" });
    return Array(properties.num_qubits).fill(value);
  };

  test("flux biases turn auto_scale off", async () => {
    expect((await solveOn("qpu", { parameters: { flux_biases: each(1e-6) } })).solutions).toHaveLength(1);
    expect(leap.jobs[0].params).toMatchObject({ auto_scale: false, flux_biases: each(1e-6) });
  });

  test("anneal offsets keep their sign under a gauge", async () => {
    await solveOn("qpu", { gauges: 2, parameters: { anneal_offsets: each(0.1) } }, ALL);
    expect(leap.jobs.map(({ params }) => params.anneal_offsets)).toEqual([each(0.1), each(0.1)]);
  });

  test("is refused where it has no one meaning", async () => {
    const errorOf = async (options) => (await solveOn("qpu", options)).error;
    expect(await errorOf({ gauges: 2, parameters: { flux_biases: each(1e-6) } })).toContain("--leap-gauges");
    expect(await errorOf({ parameters: { flux_biases: each(0), auto_scale: true } })).toContain("with auto_scale");
    expect(await errorOf({ parameters: { anneal_offsets: [0.1] } })).toContain("a number for each of the");
    expect(leap.jobs).toEqual([]);
  });
});

test("a run warns of noise only if its smallest step is below it", async () => {
  expect((await solveOn("qpu", {}, { model: KNAPSACK })).messages.join()).toContain("noise");
  expect((await solveOn("qpu")).messages.join()).not.toContain("noise");
});

test("the CQM solver's samples are checked, and can be collected", async () => {
  const run = await solveOn("cqm", {}, ALL);
  expect(run.solutions).toHaveLength(3);
  expect(run.statistics).toMatchObject({ leapSolver: "stand_in_cqm", samples: 4, rawSolutions: 3, chargedTime: 5 });
  expect((await solveOn("cqm", { collect: [leap.jobs[0].id] }, ALL)).solutions).toEqual(run.solutions);
  expect((await solveOn("cqm", {}, { model: KNAPSACK })).statistics.objective).toBe(1002);
});

describe("as in Ocean", () => {
  test("the least time of a hybrid solver is rounded up", () => {
    expect(hybridTimeLimit(3.619140625, 24, "", {})).toBe(3.62);
    expect(hybridTimeLimit(10.00001, 24, "", {})).toBe(10.001);
  });

  test("polling outlasts any count of server errors", async () => {
    leap.configure("http_retry_backoff_max = 0.001");
    leap.inject("poll", { status: 503, body: "" }, 60);
    expect((await solveOn("qpu")).solutions).toHaveLength(1);
  });

  test.each([
    ["qpu", { "topology.type": "zephyr" }, 0],
    ["hybrid", { identity: { name: "stand_in_hybrid_old", version: null } }, 2],
  ])("a %s filter may be %j", async (route, filter, chosen) => {
    await solveOn(route, { solver: JSON.stringify(filter) });
    expect(leap.jobs[0].solver).toEqual(leap.solvers[chosen].identity);
  });

  test("a filter without an order takes the least load", async () => {
    [leap.solvers[0].avg_load, leap.solvers[1].avg_load] = [0.1, 0.9];
    await solveOn("qpu", { solver: '{"qpu": true}' });
    await solveOn("qpu");
    expect(leap.jobs.map(({ solver }) => solver)).toEqual([leap.solvers[0].identity, leap.solvers[1].identity]);
  });

  test("a null coupling range is no limit", async () => {
    leap.solvers[1].properties.per_group_coupling_range = null;
    expect((await solveOn("qpu")).solutions).toHaveLength(1);
  });

  test("each notice of withdrawal is shown once", async () => {
    const notice = (names: string[]) => ({
      late: true,
      headers: { "x-deprecation": names.map((name) => `${name};message="a, b"`).join(", ") },
    });
    leap.inject("solvers", notice(["one", "two"]));
    leap.inject("poll", notice(["two", "three"]));
    const shown = (await solveOn("qpu")).messages.filter((text) => text.includes("withdrawal"));
    expect(shown.map((text) => text.split(": ")[1])).toEqual(
      ["one", "two", "three"].map((name) => `${name};message="a, b"`),
    );
  });
});
