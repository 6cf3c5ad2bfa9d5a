import fc from "fast-check";
import { expect, test } from "vitest";
import { costAt, type Assignment } from "../../../src/model/model.js";
import { decodableProblemOf, QuboSearch } from "../../../src/samplers/qubo-search.js";
import type { CompileOptions } from "../../../src/solve/compile-options.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { looseModels } from "../../support/loose-models.js";
import { allSolutions, KINDS } from "../../support/random-models.js";
import { declare, modelOf, names } from "../../translate/flatzinc.js";

const x = names("x", 30);
const random = new Random(1);
const hidden = x.map(() => random.below(5));
/** Dense equations, which leave little but the hidden values. Only y is easy to improve. */
const equations = Array.from({ length: 12 }, () => {
  const weights = x.map(() => 1 + random.below(40));
  const total = weights.reduce((sum, weight, k) => sum + weight * hidden[k], 0);
  return `constraint int_lin_eq([${weights}], [${x}], ${total});`;
});
const ITEMS = `${declare("0..4", x)} var 0..4: y; ${equations.join("")} constraint int_ne(y, x0); constraint int_ne(y, x1);`;

test.each<CompileOptions["encoding"]>(["one-hot", "domain-wall", "binary"])(
  "a solution from elsewhere is taken up and improved, under the %s encoding",
  (encoding) => {
    const { presolved, qubo } = compile(modelOf(ITEMS, "minimize y"), { encoding });
    const { model } = presolved;
    const free = [0, 1, 2, 3, 4].filter((value) => value !== hidden[0] && value !== hidden[1]);
    const known = Float64Array.from(model.variables, ({ name }) => hidden[x.indexOf(name)] ?? free.at(-1));
    const lastOf = (adopted?: Assignment) => {
      const search = new QuboSearch(model, decodableProblemOf(qubo), { seed: 1, stream: 0 });
      if (adopted) search.adopt(adopted);
      return Array.from({ length: 5 }, () => search.step()).findLast((found) => found);
    };
    expect(lastOf()).toBeUndefined();
    expect(costAt(model, lastOf(known)!)).toBeLessThan(costAt(model, known));
  },
);

test("its moves lose no optimum of a small model", () => {
  const encodings = fc.constantFrom<CompileOptions["encoding"]>("auto", "one-hot", "domain-wall", "binary");
  let solved = 0;
  const property = fc.property(looseModels(KINDS, 2), encodings, (given, encoding) => {
    const { presolved, qubo } = compile(given, { encoding });
    const { model } = presolved;
    const costs = presolved.refuted ? [] : allSolutions(model).map((solution) => costAt(model, solution));
    if (costs.length === 0) return;
    const least = Math.min(...costs);
    const search = new QuboSearch(model, decodableProblemOf(qubo), { seed: 1, stream: 0 });
    let cost = Infinity;
    for (let step = 0; step < 20 && cost > least; step++) {
      const solution = search.step();
      if (solution) cost = costAt(model, solution);
    }
    expect(cost).toBe(least);
    solved++;
  });
  fc.assert(property, { seed: 1, numRuns: Number(process.env.PROPERTY_RUNS ?? 150) });
  expect(solved).toBeGreaterThan(30);
});
