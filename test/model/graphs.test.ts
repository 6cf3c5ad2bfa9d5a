import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { readCompiled } from "../../src/formats/compiled-file.js";
import { exportChunks } from "../../src/formats/export.js";
import { costAt, type Assignment, type Model } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { restore } from "../../src/presolve/presolved.js";
import { compile } from "../../src/solve/compile.js";
import { searchToEnd } from "../exact/search-to-end.js";
import { normalFormFaults } from "../presolve/normal-form.js";
import { expectFaithful } from "../samplers/anneal/walkers.js";
import { graphModels, SHAPES, type GraphModelOptions } from "../support/graph-models.js";
import { allSolutions } from "../support/random-models.js";
import { cqmSolutions } from "../support/cqm-solutions.js";
import { expectSound } from "../translate/sound.js";

const RUNS = Number(process.env.PROPERTY_RUNS ?? 60);

const listed = (solutions: readonly Assignment[]): string[] => solutions.map(String).sort();

describe.each(SHAPES)("a graph of the shape %s", (shape) => {
  function check(expectation: (model: Model) => void, options: GraphModelOptions = {}): void {
    fc.assert(fc.property(graphModels({ shapes: [shape], ...options }), expectation), { seed: 1, numRuns: RUNS });
  }

  test("keeps its solutions in presolve", () =>
    check((original) => {
      const { model, refuted, restoration } = presolve(original);
      expect(normalFormFaults(model)).toEqual([]);
      const restored = refuted ? [] : allSolutions(model).map((solution) => restore(restoration, solution));
      expect(listed(restored)).toEqual(listed(allSolutions(original)));
    }));

  test("has each solution found once by the exact search", () =>
    check(
      (original) => {
        const { model, refuted } = presolve({ ...original, objective: undefined });
        if (!refuted) expect(listed(searchToEnd(model, { stream: 0 }))).toEqual(listed(allSolutions(model)));
      },
      { maxNodes: 5, maxEdges: 7 },
    ));

  test("has a violation in the annealer on all but its solutions", () => check(expectFaithful));

  test("has its solutions as the feasible points of the CQM", () =>
    check(
      (model) => {
        const found = cqmSolutions(presolve(model));
        expect(new Set(found)).toEqual(new Set(allSolutions(model).map((each) => `${each} at ${costAt(model, each)}`)));
      },
      { maxNodes: 3, maxEdges: 4 },
    ));

  test("has its optima as the ground states of the QUBO", () => {
    let proved = 0;
    check((model) => void (proved += expectSound(model, {}, 18, allSolutions(model))?.length ?? 0));
    expect(proved).toBeGreaterThan(RUNS / 2);
  });

  test("comes back from the compiled file, beside the rules that lowered it", () => {
    const rules = new Set<string>();
    check((model) => {
      const compiled = compile(model);
      const stored = readCompiled([...exportChunks(compiled, "json")].join(""), "graph.fzn");
      expect(stored.model.constraints[0]).toEqual(model.constraints[0]);
      expect(stored.rules).toEqual(compiled.qubo.rules);
      for (const { name } of stored.rules) rules.add(name);
    });
    expect(rules).toContain("acyclic by order");
  });
});
