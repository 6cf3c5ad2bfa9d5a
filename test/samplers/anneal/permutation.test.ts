import { describe, expect, test } from "vitest";
import { fromValues } from "../../../src/model/domain.js";
import { firstViolation } from "../../../src/model/holds.js";
import { distinctValues } from "../../../src/samplers/anneal/neighbourhoods/matching.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { solve } from "../../differential/solve.js";
import { declare, modelOf, names } from "../../translate/flatzinc.js";
import { energyAfresh, walkerOf } from "./walkers.js";

/** The states of a hot walk, each with its energy checked, and whether each is a solution. */
function wander(items: string, steps: number) {
  const { presolved } = compile(modelOf(items));
  const walker = walkerOf(localModelOf(presolved.model), 1);
  const states = new Map<string, boolean>();
  for (let step = 0; step < steps; step++) {
    walker.walk(1, 1e9, -Infinity);
    const values = walker.filled(walker.snapshot());
    const key = values.subarray(0, presolved.model.variables.length).join();
    if (states.has(key)) continue;
    expect(walker.state.energy).toBeCloseTo(energyAfresh(walker));
    states.set(key, firstViolation(presolved.model, values.slice(0, presolved.model.variables.length)) === undefined);
  }
  return [...states.values()];
}

const [x, y] = [names("x", 5), names("y", 5)];
const sparse = (domains: string[]) => domains.map((domain, at) => `var {${domain}}: x${at} :: output_var;`).join("");

describe("moves reach every solution, and nothing else, of", () => {
  test.each([
    ["a permutation", `${declare("1..5", x)}constraint fzn_all_different_int([${x}]);`],
    [
      "distinct values with some to spare",
      `${declare("1..5", x.slice(2))}constraint fzn_all_different_int([${x.slice(2)}]);`,
    ],
    [
      "a permutation that no swap can change",
      `${sparse(["1,2", "2,3", "3,4", "4,5", "1,5"])}constraint fzn_all_different_int([${x}]);`,
    ],
    ["a circuit", `${declare("1..5", x)}constraint qubo_circuit([${x}], 1);`],
    [
      "a circuit with its predecessors",
      `${declare("1..5", [...x, ...y])}constraint qubo_circuit([${x}], 1); constraint qubo_circuit([${y}], 1);
       ${y.map((previous, node) => `constraint array_var_int_element(${previous}, [${x}], ${node + 1});`).join("")}`,
    ],
    [
      "an inverse",
      `${declare("1..4", x.slice(1))}${declare("0..3", y.slice(1))}constraint qubo_inverse([${x.slice(1)}], 0, [${y.slice(1)}], 1);`,
    ],
  ])("%s", async (_, items) => {
    expect(wander(items, 8000)).toEqual(
      (await solve(`${items} solve satisfy;`, { sampler: "exact" })).solutions.map(() => true),
    );
  });
});

test("in a sparse graph a circuit may split, and pays for each stranded node", () => {
  const nodes = names("x", 8);
  const arcs = nodes.map((_, node) =>
    [1, 4, 7]
      .map((step) => (node + step) % 8)
      .sort()
      .join(),
  );
  expect(new Set(wander(`${sparse(arcs)}constraint qubo_circuit([${nodes}], 0);`, 3000))).toEqual(
    new Set([true, false]),
  );
});

test("a matching is found wherever one exists", () => {
  const domains = [[1, 2, 3, 9], [1, 2, 3], [1, 2], [1]].map(fromValues);
  for (let seed = 0; seed < 20; seed++) {
    expect(distinctValues(domains, new Random(seed))).toEqual([9, 3, 2, 1]);
    expect(distinctValues([...domains, fromValues([2, 9])], new Random(seed))).toBeUndefined();
  }
});
