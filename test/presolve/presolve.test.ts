import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { BOOLEAN, INTEGERS, range } from "../../src/model/domain.js";
import type { Model, Table } from "../../src/model/model.js";
import { presolve } from "../../src/presolve/presolve.js";
import { restore } from "../../src/presolve/presolved.js";
import { allSolutions } from "../support/random-models.js";
import { normalFormFaults } from "./normal-form.js";
import {
  atMost,
  iff,
  is,
  isNot,
  minimise,
  modelOf,
  pairwiseQueens,
  queens,
  sum,
  tableOf,
  upTo,
} from "./small-models.js";

const DIGIT = range(0, 9);
const reduced = (model: Model, keepTables = false) => presolve(model, { keepTables }).model;
const domainsOf = (model: Model) => reduced(model).variables.map(({ domain }) => domain);
const kindsOf = (model: Model, keepTables = false) => reduced(model, keepTables).constraints.map(({ kind }) => kind);

function restoredSolutions(original: Model): string[] {
  const { model, refuted, restoration } = presolve(original);
  return refuted
    ? []
    : allSolutions(model)
        .map((solution) => `${restore(restoration, solution)}`)
        .sort();
}

describe("bounds", () => {
  it("follow from sums, tables and functions", () => {
    const model = modelOf(
      upTo(4).map(() => INTEGERS),
      [
        { kind: "arithmetic", operator: "times", variables: [0, 2], result: 3 },
        sum([1, 1, -1], [0, 1, 2], is(0)),
        tableOf([0, 1], [1, 5, 2, 3, 4, 4]),
      ],
    );
    expect(restoredSolutions(model)).toEqual(["1,5,6,6", "2,3,5,10", "4,4,8,32"]);
  });

  it("are asked for by the modeller's name where none follow", () => {
    const model = modelOf(
      [{ domain: INTEGERS, introduced: true }, { name: "load", domain: INTEGERS }, DIGIT],
      [sum([1, -1], [0, 1], is(1)), sum([1, -1], [2, 1], atMost(0))],
    );
    expect(() => presolve(model)).toThrow(/^m\.fzn:2: variable load has no upper bound.*var 0\.\.1000/);
  });

  it("stop creeping round a cycle on wide domains", () => {
    const cycle = upTo(3).map((i) => sum([1, -1], [i, (i + 1) % 3], atMost(-1)));
    const wide = upTo(3).map(() => range(0, 2 ** 50));
    expect(kindsOf(modelOf(wide, cycle))).toHaveLength(3);
    expect(presolve(modelOf(wide, [cycle[0], sum([1, -1], [1, 0], atMost(-1))])).refuted).toBe(true);
    expect(() =>
      presolve(
        modelOf(
          upTo(3).map(() => range(0, Infinity)),
          cycle,
        ),
      ),
    ).toThrow(/no upper bound/);
  });

  it("travel the length of a chain", () => {
    const chain = upTo(1999).map((i) => sum([1, -1], [i, i + 1], atMost(-1)));
    const domains = domainsOf(
      modelOf(
        upTo(2000).map(() => range(0, 10_000)),
        chain,
      ),
    );
    expect([domains[0], domains[1999]]).toEqual([range(0, 8001), range(1999, 10_000)]);
  });
});

describe("large numbers", () => {
  const wide = range(-(2 ** 31), 2 ** 31);

  it("are exact with coefficients near 2^31", () => {
    const model = modelOf([wide, DIGIT, DIGIT], [sum([2 ** 31 - 1, 2 ** 31, -3], [0, 1, 2], is(2 ** 31 - 1))]);
    expect(restoredSolutions(model)).toEqual(["-2,3,1", "-5,6,2", "-8,9,3", "1,0,0"]);
  });

  it("are refused in a sum that can pass 2^53", () => {
    const model = modelOf([wide, wide], [sum([2 ** 31 - 1, 2 ** 31], [0, 1], atMost(5))]);
    expect(() => presolve(model)).toThrow(/^m\.fzn:1: linear, line 1 can reach numbers beyond 2\^53/);
    expect(() => presolve(modelOf([wide], [], minimise([2 ** 31], [0])))).toThrow(/^the objective can reach/);
    expect(() => presolve(modelOf([wide, INTEGERS], [sum([2 ** 31, -1], [0, 1], is(0))]))).toThrow(/beyond 2\^53/);
  });

  it("are refused in a power with too many cases, or too large a value", () => {
    const power = (base: number, exponent: number, result = INTEGERS) =>
      modelOf(
        [range(0, base), range(0, exponent), result],
        [{ kind: "arithmetic", operator: "pow", variables: [0, 1], result: 2 }],
      );
    expect(() => presolve(power(10 ** 6, 9, DIGIT))).toThrow(/pairs of base and exponent/);
    expect(() => presolve(power(10, 20))).toThrow(/beyond 2\^53/);
    expect(restoredSolutions(power(10, 20, is(64)))).toEqual(["2,6,64", "4,3,64", "8,2,64"]);
  });
});

