import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { decodeSample, storedQubo } from "../../src/formats/compiled-file.js";
import { firstViolation } from "../../src/model/holds.js";
import { costAt, type Model } from "../../src/model/model.js";
import { decoderOf } from "../../src/qubo/decoding.js";
import type { Weights } from "../../src/qubo/formulation.js";
import { WeightedQubo } from "../../src/qubo/weighted.js";
import { Metropolis } from "../../src/samplers/flip/metropolis.js";
import { scheduleFor, temperatureAt } from "../../src/samplers/flip/schedule.js";
import { compile, type Compiled } from "../../src/solve/compile.js";
import { withoutUndercuts } from "../../src/solve/tuning/audit.js";
import { preferring } from "../../src/solve/tuning/perceptron.js";
import { energyUnder, TermTable } from "../../src/solve/tuning/term-table.js";
import { Trials } from "../../src/solve/tuning/trials.js";
import { WeightSpace } from "../../src/solve/tuning/weight-space.js";
import { Random } from "../../src/support/random.js";
import { Formulator } from "../../src/translate/formulate.js";
import { atMost, ModelBuilder, upTo, type Terms } from "../support/model-builder.js";
import { allSolutions, Dice, randomModels } from "../support/random-models.js";
import { groundStates } from "../support/ground-states.js";
import { declare, modelOf, names } from "../translate/flatzinc.js";

const x = names("x", 12);
const KNAPSACK = modelOf(
  `${declare("0..1", x)}var int: gain;
   constraint int_lin_eq([6, 2, 17, 6, 19, 12, 9, 6, 1, 2, 5, 15, -1], [${x}, gain], 0);
   constraint int_lin_le([2, 3, 6, 4, 2, 1, 1, 6, 1, 3, 4, 5], [${x}], 16);`,
  "maximize gain",
);
const QUEENS = modelOf(
  `${declare("1..4", names("q", 4))}constraint fzn_all_different_int([${names("q", 4)}]); constraint int_lt(q0, q3);`,
);
const tuned = (model = KNAPSACK, onProgress?: (share: number) => void) =>
  compile(model, { weights: "tuned" }, { effort: 0.1, onProgress });

test("the same model gives the same matrix, in whole numbers", () => {
  const matrix = tuned().qubo.expand();
  expect(tuned().qubo.expand()).toEqual(matrix);
  expect([matrix.offset, ...matrix.linear, ...matrix.values].every(Number.isInteger)).toBe(true);
});

test("a knapsack keeps its optimum as the only ground state", () => {
  const compiled = tuned();
  expect(compiled.qubo.weighting.kind).toBe("tuned");
  for (const bits of groundStates(compiled.qubo.expand())!.states) {
    expect(decodeSample(storedQubo(compiled), bits)).toMatchObject({ objective: 73 });
  }
});

test("without an objective, the solutions keep energy 0 and nothing else has it", () => {
  const compiled = tuned(QUEENS);
  const { energy, states } = groundStates(compiled.qubo.expand())!;
  expect([energy, states.length]).toEqual([0, 12]);
  for (const bits of states) expect(decodeSample(storedQubo(compiled), bits)).toHaveProperty("text");
});

test("progress rises, and stays within 0 and 1", () => {
  const shares: number[] = [];
  expect(tuned(KNAPSACK, (share) => shares.push(share)).qubo.bits).toBeGreaterThan(0);
  expect(shares).toEqual(shares.toSorted((a, b) => a - b));
  expect([shares[0] > 0, shares.at(-1)! <= 1, shares.length > 10]).toEqual([true, true, true]);
});

test("a model without penalties has nothing to tune, and stays proved", () => {
  expect(tuned(modelOf(declare("0..3", ["a"]), "maximize a")).qubo.weighting.kind).toBe("proved");
});

test("a penalty weight cannot be combined with a kind of weights", () => {
  expect(() => compile(KNAPSACK, { weights: "tuned", penaltyWeight: 2 })).toThrow("give only one of the two");
});

test("a few terms far dearer than the rest do not outweigh the constraints", () => {
  const items = `${declare("0..1", x)}var int: gain; constraint int_lin_le([2, 2, 2, 1, 1, 1, 1, 1, 1, 1, 1, 1], [${x}], 4);
    constraint int_lin_eq([5000, 5000, 5000, 1, 1, 1, 1, 1, 1, 1, 1, 1, -1], [${x}, gain], 0); constraint int_lin_eq([1, 1, 1], [x0, x1, x2], 1);`;
  const compiled = tuned(modelOf(items, "maximize gain"));
  expect(decodeSample(storedQubo(compiled), groundStates(compiled.qubo.expand())!.states[0])).toMatchObject({
    objective: 5002,
  });
});

test("a bound from below on the cost stays", () => {
  const [items, sizes] = [names("x", 10), [11, 8, 17, 20, 5, 23, 13, 9, 6, 14]];
  const model = modelOf(
    `${declare("0..1", items)}var int: cost; constraint int_lin_eq([${sizes}, -1], [${items}, cost], 0);
     constraint int_lin_le([${sizes.map((size) => -size)}], [${items}], -50);
     constraint int_lin_le([${items.map(() => 1)}], [${items}], 3);`,
    "minimize cost",
  );
  const compiled = tuned(model);
  for (const bits of groundStates(compiled.qubo.expand())!.states) {
    expect(decodeSample(storedQubo(compiled), bits)).toMatchObject({ objective: 50 });
  }
});

