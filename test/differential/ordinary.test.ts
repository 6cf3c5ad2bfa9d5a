import fc from "fast-check";
import { expect, test } from "vitest";
import { readModel } from "../../src/model/read.js";
import { compile } from "../../src/solve/compile.js";
import { sample } from "../../src/solve/sample.js";
import { Random } from "../../src/support/random.js";
import { product, span } from "../model/solutions.js";

const numRuns = Number(process.env.DIFFERENTIAL_RUNS ?? 60);
const seeds = fc.noShrink(fc.noBias(fc.nat()));

async function solved(flatZinc: string, timeLimit = 20_000) {
  const solutions = [];
  const run = sample(compile(readModel(flatZinc, "random.fzn")), { sampler: "exact", timeLimit });
  for await (const event of run) {
    if (event.type === "solution") solutions.push(event.solution);
    if (event.type === "end") return { solutions, status: event.status };
  }
  throw new Error("a run always ends with its status");
}

function tools(seed: number) {
  const random = new Random(seed);
  const between = (low: number, high: number) => low + random.below(high - low + 1);
  return { random, between, pick: <T>(items: readonly T[]) => items[random.below(items.length)] };
}

const literal = (value: number) => (Number.isInteger(value) ? value.toFixed(1) : String(value));

/** Float expressions over three integers with too many cases to list, each with its value in doubles. */
function floatModel(seed: number) {
  const { random, between, pick } = tools(seed);
  const names = ["a", "b", "c"];
  const items = names.map(
    (name) => `var 1..48: ${name} :: output_var; var float: ${name}f; constraint int2float(${name}, ${name}f);`,
  );
  const floats = names.map((name, at) => ({ name: `${name}f`, at: (row: number[]) => row[at], isPositive: true }));
  const define = (call: (name: string) => string, at: (row: number[]) => number, isPositive: boolean) => {
    const name = `f${floats.length}`;
    items.push(`var float: ${name} :: output_var; constraint ${call(name)};`);
    floats.push({ name, at, isPositive });
  };
  const addSum = (terms: typeof floats, signs: number[]) => {
    const factors = terms.map(() => pick(signs) * (0.1 + random.fraction()) * Math.SQRT2);
    const call = (name: string) =>
      `float_lin_eq([${factors}, -1.0], [${terms.map((term) => term.name)}, ${name}], 0.0)`;
    define(
      call,
      (row) => terms.reduce((sum, term, k) => sum + factors[k] * term.at(row), 0),
      factors.every((factor) => factor > 0) && terms.every((term) => term.isPositive),
    );
  };
  addSum(floats.slice(), [1]);
  for (let left = between(0, 2); left > 0; left--) {
    const [x, y] = [floats.at(-1)!, pick(floats.filter(({ isPositive }) => isPositive))];
    const kind = pick(["sum", "times", "div", "max", "abs", x.isPositive ? "sqrt" : "sum"]);
    if (kind === "sum") addSum([...new Set([x, pick(floats)])], [1, -1]);
    else if (kind === "abs")
      define(
        (name) => `float_abs(${x.name}, ${name})`,
        (row) => Math.abs(x.at(row)),
        false,
      );
    else if (kind === "sqrt")
      define(
        (name) => `float_sqrt(${x.name}, ${name})`,
        (row) => Math.sqrt(x.at(row)),
        true,
      );
    else {
      const apply = { times: (u: number, v: number) => u * v, div: (u: number, v: number) => u / v, max: Math.max }[
        kind
      ]!;
      define(
        (name) => `float_${kind}(${x.name}, ${y.name}, ${name})`,
        (row) => apply(x.at(row), y.at(row)),
        x.isPositive,
      );
    }
  }
  const [last, goal] = [floats.at(-1)!, pick(floats.slice(2))];
  const bound = last.at(names.map(() => between(1, 48))) + 0.001;
  const sign = pick([1, -1]);
  items.push(`constraint float_le(${last.name}, ${literal(bound)}); constraint int_lin_eq([1, 1, 1], [a, b, c], 60);`);
  const holds = (row: number[]) => last.at(row) <= bound && row[0] + row[1] + row[2] === 60;
  return {
    text: `${items.join("\n")}\nsolve ${sign > 0 ? "minimize" : "maximize"} ${goal.name};`,
    holds,
    floats,
    goal,
    sign,
  };
}

