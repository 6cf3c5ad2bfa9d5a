import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cqmFile } from "../../src/formats/cqm.js";
import { costAt, type Model } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import type { ConstrainedModel } from "../../src/qubo/constrained-model.js";
import { constrain } from "../../src/translate/constrained/constrain.js";
import { atMost, exactly, minus, ModelBuilder, ones, upTo, type Terms } from "../support/model-builder.js";
import { nestedModels } from "../support/nested-models.js";
import { allSolutions, KINDS, randomModels } from "../support/random-models.js";
import { cqmSolutions } from "../support/cqm-solutions.js";
import { readCqm } from "../support/read-cqm.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);
const readBack = (model: ConstrainedModel) => readCqm(Buffer.concat(cqmFile(model).chunks));

test("the members are those that dimod writes", () => {
  const { members } = readBack({
    variables: [
      { label: "v0", type: "binary", low: 0, high: 1 },
      { label: "v1", type: "integer", low: -2, high: 5 },
    ],
    objective: [[7], [3, 0], [-1, 1], [2, 0, 1]],
    constraints: [
      {
        lhs: [
          [1, 0],
          [2, 1],
        ],
        sense: "<=",
        rhs: 4,
      },
    ],
  });
  const md5 = (name: string) => createHash("md5").update(members[name]).digest("hex");
  expect(["varinfo", "objective", 'constraints/"c0"/lhs'].map(md5)).toEqual([
    "a1aa89db7a322c55aec930fb9f5d160e",
    "88b4793c4cb470d93bbfc01785bba07a",
    "2da70434b304bb407dad60450d29a676",
  ]);
  expect(Buffer.from(members['constraints/"c0"/rhs']).toString("hex")).toBe("0000000000001040");
  expect(`${Buffer.from(members['constraints/"c0"/sense'])}`).toBe("<=");
});

function expectSolutions(model: Model, keepTables = false, all: ArrayLike<number>[] = allSolutions(model)): void {
  const solutions = all.map((each) => `${each} at ${costAt(model, each)}`);
  expect(new Set(cqmSolutions(presolve(model, { keepTables })))).toEqual(new Set(solutions));
}

test.each([...KINDS.map((kind) => [kind, [kind, kind, "linear"]]), ["every kind", KINDS]])(
  "the file's feasible points are the solutions, at their costs: %s",
  (_, kinds) => {
    const models = randomModels({ kinds, minVariables: 4, maxVariables: 5, maxConstraints: 3, maxDomainSize: 4 });
    const property = fc.property(models, fc.boolean(), (model, keepTables) => {
      expectSolutions(model, keepTables);
    });
    fc.assert(property, { seed: 1, numRuns: RUNS });
  },
);

test("the values of each member of an all-different are marked discrete", () => {
  const variables = [0, 1, 2].map((at) => ({ name: `x${at}`, domain: [1, 4], introduced: false }));
  const constraints = [{ kind: "allDifferent", variables: [0, 1, 2], except: [], origin: { file: "", predicate: "" } }];
  const cqm = readBack(constrain({ model: { variables, constraints, search: [], outputs: [] }, refuted: false }));
  expect(cqm.constraints.filter(({ isDiscrete }) => isDiscrete).map(({ lhs }) => lhs.terms.length)).toEqual([4, 4, 4]);
});

test("the same holds where definitions are substituted, or tied on one side", () => {
  const property = fc.property(nestedModels(), ({ model, solutions }) => expectSolutions(model, false, solutions));
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

/** The numbers of variables and of constraints. */
function sizeOf(write: (model: ModelBuilder) => void): number[] {
  const model = new ModelBuilder();
  write(model);
  const { header } = readBack(constrain(presolve(model.model)));
  return [header.num_variables, header.num_constraints];
}

const pairsOf = (items: number[]) => items.flatMap((b, k) => items.slice(0, k).map((a) => [a, b]));

test("a cut is a quadratic objective without constraints, whatever the sides are called", () => {
  const write = (low: number) => (model: ModelBuilder) => {
    for (const [u, v] of pairsOf(model.integers(6, low, low + 1)))
      model.price(model.test(minus(u, v), exactly(0)), u + v);
  };
  expect([0, 1].map((low) => sizeOf(write(low)))).toEqual([
    [6, 0],
    [6, 0],
  ]);
});

test("integers with a quadratic cost stay integers", () => {
  const size = sizeOf((model) => {
    const holdings = model.integers(5, 0, 9);
    model.linear(ones(holdings), exactly(20));
    for (const [x, y] of pairsOf(holdings)) model.price(model.times(x, y), x + y);
    for (const x of holdings) model.price(model.times(x, x), 3);
  });
  expect(size).toEqual([5, 1]);
});

test("a quadratic assignment is a square of binaries, with a constraint for each line", () => {
  const size = sizeOf((model) => {
    const sites = model.integers(5, 1, 5);
    const distances = upTo(5).map((u) => upTo(5).map((v) => (u === v ? 0 : 1 + ((u * v + u) % 7))));
    model.allDifferent(sites);
    for (const [x, y] of pairsOf(sites)) model.price(model.lookUpInGrid(x, y, distances), 1 + x + y);
  });
  expect(size).toEqual([25, 10]);
});

test("two tasks that must not overlap take one binary and two rows", () => {
  const size = sizeOf((model) => {
    const starts = model.integers(4, 0, 100);
    for (const [x, y] of pairsOf(starts))
      model.clause([model.test(minus(x, y), atMost(-3 - x)), model.test(minus(y, x), atMost(-3 - y))]);
    for (const start of starts) model.price(start, 1);
  });
  expect(size).toEqual([4 + 6, 12]);
});

test("a file holds more members than 16 bits count", () => {
  const rows = upTo(22_000).map((rhs) => ({ lhs: [[1, 0]] satisfies Terms, sense: "<=", rhs }) as const);
  const file = readBack({
    variables: [{ label: "v0", type: "integer", low: 0, high: 9 }],
    objective: [],
    constraints: rows,
  });
  expect(file.constraints.map(({ rhs }) => rhs)).toEqual(upTo(22_000));
});