/** Undefined if the bits are no solution. */
function costOf({ presolved: { model } }: Compiled, qubo: WeightedQubo, bits: Uint8Array) {
  const { values, invalid } = decoderOf(qubo.decoding)(bits);
  return invalid.length === 0 && firstViolation(model, values) === undefined ? costAt(model, values) : undefined;
}

/** The costs of seeded anneals, ascending. Infinity stands for no solution. */
function annealed(compiled: Compiled, qubo: WeightedQubo, reads: number) {
  const matrix = qubo.expand();
  const [chain, schedule] = [new Metropolis(matrix, new Random(7)), scheduleFor(matrix)];
  const costs = upTo(reads).map(() => {
    chain.randomise();
    for (const sweep of upTo(300)) chain.sweep(temperatureAt(schedule, sweep, 300));
    return costOf(compiled, qubo, chain.sample()) ?? Infinity;
  });
  return costs.sort((a, b) => a - b);
}

/** The tuned QUBO, then the default recipe under cautious weights, and under proved ones. */
function entrantsFor(model: Model): [Compiled, WeightedQubo[]] {
  const compiled = tuned(model);
  const proved = compile(model).qubo;
  const cautious = new WeightedQubo(proved.formulation, () => new WeightSpace(proved.formulation).cautious);
  return [compiled, [compiled.qubo, cautious, proved]];
}

test("tuned weights reach a knapsack's optimum far more often than cautious or proved ones, by another recipe", () => {
  const [compiled, qubos] = entrantsFor(
    modelOf(
      `${declare("0..1", x)}var int: gain;
       constraint int_lin_eq([21, 12, 17, 26, 19, 12, 9, 16, 31, 22, 15, 15, -1], [${x}, gain], 0);
       constraint int_lin_le([12, 9, 16, 14, 12, 11, 8, 16, 19, 13, 14, 7], [${x}], 65);`,
      "maximize gain",
    ),
  );
  const costs = qubos.map((qubo) => annealed(compiled, qubo, 200));
  const [hits, ...others] = costs.map((list) => list.filter((cost) => cost === costs[0][0]).length);
  expect(hits).toBeGreaterThan(Math.max(100, 3 * Math.max(...others)));
  expect(compiled.qubo.recipe.join()).toMatch(/slack/);
});

test("on a tour too long for any read to be optimal, tuned weights give shorter ones", () => {
  const dice = new Dice(1);
  const towns = upTo(20).map(() => [dice.below(100), dice.below(100)]);
  const [next, legs] = [names("next", 20), names("leg", 20)];
  const lookUps = towns.map(([x, y], from) => {
    const distances = towns.map(([u, v]) => Math.round(Math.hypot(x - u, y - v)));
    return `constraint array_int_element(${next[from]}, [${distances}], ${legs[from]});`;
  });
  const model = modelOf(
    `${declare("1..20", next)}${declare("0..200", legs)}var int: length; ${lookUps.join("")}
     constraint qubo_circuit([${next}], 1); constraint int_lin_eq([${legs.map(() => 1)}, -1], [${legs}, length], 0);`,
    "minimize length",
  );
  const [compiled, qubos] = entrantsFor(model);
  const [quartile, ...others] = qubos.map((qubo) => annealed(compiled, qubo, 40)[9]);
  expect(quartile).toBeLessThan(0.95 * Math.min(...others));
});

test("a makespan over parallel machines takes no bits of its own, and anneals to its optimum", () => {
  const model = new ModelBuilder();
  const dice = new Dice(2);
  const [machines, makespan] = [model.integers(8, 1, 3), model.variable([0, 150])];
  for (const machine of [1, 2, 3]) {
    const load: Terms = machines.map((job) => [dice.between(4, 18), model.equals(job, machine)]);
    model.linear([...load, [-1, makespan]], atMost(0));
  }
  model.price(makespan, 1);
  const [compiled, qubos] = entrantsFor(model.model);
  const costs = qubos.map((qubo) => annealed(compiled, qubo, 100));
  const [hits, ...others] = costs.map((list) => list.filter((cost) => cost === costs[0][0]).length);
  expect([compiled.qubo.bits, compiled.qubo.recipe]).toEqual([24, ["even loads"]]);
  expect(hits).toBeGreaterThan(3 * Math.max(...others, 5));
});

