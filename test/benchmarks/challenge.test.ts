import { expect, test } from "vitest";
import { challengeInstances, type Results } from "../../benchmarks/challenge/official.js";
import { contradiction, score } from "../../benchmarks/challenge/score.js";
import { temporaryFolder } from "../support/cli.js";

/** Four instances of one problem, the same for each: Yuck reaches 9 early and 7 late, and Gecode proves 5 late. */
const each = <T>(value: T) => [value, value, value, value];
const results: Results = {
  solvers: ["yuck-free", "gecode-fd"],
  problems: ["p"],
  kind: ["MIN"],
  instances: [[0, 1, 2, 3]],
  benchmarks: ["large", "small", "middle", "absent"],
  results: [each("S"), each("SC")],
  times: [each(1_200_000), each(90_000)],
  objectives: [each(7), each(5)],
  step_obj: [each([9, 7]), each([5])],
  step_times: [each([1000, 60_000]), each([30_000])],
};
const sizes = { "p.mzn": 1, "large.dzn": 30, "small.json": 10, "middle.dzn": 20 };
const instances = () => {
  const files = Object.entries(sizes).map(([name, size]) => [
    `public/challenge/2020/mznc2020_probs/p/${name}`,
    " ".repeat(size),
  ]);
  return challengeInstances(
    temporaryFolder({
      "public/challenge/2020/results.json": JSON.stringify({ results }),
      ...Object.fromEntries(files),
    }),
    2020,
    20,
  );
};

test("the smallest and the median instance are taken, with the peers' results at the time limit", () => {
  const record = { goal: "min", best: 5, proved: true, peers: { Yuck: 9, Gecode: undefined } };
  expect(instances()).toMatchObject([
    { name: "p/small", ...record },
    { name: "p/middle", ...record },
  ]);
  expect(() => challengeInstances(temporaryFolder(), 2020, 20)).toThrow("a checkout of minizinc.github.io?");
});

test("a solution beats none, and no solution on both sides is a draw", () => {
  const [instance] = instances();
  const outcomes = [5, 9, 10, undefined].map((standing) => ({ instance, standing }));
  expect(score(outcomes)).toEqual([3, 1, "1–2", undefined, "3–0", undefined, undefined]);
});

test("an answer or a proof that goes against the results is named", () => {
  const [instance] = instances();
  expect(contradiction({ instance, standing: 5, claim: "complete" })).toBeUndefined();
  expect(contradiction({ instance, standing: 6, claim: "complete" })).toBe("claims that 6 is optimal");
  expect(contradiction({ instance, standing: 4 })).toBe("4 beats the proved optimum");
  expect(contradiction({ instance, standing: undefined, claim: "unsatisfiable" })).toBe(
    "claims that there is no solution",
  );
});
