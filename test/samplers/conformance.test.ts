// What every sampler must do, as seen through the library.
import { afterAll, beforeAll, describe, expect, it, vi } from "vitest";
import {
  compile,
  expand,
  leapHybrid,
  leapQpu,
  parseFlatZinc,
  sample,
  type CustomSampler,
  type SampleOptions,
  type SolveEvent,
} from "../../src/index.js";
import { Random } from "../../src/support/random.js";
import { startStandIn, type StandIn } from "../leap/stand-in/server.js";

const XYZ = ["x", "y", "z"].map((name) => `var 1..3: ${name} :: output_var;`).join("\n");
const DISTINCT = `${XYZ} constraint int_ne(x, y); constraint int_ne(y, z); constraint int_ne(x, z);`;
const PERMUTATIONS = ["123", "132", "213", "231", "312", "321"];
const SATISFIABLE = `${DISTINCT} solve satisfy;`;

const KNAPSACK = `${["a", "b", "c", "d"].map((name) => `var 0..1: ${name} :: output_var;`).join("\n")}
  var 0..22: gain;
  constraint int_lin_le([2, 3, 4, 5], [a, b, c, d], 7);
  constraint int_lin_eq([3, 4, 7, 8, -1], [a, b, c, d, gain], 0);
  solve maximize gain;`;

/** Distinct values from 1..3 add up to 6, which presolve does not see. */
const UNSATISFIABLE = `${DISTINCT} constraint int_lin_ne([1, 1, 1], [x, y, z], 6); solve satisfy;`;

/** Restarts of a greedy descent on the expanded matrix. */
const descent: CustomSampler = {
  name: "descent",
  *sample({ qubo, seed }) {
    const { bits, terms } = expand(qubo);
    const energy = (x: number[]) => terms.reduce((sum, [i, j, q]) => sum + q * x[i] * x[j], 0);
    const random = new Random(seed);
    for (let restart = 0; restart < 300; restart++) {
      let x = Array.from({ length: bits }, () => random.below(2));
      for (let step = 0; step < 4 * bits; step++) {
        const flipped = x.with(step % bits, 1 - x[step % bits]);
        if (energy(flipped) < energy(x)) x = flipped;
      }
      yield x;
    }
  },
};

let leap: StandIn;

beforeAll(async () => {
  leap = await startStandIn();
  for (const [name, value] of Object.entries(leap.env)) vi.stubEnv(name, value);
});

afterAll(async () => {
  vi.unstubAllEnvs();
  await leap.close();
  expect(leap.violations).toEqual([]);
});

interface Subject {
  name: string;
  sampler: SampleOptions["sampler"];
  /** It ends small problems with a proof. */
  proves?: boolean;
  /** The seed does not reach it. */
  remote?: boolean;
}

const SUBJECTS: Subject[] = [
  { name: "auto", sampler: "auto", proves: true },
  { name: "anneal", sampler: "anneal" },
  { name: "qubo", sampler: "qubo" },
  { name: "flip", sampler: "flip" },
  { name: "exact", sampler: "exact", proves: true },
  { name: "a user's own", sampler: descent },
  { name: "leap-qpu", sampler: leapQpu({ reads: 200 }), remote: true },
  { name: "leap-hybrid", sampler: leapHybrid(), remote: true },
];

describe.each(SUBJECTS)("the sampler $name", ({ sampler, proves, remote }) => {
  const start = (model: string, options?: SampleOptions) =>
    sample(compile(parseFlatZinc(model)), { sampler, seed: 5, ...options });

  async function run(model: string, options?: SampleOptions, onEvent?: (event: SolveEvent) => void) {
    const events: SolveEvent[] = [];
    for await (const event of start(model, options)) {
      events.push(event);
      onEvent?.(event);
    }
    const ends = events.filter((event) => event.type === "end");
    expect(ends).toEqual([events.at(-1)]);
    const solutions = events.flatMap((event) => (event.type === "solution" ? [event.solution] : []));
    return { ...ends[0], solutions, digits: solutions.map(({ values }) => [...values.values()].join("")) };
  }

  it("gives one solution by default, claims no more, and has statistics", async () => {
    const { digits, status, statistics } = await run(SATISFIABLE);
    expect(digits).toHaveLength(1);
    expect(PERMUTATIONS).toContain(digits[0]);
    expect(status).toBe("satisfied");
    expect(statistics).toMatchObject({ bits: expect.any(Number), solveTime: expect.any(Number) });
  });

  it("gives distinct solutions, and is complete only with all of them", async () => {
    const { digits, status } = await run(SATISFIABLE, { solutions: Infinity, timeLimit: limit() });
    expect(digits.length).toBeGreaterThan(0);
    expect(digits.toSorted()).toEqual(PERMUTATIONS.filter((permutation) => digits.includes(permutation)));
    expect(status).toBe(proves ? "complete" : "satisfied");
    if (proves) expect(digits).toHaveLength(PERMUTATIONS.length);
  });

  it("improves with each solution, up to the optimum", async () => {
    const { solutions, digits, status } = await run(KNAPSACK, { timeLimit: limit() });
    const objectives = solutions.map(({ objective }) => objective!);
    expect(objectives).toEqual([...new Set(objectives)].sort((a, b) => a - b));
    expect(objectives.at(-1)).toBe(11);
    expect(["0110", "1001"]).toContain(digits.at(-1));
    if (proves) expect(status).toBe("complete");
  });

  it("finds nothing where there is nothing, and says so only with a proof", async () => {
    const { solutions, status } = await run(UNSATISFIABLE, { timeLimit: limit() });
    expect({ solutions, status }).toEqual({ solutions: [], status: proves ? "unsatisfiable" : "unknown" });
  });

  it("solves a model that has no bits", async () => {
    const { digits } = await run("var 1..3: x :: output_var; constraint int_le(3, x); solve satisfy;");
    expect(digits).toEqual(["3"]);
  });

  it("ends on a signal that has already fired", async () => {
    expect(await run(SATISFIABLE, { signal: AbortSignal.abort() })).toMatchObject({ status: "unknown", solutions: [] });
  });

  it("ends on a signal that fires during the run, and keeps what it found", async () => {
    const controller = new AbortController();
    const options = { solutions: Infinity, timeLimit: 3_600_000, signal: controller.signal };
    const { digits } = await run(SATISFIABLE, options, ({ type }) => type === "solution" && controller.abort());
    expect(PERMUTATIONS).toContain(digits[0]);
  });

  it("ends when the caller stops iterating", async () => {
    const events = start(SATISFIABLE, { solutions: Infinity, timeLimit: 3_600_000 });
    for await (const event of events) if (event.type === "solution") break;
    expect(await events.next()).toMatchObject({ done: true });
  });

  if (!remote) {
    it("repeats itself for one seed", async () => {
      const { digits } = await run(SATISFIABLE, { solutions: 4 });
      expect(digits).toHaveLength(4);
      expect((await run(SATISFIABLE, { solutions: 4 })).digits).toEqual(digits);
    });
  }

  /** A local search that cannot prove would take long to give up by itself. The others end by themselves. */
  function limit() {
    return typeof sampler === "string" && !proves ? 700 : undefined;
  }
});
