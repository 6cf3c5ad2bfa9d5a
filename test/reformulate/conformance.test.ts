import { setImmediate } from "node:timers/promises";
import fc from "fast-check";
import { afterEach, describe, expect, it } from "vitest";
import { costAt, type Assignment, type Model } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { choiceOf, reformulate, type Reformulated } from "../../src/reformulate/reformulate.js";
import { KEEPS, keepsAtLeast, leastKept, type Keeps, type Rule } from "../../src/reformulate/rule.js";
import { RULES, type RuleSet } from "../../src/reformulate/rules.js";
import { randomModels } from "../support/random-models.js";
import { lookAlike } from "./look-alikes.js";
import { isSolution, solutionsOf, wayBack } from "./solutions.js";

/** RULE_RUNS=2000 makes a deeper search for faults. */
const RUNS = Number(process.env.RULE_RUNS ?? 40);
const ALL_RULES = [...new Set([...RULES.restating, ...RULES.lowering])];
const CHOICES = new Set(ALL_RULES.filter(({ optional }) => optional === "off").map(choiceOf));

/** By rule: models on which it fires, from the file in styles/ that has its name. */
const STYLES = new Map<Rule, fc.Arbitrary<Model>>();
for (const rule of ALL_RULES) {
  const file = rule.name.toLowerCase().replaceAll(" ", "-");
  STYLES.set(rule, (await import(`./styles/${file}.ts`)).default);
}

const lookAlikes = (models: fc.Arbitrary<Model>) =>
  fc.tuple(models, fc.noShrink(fc.noBias(fc.nat()))).map(([model, seed]) => lookAlike(model, seed));

function only(rules: readonly Rule[]): RuleSet {
  const isChosen = (rule: Rule) => rules.includes(rule);
  return {
    restating: rules.filter((rule) => RULES.restating.includes(rule)),
    lowering: RULES.lowering.filter(isChosen),
  };
}

/** Returns whether a rule fired, and its promise was checked. */
function conforms(written: Model, rules: RuleSet, keeps: Keeps = "some optimum"): boolean {
  const { model, refuted } = presolve(written);
  if (refuted) return false;
  const result = reformulate(model, { keeps, choices: CHOICES }, rules);
  expect(keepsAtLeast(leastKept(result.fired), keeps)).toBe(true);
  return result.fired.length > 0 && keepsPromise(model, result);
}

function keepsPromise(model: Model, result: Reformulated): boolean {
  const [before, after] = [model, result.model].map(solutionsOf);
  if (!before || !after) return false;
  const keeps = leastKept(result.fired);
  // A rule that frees a bound on the cost may give solutions to a model without any. Their check then fails.
  if (before.length === 0 && keeps !== "all solutions") return true;
  const relevant = (of: Model, solutions: Assignment[]) =>
    keeps === "all solutions" ? solutions : optima(of, solutions);
  const back = wayBack(result, model);
  const reached = new Set<string>();
  for (const solution of relevant(result.model, after)) {
    const values = back(solution);
    if (!isSolution(model, values)) expect.fail(`the way back gives ${values.join()}, which is no solution`);
    if (costAt(model, values) !== costAt(result.model, solution)) expect.fail(`the cost changes at ${values.join()}`);
    reached.add(values.join());
  }
  const wanted = new Set(relevant(model, before).map((values) => values.join()));
  expect([...reached].filter((each) => !wanted.has(each))).toEqual([]);
  if (keeps === "some optimum") expect(reached.size).toBeGreaterThan(0);
  else expect(reached.size).toBe(wanted.size);
  return true;
}

function optima(model: Model, solutions: Assignment[]): Assignment[] {
  const least = solutions.reduce((best, values) => Math.min(best, costAt(model, values)), Infinity);
  return solutions.filter((values) => costAt(model, values) === least);
}

/** The number of cases in which a promise was checked. */
function countChecked<Case>(cases: fc.Arbitrary<Case>, check: (each: Case) => boolean, numRuns: number): number {
  let checked = 0;
  fc.assert(
    fc.property(cases, (each) => void (checked += Number(check(each)))),
    { seed: 1, numRuns },
  );
  return checked;
}

// The runner's messages get through only between tests.
afterEach(() => setImmediate());

describe.each(ALL_RULES)("the rule $name", (rule) => {
  const check = (model: Model) => conforms(model, only([rule]));

  it("keeps what it promises", () => {
    expect(countChecked(STYLES.get(rule)!, check, RUNS)).toBeGreaterThan(RUNS / 10);
  });

  it("keeps it on models that only look like its pattern", () => {
    expect(countChecked(lookAlikes(STYLES.get(rule)!), check, 2 * RUNS)).toBeGreaterThan(0);
  });
});

describe("rules in combination", () => {
  const styles = fc.oneof(...STYLES.values());
  const models = fc.oneof(styles, lookAlikes(styles), randomModels({ maxVariables: 6, maxConstraints: 5 }));

  it.each(KEEPS)("keep %s when asked to, in their own order", (keeps) => {
    expect(countChecked(models, (model) => conforms(model, RULES, keeps), 4 * RUNS)).toBeGreaterThan(RUNS);
  });

  it("keep what they promise in any selection and order", () => {
    const selections = fc.shuffledSubarray(ALL_RULES, { minLength: ALL_RULES.length >> 1 });
    const checked = countChecked(
      fc.tuple(models, selections),
      ([model, rules]) => conforms(model, only(rules)),
      8 * RUNS,
    );
    expect(checked).toBeGreaterThan(RUNS);
  });
});