test("rounded floats give only true solutions, their true values, near the optimum, and no proof", async () => {
  const rows = product([span(1, 48), span(1, 48)])
    .map(([a, b]) => [a, b, 60 - a - b])
    .filter(([, , c]) => c >= 1 && c <= 48);
  const property = fc.asyncProperty(seeds, async (seed) => {
    const { text, holds, floats, goal, sign } = floatModel(seed);
    const { solutions, status } = await solved(text);
    const costs = rows.filter(holds).map((row) => sign * goal.at(row));
    expect(status).toBe(costs.length > 0 ? "satisfied" : "unknown");
    for (const { values, objective } of solutions) {
      const row = ["a", "b", "c"].map((name) => values.get(name) as number);
      expect(holds(row)).toBe(true);
      expect(objective).toBeCloseTo(goal.at(row), 9);
      for (const { name, at } of floats.slice(3)) expect(values.get(name)).toBeCloseTo(at(row), 7);
    }
    if (costs.length > 0)
      expect(Math.abs(sign * solutions.at(-1)!.objective! - Math.min(...costs))).toBeLessThan(
        1e-3 * (1 + Math.abs(Math.min(...costs))),
      );
  });
  await fc.assert(property, { seed: 1, numRuns: numRuns / 3 });
});

/** Two integers without bounds, under clauses of linear conditions whose corners all lie well within `REACH`. */
function unboundedModel(seed: number) {
  const { between, pick } = tools(seed);
  const items = ["var int: x :: output_var; var int: y :: output_var; var 0..2: k :: output_var; var int: cost;"];
  let flags = 0;
  const clauses = span(1, between(2, 5)).map(() => {
    const conditions = span(1, between(1, 2)).map(() => {
      const [factors, bound, relation] = [
        [between(-1, 1), between(-1, 1), between(-3, 3)],
        between(-9, 9),
        pick(["le", "le", "eq"]),
      ];
      items.push(
        `var bool: p${flags}; constraint int_lin_${relation}_reif([${factors}], [x, y, k], ${bound}, p${flags});`,
      );
      const total = (row: number[]) => row.reduce((sum, value, at) => sum + factors[at] * value, 0);
      return {
        flag: `p${flags++}`,
        holds: (row: number[]) => (relation === "le" ? total(row) <= bound : total(row) === bound),
      };
    });
    items.push(`constraint bool_clause([${conditions.map(({ flag }) => flag)}], []);`);
    return conditions;
  });
  const prices = [between(-1, 2), between(-1, 2), between(-2, 2)];
  items.push(`constraint int_lin_eq([${prices}, -1], [x, y, k, cost], 0);`);
  const holds = (row: number[]) => clauses.every((clause) => clause.some((condition) => condition.holds(row)));
  return { text: `${items.join("\n")}\nsolve ${pick(["minimize cost", "satisfy"])};`, holds, prices };
}

test("integers without bounds give only true solutions and true proofs", async () => {
  const REACH = 60;
  const rows = product([span(-REACH, REACH), span(-REACH, REACH), span(0, 2)]);
  const statuses = new Set<string>();
  const property = fc.asyncProperty(seeds, async (seed) => {
    const { text, holds, prices } = unboundedModel(seed);
    const feasible = rows.filter(holds);
    const cost = (row: number[]) => row.reduce((sum, value, at) => sum + prices[at] * value, 0);
    const least = (among: number[][]) => among.reduce((best, row) => Math.min(best, cost(row)), Infinity);
    const isBottomless = least(feasible) < least(feasible.filter((row) => row.every((value) => Math.abs(value) < 40)));
    const { solutions, status } = await solved(text, isBottomless ? 100 : 20_000);
    statuses.add(status);
    for (const { values } of solutions)
      expect(holds(["x", "y", "k"].map((name) => values.get(name) as number))).toBe(true);
    if (text.includes("satisfy")) expect(status === "unsatisfiable" && feasible.length > 0).toBe(false);
    else if (isBottomless) expect(status).not.toMatch(/complete|unsatisfiable/);
    else if (feasible.length > 0) expect(solutions.at(-1)?.objective).toBe(least(feasible) + 0);
    if (!isBottomless) expect(solutions.length > 0).toBe(feasible.length > 0);
  });
  await fc.assert(property, { seed: 1, numRuns });
  expect([...statuses]).toEqual(expect.arrayContaining(["complete", "satisfied"]));
});
