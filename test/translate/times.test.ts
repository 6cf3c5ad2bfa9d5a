import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { affinePreimage, fromValues, type Domain } from "../../src/model/domain.js";
import type { EncodingName } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { DomainWall } from "../../src/qubo/encodings/domain-wall.js";
import { OneHot } from "../../src/qubo/encodings/one-hot.js";
import { couplersOf } from "../../src/qubo/formulation.js";
import { ForbiddenBand } from "../../src/qubo/gadgets/forbidden-band.js";
import { Conflicts } from "../../src/qubo/shapes/conflicts.js";
import { forEachTerm, type Shape } from "../../src/qubo/shapes/shape.js";
import { QuboVariable } from "../../src/qubo/variable.js";
import { provedWeights } from "../../src/qubo/weights/proved.js";
import { reformulate } from "../../src/reformulate/reformulate.js";
import { compile } from "../../src/solve/compile.js";
import { formulate, Formulator } from "../../src/translate/formulate.js";
import { atLeast, atMost, minus, ModelBuilder, upTo } from "../support/model-builder.js";
import { Dice } from "../support/random-models.js";
import { declare, modelOf } from "./flatzinc.js";
import { expectSound } from "./sound.js";

const numRuns = Number(process.env.PROPERTY_RUNS ?? 25);

/** The shape's value, by the state whose binary digits are the bits. */
function valuesOf(shape: Shape, bits: number): number[] {
  const terms: [number, number][] = [];
  const constant = forEachTerm(shape, (i, j, value) => terms.push([(1 << i) | (1 << j), value]));
  return upTo(2 ** bits).map((state) =>
    terms.reduce((sum, [mask, value]) => sum + ((state & mask) === mask ? value : 0), constant),
  );
}

const validityOf = (encoding: DomainWall | OneHot, bits: number) =>
  valuesOf({ couplers: () => 0, expand: (terms) => encoding.expand(terms) }, bits);

describe("a forbidden band", () => {
  const domain = fc.uniqueArray(fc.integer({ min: 0, max: 8 }), { minLength: 6, maxLength: 7 }).map(fromValues);
  const cases = fc.record({
    domains: fc.tuple(domain, domain),
    low: fc.integer({ min: -5, max: 3 }),
    width: fc.nat(5),
    slope: fc.constantFrom(1, -1, 2),
  });

  test.each([DomainWall, OneHot])("beside a $name stays within its deficits, and reaches them", (Partner) => {
    let isReached = false;
    const property = fc.property(cases, ({ domains, low, width, slope }) => {
      const first = new Partner(0, domains[0]);
      const second = new DomainWall(first.bits, domains[1]);
      const [x, y] = [first, second].map(
        (each, index) => new QuboVariable({ index, name: "", domain: domains[index] }, each),
      );
      const offset = slope < 0 ? 8 : 0;
      const window = (u: number): Domain => y.preimage(affinePreimage([low, low + width], -1, slope * u + offset));
      const band = new ForbiddenBand(x, y, window);
      const bits = first.bits + second.bits;
      const [ofX, ofY] = [first, second].map((encoding) => validityOf(encoding, bits));
      const [[, forX], [, forY]] = band.deficits();
      const covered = valuesOf(band, bits).map((value, state) => value + forX * ofX[state] + forY * ofY[state]);
      expect(Math.min(...covered)).toBeGreaterThanOrEqual(0);
      isReached ||= covered.some((value, state) => value === 0 && ofX[state] > 0 && ofY[state] > 0);
    });
    fc.assert(property, { seed: 1, numRuns });
    expect(isReached).toBe(true);
  });
});

test("the braces of a domain wall are zero on its valid states, and grow with a stray run", () => {
  const wall = new DomainWall(0, [0, 12]);
  const [braces, validity] = [valuesOf(new Conflicts(wall.braces()), 12), validityOf(wall, 12)];
  expect(braces.filter((value, state) => value < 0 || (value > 0 && validity[state] === 0))).toEqual([]);
  const runs = [0b1, 0b11, 0b111].map((run) => run << 6);
  expect(runs.map((state) => [validity[state], braces[state]])).toEqual([1, 2, 3].map((length) => [1, length]));
});

describe("times on domain walls have exactly the optimal schedules as ground states", () => {
  const apart = (a: string, b: string, [p, q]: number[]) =>
    `var bool: ${a + b} :: is_defined_var; var bool: ${b + a} :: is_defined_var;
    constraint int_lin_le_reif([1, -1], [${a}, ${b}], ${-p}, ${a + b}) :: defines_var(${a + b});
    constraint int_lin_le_reif([1, -1], [${b}, ${a}], ${-q}, ${b + a}) :: defines_var(${b + a});
    constraint bool_clause([${a + b}, ${b + a}], []);`;
  const lengths = fc.array(fc.integer({ min: 2, max: 3 }), { minLength: 3, maxLength: 3 });
  const goals = fc.constantFrom("satisfy", "minimize c", "maximize a");

  test.each<[string, EncodingName?]>([["all"], ["but one", "one-hot"]])("with walls for %s", (_, encoding) => {
    const forms = new Set<string>();
    const property = fc.property(lengths, goals, ([p, q, r], goal) => {
      const items = `var 0..${encoding ? 5 : 9}: a :: output_var${encoding ? " :: qubo_one_hot" : ""};
        ${declare("0..6", ["b"])} ${declare("{0, 1, 2, 4, 5, 6, 7}", ["c"])}
        ${apart("a", "b", [p, q])} ${apart("a", "c", [p, r])} constraint int_lin_le([1, -1], [b, c], ${-q});`;
      const proved = expectSound(modelOf(items, goal), { choices: ["domain walls"] });
      for (const form of proved ?? []) forms.add(form);
    });
    fc.assert(property, { seed: 1, numRuns: numRuns >> 1 });
    expect([...forms]).toEqual(expect.arrayContaining(["forbidden band", "staircase"]));
    expect(forms.has("braces")).toBe(!encoding);
  });
});

