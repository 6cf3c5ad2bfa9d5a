import fc from "fast-check";
import { afterEach, expect, it } from "vitest";
import { firstViolation } from "../../src/model/holds.js";
import type { Model } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { Engine } from "../../src/exact/engine/engine.js";
import { Learner } from "../../src/exact/engine/learner.js";
import { BY_CLAUSE, DECIDED } from "../../src/exact/engine/trail.js";
import { Enumeration } from "../../src/exact/enumeration.js";
import { modelOf, upTo } from "../presolve/small-models.js";
import { allSolutions, KINDS, randomModels } from "../support/random-models.js";
import { searchToEnd } from "./search-to-end.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 40);
const { announce } = Engine.prototype as never;
const { learn } = Learner.prototype;
const { leaveSolution } = Enumeration.prototype;

afterEach(() => {
  Object.assign(Engine.prototype, { announce });
  Object.assign(Learner.prototype, { learn });
  Object.assign(Enumeration.prototype, { leaveSolution });
});

/** Enumerates the model, and checks each inference against each solution: none meets its reasons and breaks its bound. */
function expectSoundReasons(model: Model, options) {
  const inferences = new Map<string, number[][]>();
  const witnesses: Float64Array[] = [];
  const record = (engine: Engine, entry: number) => {
    const { trail } = engine;
    if (trail.level === 0 || trail.kind[entry] === DECIDED) return;
    const [base, work] = [trail.reasons, trail.work];
    engine.explain(entry, trail.bound[entry]);
    const facts = [[trail.side[entry], trail.bound[entry]]];
    for (let at = base; at < trail.reasons; at++) facts.push([trail.reasonSide[at], trail.reasonBound[at]]);
    // A clause may have been learnt from the solutions already listed.
    if (trail.kind[entry] !== BY_CLAUSE) inferences.set(`${facts}`, facts);
    Object.assign(trail, { reasons: base, work });
  };
  Object.assign(Engine.prototype, {
    announce(entry: number) {
      record(this, entry);
      (announce as (entry: number) => void).call(this, entry);
    },
  });
  Learner.prototype.learn = function () {
    record(this.engine, this.engine.trail.size);
    return learn.call(this);
  };
  Enumeration.prototype.leaveSolution = function () {
    witnesses.push(this.engine.trail.low.slice());
    leaveSolution.call(this);
  };
  const solutions = searchToEnd(model, options);
  expect(solutions.filter((solution) => firstViolation(model, solution))).toEqual([]);
  const isRefuted = ([[side, bound], ...reasons]: number[][]) =>
    witnesses.some((low) => -low[side ^ 1] < bound && reasons.every(([each, least]) => low[each] >= least));
  expect([...inferences.values()].find(isRefuted)).toBeUndefined();
  return solutions.length;
}

const budgets = [undefined, { literals: 0, facts: 0 }];

it.each(KINDS)("the reasons, listed or given on demand, imply their bounds: %s", (kind) => {
  const models = randomModels({ kinds: [kind], minVariables: 4, maxVariables: 5, maxConstraints: 2, maxDomainSize: 5 });
  const property = fc.property(models, fc.nat(7), fc.constantFrom(...budgets), (original, stream, budget) => {
    const { model, refuted } = presolve({ ...original, objective: undefined });
    if (!refuted) expect(expectSoundReasons(model, { stream, budget })).toBe(allSolutions(model).length);
  });
  fc.assert(property, { seed: 1, numRuns: RUNS });
});

it.each([
  ["a circuit", upTo(6).map(() => [1, 6]), { kind: "circuit", variables: upTo(6), base: 1 }, 120],
  ["a maximum", upTo(4).map(() => [1, 5]), { kind: "extremum", operator: "max", variables: [1, 2, 3], result: 0 }, 125],
])("and so they do throughout %s", (_, domains, relation, count) => {
  const { model } = presolve(modelOf(domains, [relation]));
  for (const budget of budgets)
    for (const stream of upTo(4)) expect(expectSoundReasons(model, { stream, budget })).toBe(count);
});
