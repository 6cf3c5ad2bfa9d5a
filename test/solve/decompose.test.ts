import fc from "fast-check";
import { expect, test } from "vitest";
import { compile, expand, parseFlatZinc, sample } from "../../src/index.js";
import { holds } from "../../src/model/holds.js";
import { costAt } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { partOf } from "../../src/solve/decompose/part.js";
import { relaxed } from "../../src/solve/decompose/relax.js";
import { Structure } from "../../src/solve/decompose/structure.js";
import { Random } from "../../src/support/random.js";
import { anneal } from "../../benchmarks/race/plain-annealer.js";
import { allSolutions, randomModels } from "../support/random-models.js";

const models = randomModels({ minVariables: 4, maxVariables: 6, maxConstraints: 3, maxDomainSize: 5 });
const seeded = { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 300) };
const upTo = (count: number) => Array.from({ length: count }, (_, at) => at);

test("every solution passes every relaxation", () => {
  const property = fc.property(models, fc.nat(63), (original, mask) => {
    const { model } = presolve(original);
    const relations = model.constraints.flatMap((each) =>
      relaxed(each, (at) => ((mask >> at) & 1) === 1, model.variables),
    );
    expect(allSolutions(model).filter((solution) => !relations.every((each) => holds(each, solution)))).toEqual([]);
  });
  fc.assert(property, seeded);
});

test("the solutions of a part are those of the model that keep the other sources", () => {
  const property = fc.property(models, fc.nat(63), fc.nat(), (original, mask, pick) => {
    const { model } = presolve(original);
    const structure = new Structure(model);
    const solutions = allSolutions(model).filter((solution) => {
      const settled = solution.slice();
      structure.settle(settled, new Random(1));
      return `${settled}` === `${solution}`;
    });
    const free = structure.sources.filter((source) => (mask >> source) & 1);
    if (solutions.length === 0 || free.length === 0) return;
    const kept = solutions[pick % solutions.length];
    const part = partOf(structure, kept, new Map(free.map((source) => [source, model.variables[source].domain])), true);
    const expected = solutions
      .filter((each) => structure.sources.every((source) => free.includes(source) || each[source] === kept[source]))
      .map((each) => `${free.map((source) => each[source])} at ${costAt(model, each)}`);
    const found = allSolutions(part).map((each) => `${each.slice(0, free.length)} at ${costAt(part, each)}`);
    expect(found).toEqual(expect.arrayContaining(expected));
    expect(new Set(found.map((each) => each.split(" ")[0])).size).toBe(expected.length);
  });
  fc.assert(property, seeded);
});

/** Towns on a ring, so that the best tour costs their number. */
function ring(towns: number) {
  const place = (town: number) => (5 * town) % towns;
  const gap = (a: number, b: number) => Math.min(Math.abs(place(a) - place(b)), towns - Math.abs(place(a) - place(b)));
  const names = (stem: string) => upTo(towns).map((town) => stem + town);
  return `${upTo(towns)
    .map((town) => `var 1..${towns}: s${town} :: output_var; var 0..${towns}: c${town};`)
    .join("\n")}
    var 0..999: total;
    ${upTo(towns)
      .map(
        (town) =>
          `constraint array_int_element(s${town}, [${upTo(towns).map((other) => gap(town, other))}], c${town});`,
      )
      .join("\n")}
    constraint qubo_circuit([${names("s")}], 1);
    constraint int_lin_eq([${upTo(towns).fill(1)}, -1], [${names("c")}, total], 0);
    solve minimize total;`;
}

/** The best objective after a number of parts, and the size of each. */
async function searched(read, parts: number) {
  const [sizes, stop] = [[] as number[], new AbortController()];
  const sampler = {
    name: "own",
    sample({ qubo, seed }) {
      if (sizes.push(qubo.bits) === parts) stop.abort();
      return read(qubo, seed);
    },
  };
  let best = Infinity;
  for await (const event of sample(compile(parseFlatZinc(ring(16))), { sampler, decompose: 50, signal: stop.signal }))
    if (event.type === "solution") best = event.solution.objective!;
  return { best, sizes };
}

test("a user's sampler gets parts within the limit, and does the searching", async () => {
  const annealed = await searched((qubo, seed) => anneal(expand(qubo), { reads: 10, sweeps: 100, seed }), 40);
  const random = new Random(1);
  const guessed = await searched((qubo) => upTo(10).map(() => upTo(qubo.bits).map(() => random.below(2))), 40);
  expect(Math.max(...annealed.sizes, ...guessed.sizes)).toBeLessThanOrEqual(50);
  expect(annealed.best).toBeLessThanOrEqual(24);
  expect(guessed.best).toBeGreaterThan(36);
});

test.each([
  [{ sampler: "anneal", decompose: 50 }, "needs qubo, flip, leap-qpu or a sampler of your own"],
  [{ sampler: "flip", decompose: "auto" }, "give flip a number of bits"],
])("%j is refused", async (options, message) => {
  await expect(sample(compile(parseFlatZinc(ring(6))), options).next()).rejects.toThrow(message);
});
