import type { AddressInfo } from "node:net";
import { describe, expect, test, vi } from "vitest";
import { solveOn, type Route } from "./harness.js";
import { leap, useStandIn } from "./stand-in/fixture.js";
import { TOKEN, type Fault, type Step } from "./stand-in/server.js";

useStandIn();

const FAULTS: Record<string, Fault> = {
  "429": { status: 429, headers: { "retry-after": "0" }, body: `slow down, ${TOKEN}` },
  "503": { status: 503, body: "" },
  "500 after the work": { status: 500, late: true, body: `<html>${TOKEN}</html>` },
  "a drop": { connection: "drop" },
  "a drop after the work": { connection: "drop", late: true },
  "a cut reply": { connection: "cut", late: true },
  "broken JSON": { body: `[{"id": "${TOKEN}`, late: true },
};

const SAFE_STEPS: [Route, Step][] = [
  ...["regions", "solvers", "poll", "load"].map((step) => ["qpu", step]),
  ...["open", "part", "status", "combine", "poll", "load"].flatMap((step) => [
    ["hybrid", step],
    ["cqm", step],
  ]),
];

describe.each(SAFE_STEPS)("on the %s route, at the step %s", (route, step) => {
  test.each(Object.keys(FAULTS))("%s is survived, with one job", async (name) => {
    leap.inject(step, FAULTS[name]);
    expect((await solveOn(route, { region: "eu-central-1" })).solutions).toHaveLength(1);
    expect(leap.count(step)).toBe(2);
    expect(leap.count("submit")).toBe(1);
  });

  test("a lasting fault ends the run, naming any job", async () => {
    if (step === "poll") leap.configure("polling_timeout = 0.3");
    leap.inject(step, FAULTS["503"], 100);
    const { error } = await solveOn(route, { region: "eu-central-1" });
    expect(error).toMatch(/server error \(HTTP 503/);
    expect(leap.count("submit")).toBe(step === "poll" || step === "load" ? 1 : 0);
    for (const { id } of leap.jobs) expect(error).toContain(id);
  });
});

describe.each(["qpu", "hybrid", "cqm"] as const)("a submission on the %s route", (route) => {
  test.each(Object.keys(FAULTS))("is not repeated after %s", async (name) => {
    leap.inject("submit", FAULTS[name]);
    leap.inject("find", FAULTS[name]);
    const run = await solveOn(route);
    expect(leap.count("submit")).toBe(1);
    if (FAULTS[name].late)
      expect(run.statistics).toMatchObject({ problemId: leap.jobs[0].id, rawSolutions: expect.any(Number) });
    else
      expect(run.error).toMatch(
        name === "429" ? /limiting the rate/ : /not sent again; its label on Leap is "qubo-ts /,
      );
  });
});

test("a submission that timed out is found by its label", async () => {
  leap.configure("request_timeout = 1");
  leap.inject("submit", { connection: "hang", late: true });
  expect((await solveOn("qpu")).solutions).toHaveLength(1);
  expect(leap.count("submit")).toBe(1);
});

test("a submission that could not connect is tried again", async () => {
  const { port } = leap.server.address() as AddressInfo;
  leap.configure("http_retry_backoff_factor = 0.2");
  const before = () => {
    leap.server.close();
    setTimeout(() => leap.server.listen(port, "127.0.0.1"), 300);
  };
  leap.inject("combine", { late: true, before });
  expect((await solveOn("hybrid")).solutions).toHaveLength(1);
  expect([leap.count("submit"), leap.count("find")]).toEqual([1, 0]);
});

describe("a bad checksum", () => {
  const wrong = { body: '{"status": "UPLOAD_IN_PROGRESS", "parts": [{"part_number": 1, "checksum": "00"}]}' };
  const refused = { status: 400, body: '{"error_code": 400, "error_msg": "Checksum does not match"}' };

  test.each([
    ["status", wrong],
    ["part", refused],
  ])("at the step %s has the part sent again", async (step, fault) => {
    leap.inject(step, fault);
    expect((await solveOn("hybrid")).solutions).toHaveLength(1);
    expect([leap.count("part"), leap.count("submit")]).toEqual([2, 1]);
  });

  test.each([
    ["status", wrong],
    ["part", refused],
    ["combine", refused],
  ])("that lasts at %s submits nothing", async (step, fault) => {
    leap.inject(step, fault, 3);
    expect((await solveOn("hybrid")).error).toMatch(/checksum/i);
    expect(leap.count("submit")).toBe(0);
  });
});

describe("an interruption", () => {
  async function interruptAt(step: Step, route: Route = "qpu") {
    const controller = new AbortController();
    const running = solveOn(route, {}, { signal: controller.signal });
    await leap.until(step);
    controller.abort();
    return running;
  }

  test.each(["qpu", "hybrid", "cqm"] as const)("cancels a waiting %s job", async (route) => {
    leap.hold = "PENDING";
    expect(await interruptAt("poll", route)).toMatchObject({
      status: "unknown",
      statistics: { problemId: leap.jobs[0].id },
    });
    expect(leap.jobs[0].status).toBe("CANCELLED");
  });

  test("during the submission waits for the id, and cancels", async () => {
    leap.inject("submit", { late: true, before: () => new Promise((resolve) => setTimeout(resolve, 100)) });
    expect((await interruptAt("submit")).messages.at(-1)).toBe(`cancelled Leap problem ${leap.jobs[0].id}`);
  });

  test("during a submission that gets no reply finds the job, and cancels", async () => {
    leap.inject("submit", { late: true, connection: "hang" });
    await interruptAt("submit");
    expect(leap.jobs.map(({ status }) => status)).toEqual(["CANCELLED"]);
  });

  test.each(Object.keys(FAULTS).filter((name) => !FAULTS[name].late))("cancels in spite of %s", async (name) => {
    leap.hold = "PENDING";
    leap.inject("cancel", FAULTS[name]);
    await interruptAt("poll");
    expect(leap.jobs.map(({ status }) => status)).toEqual(["CANCELLED"]);
  });

  test("of a running job tells how to collect it", async () => {
    leap.hold = "IN_PROGRESS";
    expect((await interruptAt("poll")).messages.at(-1)).toContain(`may be charged; --leap-collect ${leap.jobs[0].id}`);
  });

  test("during the upload submits nothing", async () => {
    leap.inject("part", { connection: "hang" });
    expect(await interruptAt("part", "hybrid")).toMatchObject({ status: "unknown", error: "" });
    expect(leap.count("submit")).toBe(0);
  });

  test("by the time limit cancels too", async () => {
    leap.hold = "PENDING";
    await solveOn("qpu", {}, { timeLimit: 2000 });
    expect(leap.jobs.map(({ status }) => status)).toEqual(["CANCELLED"]);
  });

  test("by polling_timeout leaves the job running", async () => {
    leap.hold = "PENDING";
    leap.configure("polling_timeout = 0.5");
    expect((await solveOn("qpu")).error).toMatch(/polling_timeout of 0.5 s \(Leap problem/);
    expect([leap.jobs[0].status, leap.count("poll")]).toEqual(["PENDING", 1]);
  });
});

describe("each failure has its own message", () => {
  const failWith = (error_message) => (leap.tamper = (job) => Object.assign(job, { status: "FAILED", error_message }));
  const v2 = { "content-type": "application/vnd.dwave.sapi.solver-definition-list+json; version=2.1.0" };

  test.each<[RegExp, () => unknown, Route?]>([
    [/^no Leap token/, () => vi.stubEnv("DWAVE_API_TOKEN", "")],
    [/^Leap refused the token.*Invalid token \[token\]/, () => vi.stubEnv("DWAVE_API_TOKEN", `${TOKEN}0`)],
    [/^Leap denied access/, () => leap.inject("submit", { status: 403 })],
    [/^this Leap account has no quantum processor/, () => leap.solvers.splice(0, 2)],
    [
      /^no quantum processor on Leap matches.*stand_in_zephyr/,
      () => leap.configure("solver = stand_in_zephyr;graph_id=old"),
    ],
    [/"solver" must be a name/, () => leap.configure("solver = {qpu}")],
    [/^the Leap solver is offline/, () => leap.solvers.forEach((solver) => (solver.status = "OFFLINE"))],
    [/^the Leap solver went offline/, () => failWith("Solver is offline")],
    [/^the problem failed on Leap: \[token\] \[2J/, () => failWith(`${TOKEN}\n\x1b[2J`)],
    [/^the problem was cancelled on Leap/, () => (leap.tamper = (job) => (job.status = "CANCELLED"))],
    [
      /^the problem is too large.*qubits/,
      () =>
        leap.solvers.slice(0, 2).forEach(({ properties }) => Object.assign(properties, { qubits: [0], couplers: [] })),
    ],
    [/^the problem is too large.*terms/, () => (leap.solvers[3].properties.maximum_number_of_biases = 5), "hybrid"],
    [
      /^Leap did not accept the problem: no time left/,
      () => leap.inject("submit", { body: '[{"error_code": 400, "error_msg": "no time left"}]' }),
    ],
    [
      /^Leap reported an error while listing/,
      () => leap.inject("solvers", { body: '{"error_code": 500, "error_msg": "oops"}' }),
    ],
    [
      /^Leap reported an error while waiting/,
      () => leap.inject("poll", { body: '[{"error_code": 404, "error_msg": "gone"}]' }),
    ],
    [/^Leap's reply was cut short/, () => leap.inject("solvers", FAULTS["a cut reply"], 9)],
    [/^the connection to Leap was lost/, () => leap.inject("solvers", FAULTS["a drop"], 9)],
    [/malformed \(it is not complete JSON/, () => leap.inject("solvers", FAULTS["broken JSON"], 9)],
    [/malformed \(its media type/, () => leap.inject("solvers", { late: true, headers: v2 }, 9)],
    [/malformed \(h_range is missing/, () => delete leap.solvers[1].properties.h_range],
    [/malformed \(its arrays differ/, () => (leap.tamper = (job) => (job.answer.solutions = ""))],
    [/malformed \(it lacks qubits/, () => (leap.tamper = (job) => (job.answer.active_variables = ""))],
    [/malformed \(the SampleSet/, () => (leap.tamper = (job) => job.answer.data.variable_labels.pop()), "hybrid"],
    [
      /redirects elsewhere/,
      () => leap.inject("solvers", { status: 307, headers: { location: `${leap.origin}/other` } }),
    ],
    [/proxy for Leap must be/, () => leap.configure("proxy = socks5://127.0.0.1:1")],
  ])("%s", async (message, arrange, route = "qpu") => {
    arrange();
    expect(await solveOn(route)).toMatchObject({ solutions: [], error: expect.stringMatching(message) });
    expect(leap.count("submit")).toBeLessThan(2);
  });
});

test("a notice of withdrawal is passed on once", async () => {
  for (const step of ["solvers", "poll"] as const)
    leap.inject(step, { late: true, headers: { "x-deprecation": "soon" } });
  expect((await solveOn("qpu")).messages.filter((message) => message.includes("soon"))).toHaveLength(1);
});
