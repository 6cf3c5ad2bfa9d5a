import { expect, test } from "vitest";
import { firstViolation } from "../../../src/model/holds.js";
import { costAt } from "../../../src/model/model.js";
import { readModel } from "../../../src/model/read.js";
import { AnnealSearch } from "../../../src/samplers/anneal/anneal-search.js";
import { searchBeam } from "../../../src/samplers/anneal/beam/beam.js";
import { Candidates } from "../../../src/samplers/anneal/beam/candidates.js";
import { layersOf } from "../../../src/samplers/anneal/beam/layers.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { solve } from "../../differential/solve.js";
import { product, span } from "../../model/solutions.js";
import { inOrder, Writer } from "./structured-models.js";
import { walkerOf } from "./walkers.js";

/** The states of an automaton of three letters, from state 1 on. `next` gives 0 for no transition. */
function run(w: Writer, letters: string[], size: number, next: () => number) {
  const transitions = span(1, 3 * size).map(next);
  const states: unknown[] = [1];
  for (const letter of letters) {
    const cell = w.define(`1..${3 * size}`, (at) => `int_lin_eq([3, 1, -1], [${states.at(-1)}, ${letter}, ${at}], 3)`);
    states.push(w.define(`1..${size}`, (state) => `array_int_element(${cell}, [${transitions}], ${state})`));
  }
  return states.slice(1);
}

function beamOn(text: string, width: number) {
  const { presolved } = compile(readModel(text, "m"));
  const local = localModelOf(presolved.model);
  const walker = walkerOf(local, 1);
  const layers = layersOf(walker.state, local.model, walker.unowned);
  if (!layers) return undefined;
  const search = searchBeam(walker.state, layers, width, new Random(1));
  let next = search.next();
  while (!next.done) next = search.next();
  walker.load(next.value.values);
  const solution = walker.solutionOf(walker.snapshot());
  const { model } = presolved;
  return {
    isExhaustive: next.value.isExhaustive,
    fault: firstViolation(model, solution),
    cost: costAt(model, solution),
  };
}

test("a beam that drops no path finds the optimum that the complete search proves", async () => {
  let compared = 0;
  for (const seed of span(1, 12)) {
    const w = new Writer(new Random(seed));
    const letters = span(1, 14).map(() => w.variable("1..3"));
    const states = run(w, letters, 6, () => (w.chance(0.15) ? 0 : w.between(1, 6)));
    for (const at of span(2, 13))
      w.post(`int_lin_ne([1, 1], [${letters[at]}, ${letters[at - 2]}], ${w.between(2, 6)})`);
    const terms = [...letters, ...states];
    const text = w.minimize(
      terms,
      terms.map(() => w.between(-9, 9)),
      inOrder(letters),
    );
    const optimum = (await solve(text, { sampler: "exact" })).solutions.at(-1)?.objective;
    const found = optimum === undefined ? undefined : beamOn(text, 1000);
    if (!found) continue;
    expect(found, text).toEqual({ isExhaustive: true, fault: undefined, cost: optimum });
    compared++;
  }
  expect(compared).toBeGreaterThan(7);
});

test("a narrow beam keeps a rare value or pair of values before cheaper candidates that repeat each other", () => {
  const rows = [...product([span(0, 5), span(0, 5), span(0, 5)]).filter(([a, b]) => a + b < 10), [5, 5, 0], [9, 0, 0]];
  const candidates = new Candidates([0, 1, 2], rows.length);
  for (const [at, row] of rows.entries()) candidates.offer(Float64Array.from(row), 0, at, at, 0);
  const kept = Array.from(candidates.select(120, new Random(1)), (candidate) => rows[candidates.parents[candidate]]);
  expect(kept).toHaveLength(120);
  expect(kept).toEqual(expect.arrayContaining([rows[0], ...rows.slice(-2)]));
});

test("the annealer finds a long word that two automata accept together, where one letter changes all that follows", () => {
  const w = new Writer(new Random(1));
  const letters = span(1, 150).map(() => w.variable("1..3"));
  const [first, second] = [0, 1].map(() => run(w, letters, 60, () => w.between(1, 60)));
  first.forEach((state, at) => at > 2 && w.post(`int_le(${state}, ${second[at]})`));
  const { presolved } = compile(readModel(w.minimize([w.variable("0..1")], [1], inOrder(letters)), "m"));
  const search = new AnnealSearch(presolved.model, { seed: 1, stream: 0 });
  const solution = span(1, 30).reduce((found?: Float64Array) => found ?? search.step(), undefined);
  expect(solution).toBeDefined();
  expect(firstViolation(presolved.model, solution!)).toBeUndefined();
});

test("a model whose constraints tie distant variables has no layers", () => {
  const w = new Writer(new Random(1));
  const x = span(1, 40).map(() => w.variable("1..4"));
  for (const at of span(0, 39)) for (const step of [11, 17]) w.post(`int_ne(${x[at]}, ${x[(at + step) % 40]})`);
  expect(beamOn(w.minimize(x), 10)).toBeUndefined();
});