describe("aliases and views", () => {
  it("keep the modeller's name and the encoding annotation", () => {
    const model = modelOf(
      [{ introduced: true, encoding: "binary" }, { name: "mine" }],
      [sum([1, -1], [0, 1], is(0), 1)],
    );
    expect(reduced(model).variables).toEqual([{ name: "mine", domain: DIGIT, introduced: false, encoding: "binary" }]);
  });

  it("are substituted into sums and tables, and search hints follow", () => {
    const search = [{ variables: [1], variableChoice: "smallest", valueChoice: "indomain_min" }];
    const relations = [sum([2, 1], [0, 1], is(9), 1), tableOf([1, 2], [9, 0, 7, 5, 3, 1, 4, 4])];
    const model = reduced(modelOf([DIGIT, DIGIT, DIGIT], relations, { search }));
    expect(model.constraints).toMatchObject([{ variables: [0, 1], rows: new Float64Array([0, 0, 1, 5, 3, 1]) }]);
    expect(model.search).toEqual([{ variables: [0], variableChoice: "largest", valueChoice: "indomain_max" }]);
  });

  it("stay, with corresponding domains, where another kind uses them", () => {
    const model = modelOf(
      [range(0, 3), DIGIT, DIGIT, DIGIT],
      [
        sum([3, -1], [0, 1], is(0)),
        sum([1], [1], isNot(3)),
        { kind: "allDifferent", variables: [1, 2, 3], except: [] },
      ],
    );
    expect(domainsOf(model).slice(0, 2)).toEqual([
      [0, 0, 2, 3],
      [0, 0, 6, 6, 9, 9],
    ]);
    expect(reduced(model).constraints[0]).toMatchObject({ variables: [1, 0], coefficients: [1, -3], defines: 1 });
  });

  it("collapse a long chain", () => {
    const chain = upTo(4999).map((i) => sum([1, -1], [i, i + 1], is(-1), i));
    const { model, restoration } = presolve(
      modelOf(
        upTo(5000).map(() => range(0, 5000)),
        chain,
      ),
    );
    expect(model.variables).toMatchObject([{ domain: range(4999, 5000) }]);
    expect(restore(restoration, [5000])[0]).toBe(1);
  });
});

