import fc from "fast-check";
import { afterEach, describe, expect, test, vi } from "vitest";
import { firstViolation } from "../../src/model/holds.js";
import type { Model } from "../../src/model/model.js";
import { readModel } from "../../src/model/read.js";
import type { Sampler, SamplerEvent } from "../../src/search/sampler.js";
import { compile } from "../../src/solve/compile.js";
import type { SampleOptions, Solution } from "../../src/solve/options.js";
import { sample } from "../../src/solve/sample.js";
import { Stopper } from "../../src/solve/stopper.js";
import { Random } from "../../src/support/random.js";
import { looseModels } from "../support/loose-models.js";
import { KINDS } from "../support/random-models.js";
import { declare, modelOf, names, queensTables } from "../translate/flatzinc.js";

async function run(model: Model, options: SampleOptions, tableEncoding?: "auto" | "paper") {
  const solutions: Solution[] = [];
  for await (const event of sample(compile(model, { tableEncoding }), options)) {
    if (event.type === "solution") solutions.push(event.solution);
    if (event.type === "end") return { solutions, ...event };
  }
  throw new Error("no end event");
}

function scripted(events: SamplerEvent[]): Sampler {
  return {
    name: "scripted",
    async *sample() {
      yield* events;
    },
  };
}

const queens = modelOf(queensTables(4));
const placed = (...rows: number[]): SamplerEvent => ({ type: "values", values: Float64Array.from(rows) });

test.each(["auto", "paper"] as const)(
  "of random bit vectors, only solutions get through (%s)",
  async (tableEncoding) => {
    let passed = 0;
    const noise: Sampler = {
      name: "noise",
      async *sample({ qubo, seed }) {
        const random = new Random(seed);
        for (let k = 0; k < 40; k++) yield { type: "bits", bits: new Uint8Array(qubo.bits).map(() => random.below(2)) };
      },
    };
    const property = fc.asyncProperty(looseModels(KINDS, 2), fc.nat(), async (loose, seed) => {
      const declared = loose.variables.map(({ name }) => `var int: ${name} :: output_var;`).join("");
      const model = { ...loose, outputs: modelOf(declared).outputs };
      const { solutions, status, statistics } = await run(
        model,
        { sampler: noise, seed, solutions: Infinity },
        tableEncoding,
      );
      for (const { values } of solutions)
        expect(firstViolation(model, Float64Array.from(values.values() as Iterable<number>))).toBeUndefined();
      expect(statistics.proof === undefined).toBe(status === "satisfied" || status === "unknown");
      expect(statistics.proof).not.toBe("search");
      passed += solutions.length;
    });
    await fc.assert(property, { seed: 1, numRuns: 150 });
    expect(passed).toBeGreaterThan(20);
  },
);

test("a sample is checked against the model as parsed, even if presolve has lost a constraint", async () => {
  const compiled = compile(queens);
  Object.assign(compiled.presolved.model, { constraints: [] });
  const events = [];
  for await (const event of sample(compiled, { sampler: scripted([placed(1, 2, 3, 4)]) })) events.push(event);
  expect(events).toMatchObject([{ type: "end", status: "unknown", statistics: { rejectedSamples: 1 } }]);
});

test("repeats are dropped, and a search that ends proves completeness", async () => {
  const events = [placed(2, 4, 1, 3), placed(2, 4, 1, 3), placed(3, 1, 4, 2), { type: "exhausted" } as const];
  const { solutions, status } = await run(queens, { sampler: scripted(events), solutions: Infinity });
  expect([solutions.length, status]).toEqual([2, "complete"]);
});

test("bits that are no valid encoding are not rounded to a solution", async () => {
  const bits = (text: string): SamplerEvent => ({ type: "bits", bits: Array.from(text.replaceAll(" ", ""), Number) });
  expect((await run(queens, { sampler: scripted([bits("0100 0001 1000 0010")]) }, "paper")).status).toBe("satisfied");
  expect((await run(queens, { sampler: scripted([bits("0100 0001 0000 0010")]) }, "paper")).status).toBe("unknown");
});

test("a search that gave a wrong answer proves nothing", async () => {
  const { solutions, status } = await run(queens, { sampler: scripted([placed(1, 2, 3, 4), { type: "exhausted" }]) });
  expect([solutions, status]).toEqual([[], "unknown"]);
});

