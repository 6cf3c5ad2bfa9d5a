import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { adjacencyOf } from "../../src/formats/adjacency.js";
import { isingOf } from "../../src/formats/ising.js";
import { energyOf, MatrixBuilder } from "../../src/qubo/matrix.js";
import { idealChip } from "../../src/embedding/chips/chip.js";
import { neighboursOf } from "../../src/embedding/chips/graph.js";
import { embed } from "../../src/leap/processor/embed.js";
import { defaultChainStrength, embedProblem, scaleToFit } from "../../src/leap/processor/physical.js";
import { unembed } from "../../src/leap/processor/unembed.js";

function matrixOf(bits: number, terms: number[][]) {
  const builder = new MatrixBuilder(bits);
  for (const [i, j, value] of terms) builder.add(i, j, value);
  return builder.build();
}

test("with unbroken chains the physical energy is the QUBO's, up to a constant", async () => {
  const chip = idealChip("P2");
  const terms = fc.array(fc.tuple(fc.nat(6), fc.nat(6), fc.integer({ min: -9, max: 9 })), {
    maxLength: 60,
    size: "max",
  });
  const property = fc.asyncProperty(terms, async (list) => {
    const matrix = matrixOf(7, list);
    const { chains } = await embed(adjacencyOf(matrix), chip, { embedder: "clique" });
    const { fields, couplings } = embedProblem(isingOf(matrix), chains, chip, 3);
    expect(fields.size).toBe(chains.flat().length);
    const gaps = Array.from({ length: 128 }, (_, state) => {
      const bits = chains.map((_, bit) => (state >> bit) & 1);
      const spin = (qubit) => 2 * bits[chains.findIndex((chain) => chain.includes(qubit))] - 1;
      const linear = [...fields].reduce((sum, [qubit, h]) => sum + h * spin(qubit), 0);
      return couplings.reduce((sum, [p, q, value]) => sum + value * spin(p) * spin(q), linear) - energyOf(matrix, bits);
    });
    expect(Math.max(...gaps) - Math.min(...gaps)).toBeLessThan(1e-9);
  });
  await fc.assert(property, { seed: 1, numRuns: 25 });
});

test("chain strength compensates the torque", () => {
  expect(
    defaultChainStrength(
      matrixOf(3, [
        [0, 1, 3],
        [1, 2, -4],
      ]),
    ),
  ).toBeCloseTo(1.414 * Math.sqrt(12.5) * Math.sqrt(4 / 3));
  expect(defaultChainStrength(matrixOf(2, [[0, 0, 5]]))).toBe(1);
});

describe("scaling", () => {
  const chip = idealChip("Z3");
  const ranges = { h_range: [-4, 4], j_range: [-1, 1], extended_j_range: [-2, 1] };
  const hub = chip.qubits.find((qubit) => neighboursOf(chip.graph, qubit).length === 20)!;
  const star = [...neighboursOf(chip.graph, hub)].map((other) => [hub, other, -1]);

  test.each([
    ["h", [[0, -20]], [], {}, 5],
    ["a small problem, upwards", [[0, 1]], [], {}, 0.25],
    ["a negative J", [], [[0, 1, -6]], {}, 3],
    ["a positive J", [], [[0, 1, 6]], {}, 6],
    ["the sum on a qubit", [], star, { per_qubit_coupling_range: [-18, 15] }, 20 / 18],
    ["the sum on half a qubit", [], star, { per_group_coupling_range: [-13, 10] }, 10 / 13],
    ["nothing", [[0, 0]], [], {}, 1],
  ])("fits %s", (_, fields, couplings, more, scale) => {
    expect(scaleToFit({ fields: new Map(fields), couplings }, chip, { ...ranges, ...more }).scale).toBeCloseTo(
      scale,
      6,
    );
  });
});

describe("broken chains", () => {
  const ising = matrixOf(3, [
    [0, 1, 5],
    [1, 2, 1],
    [2, 2, -0.5],
  ]);
  const problem = { ...adjacencyOf(ising), fields: ising.linear };
  const read = (rule) =>
    unembed(
      Int8Array.of(1, 1, 1, -1, -1, -1, 1),
      [
        [0, 1],
        [2, 3],
        [4, 5, 6],
      ],
      problem,
      rule,
    );

  test.each([
    ["majority", Uint8Array.of(1, 1, 0)],
    ["energy", Uint8Array.of(1, 0, 1)],
    ["discard", undefined],
  ])("by %s", (rule, bits) => expect(read(rule)).toEqual({ bits, brokenChains: 2 }));
});
