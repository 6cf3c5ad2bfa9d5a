import { describe, expect, test } from "vitest";
import { firstViolation, holds } from "../../../src/model/holds.js";
import { costAt } from "../../../src/model/model.js";
import { readModel } from "../../../src/model/read.js";
import { AnnealSearch } from "../../../src/samplers/anneal/anneal-search.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { solve } from "../../differential/solve.js";
import { span } from "../../model/solutions.js";
import { SHAPES, Writer } from "./structured-models.js";
import { energyAfresh, walkerOf } from "./walkers.js";

const SEEDS = span(1, Number(process.env.PROPERTY_RUNS ?? 300) / 20);

describe.each(Object.entries(SHAPES))("%s", (_, [kind, write]) => {
  const cases = () =>
    SEEDS.map((seed) => {
      const text = write(new Writer(new Random(seed)));
      return { seed, text, compiled: compile(readModel(text, "m")) };
    }).filter(({ compiled }) => !compiled.presolved.refuted);

  test(`are moved by a ${kind}, which keeps what it says, at the right energy`, () => {
    let recognised = 0;
    for (const { seed, text, compiled } of cases()) {
      const walker = walkerOf(localModelOf(compiled.presolved.model), seed);
      if (walker.kinds.includes(kind)) recognised++;
      const presumes = walker.kinds.includes("Symmetries") || walker.kinds.includes("Subcircuit");
      const kept = presumes ? [] : walker.kept;
      for (let round = 0; round < 40; round++) {
        walker.walk(10, round % 2 === 0 ? 1e6 : 1, -Infinity);
        const values = walker.filled(walker.snapshot());
        expect(walker.state.energy, text).toBeCloseTo(energyAfresh(walker), 3);
        expect(
          kept.filter(({ constraint }) => !holds(constraint, values)),
          text,
        ).toEqual([]);
      }
    }
    expect(recognised).toBeGreaterThan(0.7 * SEEDS.length);
  });

  test("are annealed to the optimum that the complete search proves", async () => {
    for (const { seed, text, compiled } of cases()) {
      const { model } = compiled.presolved;
      const optimum = (await solve(text, { sampler: "exact" })).solutions.at(-1)?.objective;
      const search = new AnnealSearch(model, { seed, stream: 0 });
      let best: number | undefined;
      for (let step = 0; step < 600 && best !== optimum; step++) {
        const solution = search.step();
        if (solution) expect(firstViolation(model, solution), text).toBeUndefined();
        if (solution) best = costAt(model, solution) + 0;
      }
      expect(best, text).toBe(optimum);
    }
  });
});

test("a job shop is feasible in every state, with each task as early as its order allows", () => {
  const w = new Writer(new Random(1));
  const jobs = span(0, 3).map(() => span(0, 3).map(() => ({ start: w.variable("0..200"), length: w.between(1, 9) })));
  const machines = span(0, 3).map((machine) => jobs.map((job, at) => job[(machine + at) % 4]));
  for (const job of jobs)
    job
      .slice(1)
      .forEach(({ start }, k) => w.post(`int_lin_le([1, -1], [${job[k].start}, ${start}], ${-job[k].length})`));
  for (const tasks of machines) {
    for (const [at, a] of tasks.entries())
      for (const b of tasks.slice(0, at))
        w.post(`bool_clause([${w.before(a.start, a.length, b.start)}, ${w.before(b.start, b.length, a.start)}], [])`);
  }
  const { presolved } = compile(readModel(w.minimize(jobs.map((job) => job[3].start)), "m"));
  const local = localModelOf(presolved.model);
  const walker = walkerOf(local, 1);
  const states = new Set<string>();
  for (let round = 0; round < 1500; round++) {
    walker.walk(1, 1e9, -Infinity);
    const values = walker.solutionOf(walker.snapshot());
    states.add(values.join());
    expect(firstViolation(presolved.model, values)).toBeUndefined();
    const startOf = ({ start }: { start: string }) =>
      values[presolved.model.variables.findIndex(({ name }) => name === start)];
    for (const task of jobs.flat()) {
      const rivals = [...jobs, ...machines].filter((group) => group.includes(task)).flat();
      expect([0, ...rivals.map((rival) => startOf(rival) + rival.length)]).toContain(startOf(task));
    }
  }
  expect(states.size).toBeGreaterThan(20);
});