describe("tuned ground states are optima", () => {
  const runs = Number(process.env.PROPERTY_RUNS ?? 25);

  /** Returns whether the weights were tuned, and their ground states enumerated. */
  function expectOptima(model: Model): boolean {
    const compiled = compile(model, { tuneEffort: 0.02 });
    const { qubo, presolved } = compiled;
    const costs = presolved.refuted ? [] : allSolutions(presolved.model).map((each) => costAt(presolved.model, each));
    const ground = costs.length > 0 && qubo.weighting.kind === "tuned" && groundStates(qubo.expand());
    if (!ground) return false;
    expect(new Set(ground.states.map((bits) => costOf(compiled, qubo, bits)))).toEqual(new Set([Math.min(...costs)]));
    return true;
  }

  function countChecked(models: fc.Arbitrary<Model>, numRuns: number): number {
    let checked = 0;
    fc.assert(
      fc.property(models, (model) => void (checked += Number(expectOptima(model)))),
      { seed: 1, numRuns },
    );
    return checked;
  }

  test("of inequalities with signed and fractional coefficients", () => {
    const models = fc.noShrink(fc.noBias(fc.nat())).map((seed) => {
      const dice = new Dice(seed);
      const items = names("x", dice.between(6, 9));
      const reals = items.map((item) => `r${item}`);
      const rows = dice.list(1, 2, () => {
        const unit = dice.pick([1, 2, 4]);
        const sizes = items.map(() => (dice.between(dice.pick([-9, 1]), 12) / unit).toFixed(2));
        return `constraint float_lin_le([${sizes}], [${reals}], ${(dice.between(-2, 16) / unit).toFixed(2)});`;
      });
      return modelOf(
        `${declare("0..1", items)}${reals.map((real) => `var 0.0..1.0: ${real};`).join("")} var int: cost;
         ${items.map((item) => `constraint int2float(${item}, r${item});`).join("")}${rows.join("")}
         constraint int_lin_eq([${items.map(() => dice.between(-20, 8))}, -1], [${items}, cost], 0);`,
        "minimize cost",
      );
    });
    expect(countChecked(models, runs)).toBeGreaterThan(runs / 2);
  });

  test("once weights that are far too low have been audited", () => {
    const compiled = compile(KNAPSACK);
    const { formulation } = compiled.qubo;
    const trials = new Trials(compiled.presolved.model, formulation, new Random(1), 1e9, () => {});
    const groundCosts = (weights: Weights) => {
      const qubo = new WeightedQubo(formulation, () => weights);
      return groundStates(qubo.expand())!.states.map((bits) => costOf(compiled, qubo, bits));
    };
    let weights: Weights = { kind: "tuned", objective: 100, penalties: formulation.penalties.map(() => 1) };
    expect(groundCosts(weights)).toContain(undefined);
    for (let audited: Weights | undefined; audited !== weights; weights = withoutUndercuts(weights, trials, -73)!) {
      trials.enumerate((audited = weights));
    }
    expect(new Set(groundCosts(weights))).toEqual(new Set([-73]));
  });

  test("of every kind of constraint", () => {
    const models = randomModels({ objective: true, minVariables: 5, maxVariables: 6, minConstraints: 2 });
    expect(countChecked(models, 3 * runs)).toBeGreaterThan(runs / 5);
  });
});

test("the effort scales the trials, implies tuned weights, and cannot go with proved ones", () => {
  const trialsAt = (tuneEffort: number) => {
    let trials = 0;
    compile(KNAPSACK, { tuneEffort }, { onProgress: () => trials++ }).translate();
    return trials;
  };
  expect(trialsAt(0.02)).toBeGreaterThan(2 * trialsAt(0.002));
  expect(() => compile(KNAPSACK, { weights: "proved", tuneEffort: 2 })).toThrow("give only one of the two");
});

test("with too little work for trials, the matrix is that of the proved weights", () => {
  expect(compile(KNAPSACK, { weights: "tuned" }, { seconds: 0 }).qubo.expand()).toEqual(
    compile(KNAPSACK).qubo.expand(),
  );
});

test("recipes that choose the same rules are reformulated once", () => {
  const formulator = new Formulator(compile(KNAPSACK).presolved.model, { isTuned: true });
  const [usual, cut] = [formulator.follow([]), formulator.follow(["no slack"])];
  expect(cut.bits).toBeLessThan(usual.bits);
  expect(cut.rules).toBe(usual.rules);
});

test("a step of the perceptron rule puts the better of two solutions below the other, in whole numbers", () => {
  const formulation = new Formulator(compile(KNAPSACK).presolved.model, { isTuned: true }).follow(["no slack"]);
  const table = new TermTable(formulation);
  const bits = fc.array(fc.nat(1), { minLength: formulation.bits, maxLength: formulation.bits });
  const states = bits.map((each) => table.breakdownAt(Uint8Array.from(each)));
  const weights: Weights = { kind: "tuned", objective: 1, penalties: [2], tilts: [1] };
  let reversed = 0;
  const property = fc.property(states, states, (better, worse) => {
    if (better.objective >= worse.objective || energyUnder(weights, better) < energyUnder(weights, worse)) return;
    const mended = preferring(better, worse, weights, formulation)!;
    expect(energyUnder(mended, better)).toBeLessThan(energyUnder(mended, worse));
    expect([...Array.from(mended.penalties), ...Array.from(mended.tilts!)].every(Number.isInteger)).toBe(true);
    reversed++;
  });
  fc.assert(property, { seed: 1, numRuns: 200 });
  expect(reversed).toBeGreaterThan(20);
});