describe("merging", () => {
  it("joins constraints on one sum, whatever its scale and order", () => {
    const model = modelOf(
      [DIGIT, DIGIT, DIGIT],
      [sum([2, 2, 2], [0, 1, 2], atMost(15)), sum([-1, -1, -1], [2, 0, 1], atMost(-7))],
    );
    expect(reduced(model).constraints).toMatchObject([{ coefficients: [1, 1, 1], allowed: is(7) }]);
  });

  it("joins equal and opposite reifications", () => {
    const relations = [
      iff(2, [1, -1], [0, 1], atMost(0)),
      iff(3, [2, -2], [0, 1], atMost(1)),
      iff(4, [1, -1], [1, 0], atMost(-1)),
    ];
    const model = modelOf([DIGIT, DIGIT, BOOLEAN, BOOLEAN, BOOLEAN], relations);
    expect([domainsOf(model).length, kindsOf(model)]).toEqual([3, ["reifiedLinear"]]);
  });

  it("joins constraints on one pair into a table, unless tables are kept or it would be large", () => {
    const tables = [
      tableOf([0, 1], [0, 1, 1, 0, 2, 2, 3, 1, 4, 4]),
      tableOf([1, 0], [1, 3], true),
      sum([1, 1], [0, 1], atMost(7)),
    ];
    expect(kindsOf(modelOf([DIGIT, DIGIT], tables))).toEqual(["table"]);
    expect(kindsOf(modelOf([DIGIT, DIGIT], tables), true)).toEqual(["table", "table", "linear"]);
    const sums = [sum([1, 1], [0, 1], atMost(70)), sum([1, -1], [0, 1], atMost(7))];
    expect(kindsOf(modelOf([range(0, 99), range(0, 99)], sums))).toEqual(["linear", "linear"]);
  });

  it("gathers pairwise queens into three all-differents", () => {
    const { constraints } = reduced(pairwiseQueens(30));
    const rest = constraints.filter(({ defines }) => defines === undefined);
    expect(rest.map(({ kind, variables }) => `${kind} ${variables.length}`)).toEqual(
      upTo(3).map(() => "allDifferent 30"),
    );
  });

  it("keeps the solutions when it gathers cliques of a random graph", () => {
    const gaps = fc.array(fc.constantFrom([0], [0], [0], [0, 1], [1], [-1, 0], []), { minLength: 15, maxLength: 15 });
    const pairs = upTo(6).flatMap((j) => upTo(j).map((i) => [i, j]));
    let gathered = 0;
    const property = fc.property(gaps, (lists) => {
      const relations = lists.flatMap((list, at) => list.map((gap) => sum([1, -1], pairs[at], isNot(gap))));
      const model = modelOf(
        upTo(6).map(() => range(1, 4)),
        relations,
      );
      if (kindsOf(model).includes("allDifferent")) gathered++;
      expect(normalFormFaults(reduced(model))).toEqual([]);
      expect(restoredSolutions(model)).toEqual(allSolutions(model).map(String).sort());
    });
    fc.assert(property, { seed: 1, numRuns: 60 });
    expect(gathered).toBeGreaterThan(20);
  });
});

describe("substitution", () => {
  const total = sum([2, 3, -1], [0, 1, 2], is(0));

  it("removes the objective variable, and keeps its domain as a range if that is needed", () => {
    const model = reduced(modelOf([DIGIT, DIGIT, INTEGERS], [total], minimise([1], [2])));
    expect(model).toMatchObject({ constraints: [], objective: { coefficients: [2, 3], variables: [0, 1] } });
    const capped = reduced(modelOf([DIGIT, DIGIT, range(0, 30)], [total], minimise([1], [2])));
    expect(capped.constraints).toMatchObject([{ coefficients: [2, 3], allowed: range(0, 30) }]);
  });

  it("removes an introduced variable from one other sum, but not a declared or annotated one", () => {
    const countWith = (variable: object) =>
      domainsOf(
        modelOf([DIGIT, DIGIT, { domain: INTEGERS, ...variable }, DIGIT], [total, sum([1, 1], [2, 3], isNot(20))]),
      ).length;
    expect([{ introduced: true }, {}, { introduced: true, encoding: "binary" }].map(countWith)).toEqual([3, 4, 4]);
  });
});

describe("tables", () => {
  it("share rows that are unchanged or equally filtered", () => {
    const rows = new Float64Array([0, 1, 1, 0, 2, 2, 3, 7]);
    const domains = [DIGIT, DIGIT, DIGIT, range(0, 5), range(0, 2), DIGIT];
    const tables = reduced(
      modelOf(
        domains,
        upTo(3).map((i) => tableOf([2 * i, 2 * i + 1], rows)),
      ),
    ).constraints as Table[];
    expect(tables[0].rows).toBe(rows);
    expect(tables[1].rows).toHaveLength(6);
    expect(tables[1].rows).toBe(tables[2].rows);
  });

  it("are complemented only if that makes them smaller, and never when kept", () => {
    const rowsOf = (codes: number[]) => codes.flatMap((code) => [code & 1, (code >> 1) & 1, code >> 2]);
    const form = (codes: number[], keep: boolean) =>
      reduced(modelOf([BOOLEAN, BOOLEAN, BOOLEAN], [tableOf([0, 1, 2], rowsOf(codes), true)]), keep).constraints;
    expect(form([0, 7], false)).toMatchObject([{ forbidden: true }]);
    expect(form([0, 3, 5, 6, 7], false)).toMatchObject([
      { forbidden: false, rows: new Float64Array(rowsOf([1, 2, 4])) },
    ]);
    expect(form([0, 3, 5, 6, 7], true)).toMatchObject([{ forbidden: true }]);
  });
});

it("lists no values of 5,000 queens", () => {
  const model = reduced(queens(5000));
  expect(model.constraints).toHaveLength(10_003);
  expect(model.variables.every(({ domain }) => domain.length === 2)).toBe(true);
});
