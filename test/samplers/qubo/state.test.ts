import fc from "fast-check";
import { describe, expect, test } from "vitest";
import type { Model } from "../../../src/model/model.js";
import { decoderOf } from "../../../src/qubo/decoding.js";
import { energyOf } from "../../../src/qubo/matrix.js";
import { Band } from "../../../src/qubo/shapes/band.js";
import { WeightedQubo } from "../../../src/qubo/weighted.js";
import { factor } from "../../../src/samplers/qubo/factored-qubo.js";
import { polynomialsOf } from "../../../src/samplers/qubo/factors.js";
import { columnsOf } from "../../../src/support/sparse-rows.js";
import { State } from "../../../src/samplers/qubo/state.js";
import { Walk } from "../../../src/samplers/qubo/walk.js";
import { Wiring } from "../../../src/samplers/qubo/wiring.js";
import type { CompileOptions } from "../../../src/solve/compile-options.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { looseModels, pairCostModels } from "../../support/loose-models.js";
import { nestedModels } from "../../support/nested-models.js";
import { KINDS } from "../../support/random-models.js";
import { declare, modelOf, names, queensTables } from "../../translate/flatzinc.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 120);
const MOVES = 60;

const MODELS: Record<string, fc.Arbitrary<Model>> = {
  "each kind of constraint": looseModels(KINDS, 2),
  "nested expressions": nestedModels({}).map(({ model }) => model),
  "costs of pairs": pairCostModels(),
};

const OPTIONS = fc.constantFrom<CompileOptions>(
  {},
  { tableEncoding: "paper" },
  { encoding: "one-hot" },
  { encoding: "domain-wall" },
  { encoding: "binary" },
);

/** A walk under random multipliers, and the matrix that has them as its weights. */
function walkOn(model: Model, options: CompileOptions, seed: number) {
  const random = new Random(seed);
  const { formulation } = compile(model, options).qubo;
  const weights = {
    kind: "uniform",
    objective: 0.5,
    penalties: formulation.penalties.map(() => (1 + random.below(4)) / 4),
  } as const;
  const matrix = new WeightedQubo(formulation, () => weights).expand();
  const state = new State(new Wiring(factor(polynomialsOf(formulation))));
  state.qubo.penalties.source.forEach((source, penalty) => {
    state.multipliers[penalty] = source < 0 ? weights.objective : weights.penalties[source];
  });
  const walk = new Walk(state, random);
  walk.jumpTo((variable) => random.below(state.wiring.sizes[variable]));
  return { state, walk, matrix, random, decode: decoderOf(formulation.decoding) };
}

describe.each(Object.entries(MODELS))("on %s", (_, models) => {
  test("the tracked energy is that of the bits in the expanded matrix, after any moves", () => {
    let accepted = 0;
    const property = fc.property(models, OPTIONS, fc.nat(), (model, options, seed) => {
      const { state, walk, matrix } = walkOn(model, options, seed);
      for (let move = 0; move < MOVES && walk.moves.free.length > 0; move++) {
        if (walk.step()) accepted++;
        expect(state.energy).toBe(energyOf(matrix, state.sample()));
      }
      const positive = [...state.penalties.keys()].filter((penalty) => penalty > 0 && state.penalties[penalty] > 0);
      expect([...state.violated.items.slice(0, state.violated.length).sort()]).toEqual(positive);
    });
    fc.assert(property, { seed: 1, numRuns: RUNS });
    expect(accepted).toBeGreaterThan(3 * RUNS);
  });

  test("a move is priced exactly, and can be taken back", () => {
    const property = fc.property(models, OPTIONS, fc.nat(), (model, options, seed) => {
      const { state, matrix, random } = walkOn(model, options, seed);
      const { sizes } = state.wiring;
      const before = state.sample();
      for (let change = 0; change < 4 && sizes.length > 0; change++) {
        const variable = random.below(sizes.length);
        state.assign(variable, random.below(sizes[variable]));
      }
      expect(energyOf(matrix, before) + state.delta).toBe(energyOf(matrix, state.sample()));
      state.undo();
      expect([state.sample(), state.energy]).toEqual([before, energyOf(matrix, before)]);
    });
    fc.assert(property, { seed: 2, numRuns: RUNS });
  });

  test("no other slack is better, and without penalties the encodings are valid", () => {
    const property = fc.property(models, OPTIONS, fc.nat(), (model, options, seed) => {
      const { state, matrix, random, decode } = walkOn(model, options, seed);
      const other = state.sample();
      if (state.violated.length === 0) expect(decode(other).invalid).toEqual([]);
      for (const bit of state.qubo.squares.slack.columns) other[bit] = random.below(2);
      expect(energyOf(matrix, other)).toBeGreaterThanOrEqual(state.energy);
    });
    fc.assert(property, { seed: 3, numRuns: RUNS });
  });
});

test("gates follow within the move, so that their definitions always hold", () => {
  const [x, b, n] = [names("x", 12), names("b", 6), names("n", 6)];
  const inputs = (k: number) => [0, 1, 3, 7].map((step) => x[(2 * k + step) % 12]);
  const gates = b.map(
    (each, k) => `constraint array_bool_and([${inputs(k)}], ${each}); constraint bool2int(${each}, ${n[k]});`,
  );
  const items = `${declare("bool", [...x, ...b])}${declare("0..1", n)}${gates.join("")}`;
  const { state, walk } = walkOn(modelOf(`${items} constraint int_lin_eq([1, 1, 1, 1, 1, 1], [${n}], 2);`), {}, 1);
  const { defines } = state.wiring.definitions;
  const definitions = [...defines.keys()].filter(
    (penalty) => defines[penalty] >= 0 && state.qubo.penalties.isGate[penalty],
  );
  expect(definitions.length).toBeGreaterThanOrEqual(6);
  for (let move = 0; move < 500; move++) {
    walk.step();
    expect(definitions.filter((gate) => state.penalties[gate] > 0)).toEqual([]);
  }
  expect(walk.accepted).toBeGreaterThan(20);
});

test("each one-hot variable moves as a whole", () => {
  const { variables } = walkOn(modelOf(queensTables(6)), {}, 1).state.qubo;
  expect(Array.from(variables.encoding, (_, variable) => columnsOf(variables.bits, variable).length)).toEqual([
    6, 6, 6, 6, 6, 6,
  ]);
});

test("bits that overlapping groups leave over move alone, so that every solution stays within reach", () => {
  const exactlyOne = (bits: number[]) => ({ shape: new Band({ constant: 0, bits, weights: bits.map(() => 1) }, 1, 1) });
  const blocks = [0, 3].map((firstBit) => ({ firstBit, bits: 3 }));
  const penalties = [exactlyOne([0, 1, 2]), exactlyOne([0, 3, 4, 5])];
  const { sizes } = new Wiring(
    factor({ bits: 6, blocks, isDecision: new Uint8Array(6).fill(1), penalties, objective: undefined }),
  );
  expect([...sizes]).toEqual([3, 2, 2, 2]);
});

test("memory follows the squares, and not their couplers", () => {
  const x = names("x", 200);
  const items = `${declare("1..200", x)} constraint fzn_all_different_int([${x}]);`;
  const { sums, products, cost } = factor(polynomialsOf(compile(modelOf(items)).qubo.formulation));
  expect([sums.columns.length, products.left.length, cost.columns.length]).toEqual([200 * 200, 0, 0]);
});
