import { spawnSync } from "node:child_process";
import { expect, test } from "vitest";
import { firstViolation } from "../../src/model/holds.js";
import { costAt, type Assignment, type Model } from "../../src/model/model.js";
import { readModel } from "../../src/model/read.js";
import { presolve } from "../../src/presolve/presolve.js";
import { restore } from "../../src/presolve/presolved.js";
import { reformulate } from "../../src/reformulate/reformulate.js";
import { leastKept } from "../../src/reformulate/rule.js";
import { searchToEnd } from "../exact/search-to-end.js";
import { compileWith } from "../mzn-lib/compilers.js";
import { wayBack } from "../reformulate/solutions.js";
import { solutionsIn } from "../support/cli.js";
import { describeWithDriver } from "../support/minizinc.js";
import { Dice } from "../support/random-models.js";
import { STYLES, type Written } from "./styles.js";

const RUNS = Number(process.env.STYLE_RUNS ?? 6);

/** A solution is its cost, and then what is shown. */
type Row = readonly number[];

function textOf({ items, cost, shown }: Written, goal: string): string {
  return `include "globals.mzn"; ${items} var int: cost = ${cost}; 
    array [int] of var int: parts = [cost] ++ ${shown}; array [index_set(parts)] of var int: row;
    constraint forall (i in index_set(parts)) (row[i] = parts[i]);
    solve ${goal}; output [show(row)];`;
}

/** Of every solution, by the standard library's decompositions. */
function gecodesOptima(written: Written): Set<string> {
  const input = textOf(written, "satisfy");
  const { stdout, stderr } = spawnSync("minizinc", ["--solver", "gecode", "-G", "std", "-a", "-"], {
    input,
    encoding: "utf8",
    maxBuffer: 2 ** 28,
  });
  expect(stdout, `${stderr}\n${input}`).toMatch(/^(={10}|=====UNSATISFIABLE=====)$/m);
  const rows = solutionsIn(stdout).map((text): Row => JSON.parse(text));
  return new Set(cheapest(rows, ([cost]) => cost).map(String));
}

function cheapest<Item>(items: readonly Item[], costOf: (item: Item) => number): Item[] {
  const least = items.reduce((best, item) => Math.min(best, costOf(item)), Infinity);
  return items.filter((item) => costOf(item) === least);
}

/** The optima of the model that the rules leave, taken back to the model as parsed. */
function optimaAfterRules(parsed: Model, keeps: "all optima" | "some optimum") {
  const { model, refuted, restoration } = presolve(parsed);
  if (refuted) return { optima: new Set<string>(), fired: [] };
  const result = reformulate(model, { keeps });
  const solutions = searchToEnd({ ...result.model, objective: undefined }, { stream: 0 });
  const back = wayBack(result, model);
  const restored = cheapest(solutions, (values) => costAt(result.model, values)).map((values) =>
    restore(restoration, back(values)),
  );
  const { values: row } = parsed.outputs.find(({ name }) => name === "row")!;
  const rowOf = (values: Assignment): string =>
    firstViolation(parsed, values) ? "no solution" : String(row.map((entry) => values[entry as number]));
  return { optima: new Set(restored.map(rowOf)), fired: result.fired };
}

describeWithDriver("the rules keep Gecode's optima", () => {
  test.each(Object.entries(STYLES))("on %s", async (_, style) => {
    const rules = new Set<string>();
    for (let seed = 0; seed < RUNS; seed++) {
      const written = style.write(new Dice(seed), seed % 2 === 1);
      const text = textOf(written, "minimize cost");
      const expected = gecodesOptima(written);
      const parsed = readModel((await compileWith("native", text)).flatZinc, "style.fzn");
      for (const keeps of ["all optima", "some optimum"] as const) {
        const { optima, fired } = optimaAfterRules(parsed, keeps);
        fired.forEach(({ name }) => rules.add(name));
        const isPartial = leastKept(fired) === "some optimum";
        expect(
          [...optima].filter((row) => !expected.has(row)),
          text,
        ).toEqual([]);
        expect(optima.size, text).toBeGreaterThanOrEqual(isPartial ? Math.min(1, expected.size) : expected.size);
      }
    }
    expect([...rules]).toContain(style.rule);
  });
});
