import { createHash } from "node:crypto";
import fc from "fast-check";
import { expect, test } from "vitest";
import { cqmFile } from "../../src/formats/cqm.js";
import { costAt } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { restore } from "../../src/presolve/presolved.js";
import type { ConstrainedModel } from "../../src/qubo/constrained-model.js";
import { constrain } from "../../src/translate/constrained/constrain.js";
import { allSolutions, KINDS, randomModels } from "../support/random-models.js";
import { feasiblePoints, readCqm } from "../support/read-cqm.js";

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

test.each([...KINDS.map((kind) => [kind, [kind, kind, "linear"]]), ["every kind", KINDS]])(
  "the file's feasible points are the solutions, at their costs: %s",
  (_, kinds) => {
    const models = randomModels({ kinds, minVariables: 4, maxVariables: 5, maxConstraints: 3, maxDomainSize: 4 });
    const property = fc.property(models, fc.boolean(), (model, keepTables) => {
      const presolved = presolve(model, { keepTables });
      const found = feasiblePoints(readBack(constrain(presolved))).map(
        ({ values, energy }) => `${restore(presolved.restoration, values)} at ${energy}`,
      );
      expect(found.sort()).toEqual(
        allSolutions(model)
          .map((each) => `${each} at ${costAt(model, each)}`)
          .sort(),
      );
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
