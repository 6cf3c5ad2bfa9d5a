import fc from "fast-check";
import { expect, it } from "vitest";
import { cooText } from "../../src/formats/coordinates.js";
import { compile, exportQubo, parseFlatZinc, solveMatrix } from "../../src/index.js";
import { energyOf } from "../../src/qubo/matrix.js";
import { ORDERED_PAIR, ORDERED_PAIRS } from "../cli/models.js";
import { allBitVectors, smallMatrices } from "../formats/matrices.js";

/** Each of 20 odd spins wants to differ from each of 20 even ones: the least energy is −400 times the coupling. */
function bipartite(coupling: number) {
  const pairs = Array.from(
    { length: 400 },
    (_, at) => `${2 * (at % 20) + 1} ${2 * Math.floor(at / 20) + 2} ${coupling}`,
  );
  return `# vartype=SPIN\n${pairs.join("\n")}`;
}

const compiled = (flatZinc: string) => [...exportQubo(compile(parseFlatZinc(flatZinc)), "json")].join("");

it("proves the ground state of a small matrix", async () => {
  const property = fc.asyncProperty(smallMatrices, async (matrix) => {
    const { status, solution, statistics } = await solveMatrix([...cooText(matrix, "BINARY")].join(""));
    const least = Math.min(...allBitVectors(matrix.bits).map((bits) => energyOf(matrix, bits))) + 0;
    expect([status, solution?.objective, statistics.energy]).toEqual(["complete", least, least]);
    expect(energyOf(matrix, [...solution!.values.values()] as number[]) + 0).toBe(least);
  });
  await fc.assert(property, { seed: 5, numRuns: 40 });
});

it("claims no proof where sums are rounded", async () => {
  expect((await solveMatrix("0 0 -0.1\n0 1 0.3")).status).toBe("satisfied");
});

it.each([1, 2 ** -10, 1e6])("gives each read of a matrix at scale %d, the same for a seed", async (coupling) => {
  const run = (seed: number) => solveMatrix(bipartite(coupling), { reads: 10, steps: 1, seed });
  const [first, again, other] = [await run(1), await run(1), await run(2)].map(({ solutions }) =>
    solutions.map(({ text }) => text),
  );
  expect(first).toHaveLength(10);
  expect(again).toEqual(first);
  expect(other).not.toEqual(first);
  const { objective, values } = (await run(1)).solution!;
  expect(objective! / coupling).toBeCloseTo(-400);
  expect([values.has("0"), Number(values.get("1")) * Number(values.get("40"))]).toEqual([false, -1]);
});

it("gives checked solutions of a compiled file, and no proof", async () => {
  const { solutions } = await solveMatrix(compiled(ORDERED_PAIR), { solutions: 3 });
  expect(solutions.map(({ text }) => text).sort()).toEqual(ORDERED_PAIRS);
  const best = await solveMatrix(compiled(ORDERED_PAIR.replace("satisfy", "maximize x")));
  expect(best).toMatchObject({ status: "satisfied", solution: { text: "x = 2;\ny = 3;\n", objective: 2 } });
});

it("prints nothing that only the matrix of a compiled file allows", async () => {
  const file = JSON.parse(compiled(ORDERED_PAIR));
  file.constraints[0].allowed = [7, 7];
  expect(await solveMatrix(JSON.stringify(file))).toMatchObject({ status: "unknown", solutions: [] });
});
