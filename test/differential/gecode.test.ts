import { spawnSync } from "node:child_process";
import { describe, expect, test } from "vitest";
import type { CompileOptions } from "../../src/solve/compile-options.js";
import { Random } from "../../src/support/random.js";
import { span } from "../model/solutions.js";
import { solutionsIn } from "../support/cli.js";
import { CONSTRAINTS } from "./constraints.js";
import { Draft } from "./draft.js";
import { solve } from "./solve.js";

const RUNS = Number(process.env.DIFFERENTIAL_RUNS ?? 180);
const KINDS = Object.keys(CONSTRAINTS);

const hasGecode = Boolean(process.env.CI) || !spawnSync("fzn-gecode", ["-help"]).error;

/** Without white space, with every set listed, and with the variables in order. */
function normalised(solution: string) {
  const listed = solution.replace(/(\d)\.\.(\d)/g, (_, low, high) => `{${span(Number(low), Number(high))}}`);
  return listed.replace(/[ {}]/g, "").split("\n").sort().join("");
}

function askGecode(flatZinc: string) {
  const options = { input: flatZinc, encoding: "utf8", maxBuffer: 2 ** 28 } as const;
  const { stdout, stderr } = spawnSync("fzn-gecode", ["-a", "-"], options);
  expect(stdout, `${stderr}\n${flatZinc}`).toMatch(/^(={10}|=====UNSATISFIABLE=====)$/m);
  return solutionsIn(stdout).map(normalised);
}

/** Compares one random model that has the given kind of constraint, and tells whether it has a solution. */
async function compareModel(kind: string, seed: number) {
  const draft = new Draft(new Random(seed));
  for (const each of [kind, ...draft.several(0, 3, () => draft.pick(KINDS))]) CONSTRAINTS[each](draft);
  const { ours, theirs, objective } = draft.finish();
  const options: CompileOptions = {
    tableEncoding: draft.pick(["auto", "auto", "paper"] as const),
    encoding: draft.pick(["auto", "auto", "one-hot", "domain-wall", "binary"] as const),
  };
  const sampler = draft.pick(["auto", "exact"] as const);
  const context = `seed ${seed}, ${sampler}, ${JSON.stringify(options)}\n${ours}`;

  const expected = askGecode(theirs);
  const { solutions, status } = await solve(ours, { ...options, sampler, seed }).catch((cause) => {
    throw new Error(context, { cause });
  });
  const found = solutions.map(({ text }) => normalised(text));
  expect(status, context).toBe(expected.length > 0 ? "complete" : "unsatisfiable");
  if (objective) {
    const optimum = (all: string[]) => all.at(-1)?.match(`${objective}=(-?\\d+)`)![1];
    expect(optimum(found), context).toBe(optimum(expected));
  } else expect(found.sort(), context).toEqual([...new Set(expected)].sort());
  return expected.length > 0;
}

describe.skipIf(!hasGecode)(`solution sets and optima match Gecode's${hasGecode ? "" : " (needs fzn-gecode)"}`, () => {
  test.each(KINDS)(
    "random models with %s",
    async (kind) => {
      let satisfiable = 0;
      for (
        let seed = KINDS.indexOf(kind);
        seed < RUNS || (satisfiable === 0 && seed < RUNS + 5000);
        seed += KINDS.length
      ) {
        if (await compareModel(kind, seed)) satisfiable++;
      }
      expect(satisfiable).toBeGreaterThan(0);
    },
    120_000 + 100 * RUNS,
  );
});