test("a run that held a solution back is not complete", async () => {
  const events = [placed(2, 4, 1, 3), placed(3, 1, 4, 2), { type: "exhausted" } as const];
  expect((await run(queens, { sampler: scripted(events) })).status).toBe("satisfied");
});

test("annealing alone proves an optimum that meets the objective's bound", async () => {
  const { solutions, status, statistics } = await run(modelOf(queensTables(8), "maximize q0"), { sampler: "anneal" });
  expect([solutions.at(-1)!.objective, status, statistics.proof]).toEqual([8, "complete", "bound"]);
});

test("threads share the work, and every solution still comes once", async () => {
  const { solutions, status } = await run(modelOf(queensTables(8)), { threads: 2, solutions: Infinity });
  expect([new Set(solutions.map(({ text }) => text)).size, solutions.length, status]).toEqual([92, 92, "complete"]);
});

describe("without a time limit", () => {
  afterEach(() => void vi.useRealTimers());

  function stopsAfter(stopper: Stopper, milliseconds: number) {
    vi.advanceTimersByTime(milliseconds - 1);
    expect(stopper.signal.aborted).toBe(false);
    vi.advanceTimersByTime(1);
    expect(stopper.signal.aborted).toBe(true);
  }

  test.each([
    [undefined, 60_000],
    [1_000, 10_000],
    [30_000, 60_000],
  ])("a search whose last solution came at %s ms gives up %i ms later", (foundAt, patience) => {
    vi.useFakeTimers({ toFake: ["setTimeout", "clearTimeout", "performance"] });
    const stopper = new Stopper(undefined, undefined, true);
    if (foundAt !== undefined) {
      vi.advanceTimersByTime(foundAt);
      stopper.progressed();
    }
    stopsAfter(stopper, patience);
  });
});

test("on a large model, auto lets the complete search go first, and translates nothing if that settles it", async () => {
  const x = Array.from({ length: 10_500 }, (_, at) => `x${at}`);
  const steps = x.slice(2).map((each, at) => `constraint int_lin_le([1, 1, 1], [${x[at]}, ${x[at + 1]}, ${each}], 3);`);
  const text = `${x.map((each) => `var 0..2: ${each};`).join("")}${steps.join("")}solve satisfy;`;
  const compiled = compile(readModel(text, "large.fzn"));
  const events = [];
  for await (const event of sample(compiled)) events.push(event);
  expect(events.at(-1)).toMatchObject({ status: "satisfied", statistics: { foundBy: "exact" } });
  expect(events.at(-1)).not.toHaveProperty("statistics.bits");
});

test.each(["auto", "anneal", "exact", "qubo", "flip"] as const)(
  "%s reports the size of the exported QUBO",
  async (sampler) => {
    const events = [];
    for await (const event of sample(compile(modelOf(queensTables(6))), { sampler })) events.push(event);
    const { bits, ancillas } = compile(modelOf(queensTables(6))).qubo;
    expect(events.at(-1)).toMatchObject({ status: "satisfied", statistics: { bits, ancillas } });
  },
);

test("auto begins with qubo on a large model that only defines its objective", async () => {
  const size = 1200;
  const [x, cut, counted] = ["x", "cut", "counted"].map((prefix) => names(prefix, size));
  const edges = x.map(
    (each, k) =>
      `constraint bool_xor(${each}, ${x[(k + 1) % size]}, ${cut[k]}) :: defines_var(${cut[k]}); constraint bool2int(${cut[k]}, ${counted[k]});`,
  );
  const total = `constraint int_lin_eq([${counted.map(() => 1)}, -1], [${counted}, total], 0);`;
  const items = declare("bool", [...x, ...cut]) + declare("0..1", counted) + declare(`0..${size}`, ["total"]);
  const model = modelOf(items + edges.join("") + total, "maximize total");
  const { statistics } = await run(model, { solutions: 1 });
  expect(statistics).toMatchObject({ foundBy: "qubo", bits: size });
});

test("a very large model is searched on another thread, and its solutions come through", async () => {
  const x = names("x", 330);
  const pairs = x.flatMap((a, k) => x.slice(0, k).map((b) => `constraint int_lin_le([1, 1], [${a}, ${b}], 3);`));
  const compiled = compile(modelOf(declare("0..2", x) + pairs.join(""), "maximize x0"));
  expect(compiled.presolved.model.constraints.length).toBeGreaterThan(50_000);
  const events = [];
  for await (const event of sample(compiled)) events.push(event);
  expect(events.at(-1)).toMatchObject({ status: "complete", statistics: { objective: 2 } });
});
