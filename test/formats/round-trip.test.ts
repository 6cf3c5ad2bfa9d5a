import fc from "fast-check";
import { expect, test } from "vitest";
import { decodeSample, readCompiled } from "../../src/formats/compiled-file.js";
import { exportChunks } from "../../src/formats/export.js";
import { costAt } from "../../src/model/model.js";
import { compile } from "../../src/solve/compile.js";
import { allSolutions, randomModels } from "../support/random-models.js";
import { allBitVectors } from "./matrices.js";

test("from the file alone, the ground states decode to the model's best solutions", () => {
  const encodings = fc.constantFrom("auto", "one-hot", "domain-wall", "binary");
  const property = fc.property(randomModels(), encodings, (bare, encoding) => {
    const all = { name: "all", dimensions: [[1, bare.variables.length] as const], values: [...bare.variables.keys()] };
    const model = { ...bare, outputs: [all] };
    const compiled = compile(model, { encoding });
    fc.pre(compiled.qubo.bits <= 11);
    const text = [...exportChunks(compiled, "json")].join("");
    const stored = readCompiled(text, "random.json");

    const { terms }: { terms: number[][] } = JSON.parse(text);
    const states = allBitVectors(stored.bits);
    const energies = states.map((x) => terms.reduce((sum, [i, j, q]) => sum + q * x[i] * x[j], 0));
    const ground = Math.min(...energies);
    const decoded = states.filter((_, at) => energies[at] === ground).map((x) => decodeSample(stored, x));

    const solutions = allSolutions(model);
    const least = Math.min(...solutions.map((values) => costAt(model, values)));
    const best = solutions.filter((values) => costAt(model, values) === least).map(String);
    const found = decoded.map((sample) => ("fault" in sample ? "none" : String(sample.values.get("all"))));
    expect(new Set(found)).toEqual(new Set(best.length > 0 ? best : ["none"]));
  });
  fc.assert(property, { seed: 8, numRuns: 200 });
});
