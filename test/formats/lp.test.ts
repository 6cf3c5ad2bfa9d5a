import fc from "fast-check";
import loadHighs from "highs";
import { expect, test } from "vitest";
import { decodeSample, readCompiled } from "../../src/formats/compiled-file.js";
import { exportChunks } from "../../src/formats/export.js";
import { lpText } from "../../src/formats/lp.js";
import { readModel } from "../../src/model/read.js";
import { energyOf } from "../../src/qubo/matrix.js";
import { compile } from "../../src/solve/compile.js";
import { allBitVectors, smallMatrices } from "./matrices.js";

const highs = await loadHighs();

function optimumOf(chunks: Iterable<unknown>, bits: number) {
  const result = highs.solve([...chunks].join(""), { mip_rel_gap: 0 });
  if (result.Status !== "Optimal") throw new Error(result.Status);
  const sample = Uint8Array.from({ length: bits }, (_, bit) => Math.round(result.Columns[`x${bit}`].Primal));
  return { energy: Math.round(result.ObjectiveValue) + 0, sample };
}

test("HiGHS's optimum is the matrix's ground state, offset included", () => {
  const property = fc.property(smallMatrices, (matrix) => {
    const { energy, sample } = optimumOf(lpText(matrix), matrix.bits);
    expect(energy).toBe(Math.min(...allBitVectors(matrix.bits).map((bits) => energyOf(matrix, bits))));
    expect(energyOf(matrix, sample)).toBe(energy);
  });
  fc.assert(property, { seed: 6, numRuns: 40 });
});

// The solutions are (1, 4, 2), (1, 4, 3) and (3, 2, 1), which gain 17, 20 and 16.
const MODEL = `
  var 1..4: x :: output_var; var 1..4: y :: output_var; var 1..4: z :: output_var; var 0..40: gain;
  constraint qubo_table_int([x, y], [1, 4, 2, 2, 3, 2, 4, 1]);
  constraint fzn_all_different_int([x, y, z]);
  constraint int_lin_le([2, 1, 1], [x, y, z], 9);
  constraint int_lin_eq([3, 2, 3, -1], [x, y, z, gain], 0);
  solve maximize gain;`.trim();

test.each(["auto", "paper"] as const)("its optimum decodes to the model's, with %s tables", (tableEncoding) => {
  const compiled = compile(readModel(MODEL, "model.fzn"), { tableEncoding });
  const stored = readCompiled([...exportChunks(compiled, "json")].join(""), "model.json");
  const { sample } = optimumOf(exportChunks(compiled, "lp"), stored.bits);
  expect(decodeSample(stored, sample)).toMatchObject({ text: "x = 1;\ny = 4;\nz = 3;\n", objective: 20 });
});
