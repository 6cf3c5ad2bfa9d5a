import { expect, test } from "vitest";
import { readModel } from "../../../src/model/read.js";
import { distinctiveNodes } from "../../../src/samplers/anneal/structure/nearest.js";
import { localModelOf } from "../../../src/samplers/anneal/local-model/build.js";
import { compile } from "../../../src/solve/compile.js";
import { Random } from "../../../src/support/random.js";
import { span } from "../../model/solutions.js";
import { inOrder, Writer } from "./structured-models.js";
import { walkerOf } from "./walkers.js";

test("a plan is computed forwards from its actions, through cases that a Boolean stands for", () => {
  const w = new Writer(new Random(1));
  const actions = span(1, 12).map(() => w.variable("1..3"));
  const [x, y] = [0, 1].map(() => [0, ...span(1, 11).map(() => w.variable("-20..20")), 7]);
  const moves = (row: unknown[], at: number, by: number) =>
    w.define("bool", (result) => `int_lin_eq_reif([1, -1], [${row[at + 1]}, ${row[at]}], ${by}, ${result})`);
  actions.forEach((action, at) => {
    const [goes, stands] = [w.equal(action, 1), w.variable("bool", true)];
    const both = w.define("bool", (result) => `array_bool_and([${moves(x, at, 1)}, ${moves(y, at, 1)}], ${result})`);
    const agrees = w.define("bool", (result) => `bool_eq_reif(${stands}, ${both}, ${result})`);
    w.post(`bool_clause([${agrees}, ${w.equal(action, 3)}], [])`);
    w.post(`bool_clause([${stands}], [${goes}])`);
    for (const row of [x, y]) w.post(`bool_clause([${moves(row, at, 0)}, ${goes}], [])`);
  });
  const local = localModelOf(
    compile(readModel(w.minimize([w.variable("0..1")], [1], inOrder(actions)), "m")).presolved.model,
  );
  const walker = walkerOf(local, 1);
  const indexOf = (name: unknown) => local.variables.findIndex((each) => each.name === name);
  const values = walker.snapshot();
  actions.forEach((action, at) => (values[indexOf(action)] = at % 3 === 0 ? 1 : 2));
  walker.load(values);
  expect(x.slice(1, 10).map((name) => walker.state.values[indexOf(name)])).toEqual([1, 1, 1, 2, 2, 2, 3, 3, 3]);
});

test("a Boolean state that is carried over unless an action changes it follows too", () => {
  const w = new Writer(new Random(1));
  const actions = span(1, 6).map(() => w.variable("1..3"));
  const states = span(0, 6).map(() => w.variable("bool"));
  actions.forEach((action, at) => {
    const stays = w.define("bool", (result) => `bool_eq_reif(${states[at]}, ${states[at + 1]}, ${result})`);
    w.post(`bool_clause([${stays}, ${w.equal(action, 2)}], [])`);
  });
  w.post(`bool_clause([${states[0]}, ${w.equal(actions[0], 3)}], [])`);
  const local = localModelOf(
    compile(readModel(w.minimize([w.variable("0..1")], [1], inOrder(actions)), "m")).presolved.model,
  );
  expect(walkerOf(local, 1).kinds.filter((kind) => kind === "Follower").length).toBeGreaterThanOrEqual(6);
});

test("copies of a depot, and nodes without distances, are not distinctive", () => {
  const nearest = [[1, 2], [3, 4], [], [3, 4], [2, 1], [3, 4], [1, 2]].map((list) => Int32Array.from(list));
  expect(Array.from(distinctiveNodes(nearest))).toEqual([0, 4, 6]);
});