describe("a job shop", () => {
  const [JOBS, MACHINES] = [5, 4];

  function shop(horizon: number, cost: "makespan" | "tardiness" | "none", unit = 1) {
    const [model, dice] = [new ModelBuilder(), new Dice(1)];
    const tasks = upTo(JOBS * MACHINES).map((task) => {
      const [start, length] = [model.variable([0, horizon]), unit * dice.between(2, 9)];
      return {
        start,
        length,
        end: model.sum([[1, start]], length, [0, 2 * horizon]),
        machine: (task + (task >> 2)) % MACHINES,
      };
    });
    const precedes = (a: number, b: number) => model.test(minus(tasks[a].end, tasks[b].start), atMost(0));
    tasks.forEach(({ start, machine }, b) => {
      if (b % MACHINES > 0) model.linear(minus(start, tasks[b - 1].end), atLeast(0));
      for (const a of upTo(b)) if (tasks[a].machine === machine) model.clause([precedes(a, b), precedes(b, a)]);
    });
    const ends = tasks.filter((_, task) => task % MACHINES === MACHINES - 1).map(({ end }) => end);
    if (cost === "makespan") model.price(model.max(ends, [0, 2 * horizon]), 1);
    for (const end of cost === "tardiness" ? ends : [])
      model.price(
        model.max([model.variable([0, 0]), model.sum([[1, end]], -30, [-30, 2 * horizon])], [0, 2 * horizon]),
        1,
      );
    return { model: presolve(model.model).model, total: tasks.reduce((sum, { length }) => sum + length, 0) };
  }

  test.each(["makespan", "tardiness"] as const)("with a %s has the same QUBO under any loose horizon", (cost) => {
    const [loose, looser] = [400, 100_000].map((horizon) => formulate(shop(horizon, cost).model));
    expect(looser.bits).toBe(loose.bits);
    expect(loose.bits).toBeLessThan(JOBS * MACHINES * (shop(400, cost).total + 30));
    expect(loose.rules).toContainEqual({ name: "horizons", keeps: "all optima" });
  });

  test("without a cost keeps its horizon, unless some solutions may go", () => {
    const { model } = shop(400, "none");
    const fires = (keeps: "all optima" | "some optimum") =>
      reformulate(model, { keeps }).fired.some(({ name }) => name === "horizons");
    expect([fires("all optima"), fires("some optimum")]).toEqual([false, true]);
  });

  test("takes a few couplers for each bit, however long its tasks are", () => {
    for (const unit of [1, 8]) {
      const formulation = formulate(shop(10_000, "makespan", unit).model);
      expect(couplersOf(formulation) / formulation.bits).toBeLessThan(16);
    }
  });

  test("keeps a gate for each order if its times are too long for walls", () => {
    const { rules, labels } = formulate(shop(10_000, "makespan", 25).model);
    expect(rules.map(({ name }) => name)).not.toContain("one difference");
    expect(labels.map(({ form }) => form)).not.toContain("domain-wall");
  });

  test("keeps long times binary if they also stand in a sum", () => {
    const { model } = shop(400, "none");
    const starts = [...model.variables.keys()].filter((variable) => !model.variables[variable].introduced).slice(0, 5);
    const sum = { kind: "linear", coefficients: [1, 2, 3, 4, 5], variables: starts, allowed: [2000, 2000] } as const;
    const summed = {
      ...model,
      constraints: [...model.constraints, { ...sum, origin: { file: "", predicate: "sum" } }],
    };
    const hasWalls = (each: typeof model) => formulate(each).labels.some(({ form }) => form === "domain-wall");
    expect([hasWalls(model), hasWalls(summed)]).toEqual([true, false]);
  });

  test("is offered with one-hot times to a trial", () => {
    const formulator = new Formulator(shop(400, "makespan").model, { isTuned: true });
    const encodings = (choices: string[]) => formulator.follow(choices).labels.map(({ form }) => form);
    expect(formulator.follow([]).alternatives).toContainEqual({ name: "one-hot times", needsTrial: true });
    expect(encodings([])).not.toContain("one-hot");
    expect(encodings(["one-hot times"])).not.toContain("domain-wall");
  });

  test("has walls that outweigh their bands under one penalty weight", () => {
    const parts = compile(shop(400, "makespan").model, { penaltyWeight: 10 }).qubo.parts();
    const weightsOf = (form: string) => new Set(parts.filter((part) => part.form === form).map(({ weight }) => weight));
    expect(weightsOf("forbidden band")).toEqual(new Set([10]));
    expect(weightsOf("domain-wall")).toEqual(new Set([10 + 10 * (JOBS - 1)]));
  });

  test("has braces that weigh a twentieth of their wall", () => {
    const formulation = formulate(shop(400, "makespan").model);
    const { penalties: weights } = provedWeights(formulation, () => undefined);
    const shares = formulation.penalties.flatMap(({ impliedBy }, penalty) =>
      impliedBy === undefined ? [] : weights[penalty] / weights[impliedBy],
    );
    expect(shares).toHaveLength(JOBS * MACHINES);
    for (const share of shares) expect(share).toBeCloseTo(1 / 20, 2);
  });
});
