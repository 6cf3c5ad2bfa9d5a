import { describe, expect, test } from "vitest";
import { readModel } from "../../src/model/read.js";
import { QuboError } from "../../src/support/errors.js";
import { FLATZINC, FLATZINC_JSON } from "./examples.js";

function faultIn(text: string) {
  try {
    readModel(text, "m");
  } catch (error) {
    if (error instanceof QuboError) return error.message;
    throw error;
  }
  return "no fault";
}

describe("FlatZinc is refused with place and cause", () => {
  test.each([
    ["", "m:1:1: the file is empty"],
    ["% nothing\n", "m:2:1: the file is empty"],
    ["var 1..3: x;", "m:1:13: the file ends without a solve item"],
    ["var 1..3: x", "m:1:12: syntax error: expected ';', but found the end of the file"],
    [
      "solve satisfy; var 1..3: x;",
      'm:1:16: syntax error: expected the end of the file after the solve item, but found "var"',
    ],
    [
      'include "globals.mzn";',
      'm:1:1: syntax error: expected a declaration, a constraint or the solve item, but found "include"',
    ],
    ['solve :: a("b) satisfy;', "m:1:12: syntax error: this string is never closed"],
    ["/* solve satisfy;", "m:1:1: syntax error: this comment is never closed"],
    ["solve minimize {1};", "m:1:1: the objective must be a number, not set of int"],
  ])("%j", (text, message) => {
    expect(faultIn(text)).toBe(message);
  });

  test.each([
    ["constraint int_eq(x, #);", '2:22: syntax error: unexpected character "#"'],
    ["constraint int_eq(x,, 1);", '2:21: syntax error: expected a value, but found ","'],
    ["constraint int_eq(x, y);", "2:12: y is not declared"],
    ["constraint frobnicate(x);", "2:12: the predicate frobnicate is not supported"],
    ["constraint constructor(x);", "2:12: the predicate constructor is not supported"],
    ["constraint qubo_circuit_reif([x], 1, b);", "2:12: the predicate qubo_circuit_reif is not supported"],
    ["constraint int_eq(x);", "2:12: int_eq takes 2 arguments, but has 1"],
    ["constraint int_eq_reif(x, x);", "2:12: int_eq_reif takes 3 arguments, but has 2"],
    ["constraint int_eq(x, b);", "2:12: argument 2 of int_eq must be var int, not var bool"],
    ["constraint int_eq(x, 1.0);", "2:12: argument 2 of int_eq must be var int, not float"],
    ["constraint int_eq_reif(x, x, 1);", "2:12: argument 3 of int_eq_reif must be var bool, not int"],
    [
      "constraint int_lin_eq([x], [x], 1);",
      "2:12: argument 1 of int_lin_eq must be array of int, not array of var int",
    ],
    ["constraint int_lin_eq([1, 2], [x], 1);", "2:12: the arrays of int_lin_eq have unequal lengths, 2 and 1"],
    ["constraint float_lin_le([1.0], [], 1.0);", "2:12: the arrays of float_lin_le have unequal lengths, 1 and 0"],
    ["constraint qubo_table_int([x, x], [1, 2, 3]);", "2:12: the table's 3 entries do not fill rows of 2"],
    ["constraint int_lin_eq([[1]], [x], 1);", "2:12: an array cannot hold arrays"],
    ['constraint int_eq(x, "1");', "2:12: a string may stand only in an annotation"],
    ["constraint int_eq(x[1], 1);", "2:12: x is not an array"],
    ["array [1..1] of int: a = [1]; int: k = a[2];", "2:36: a[2] is outside 1..1"],
    ["var 1..2: x;", "2:11: x is declared twice"],
    ["int: k;", "2:6: the parameter k has no value"],
    ["int: k = x;", "2:6: the value of k must be int, not var int"],
    ["array [1..3] of int: a = [1, 2];", "2:22: a is declared with 3 entries, but has 2"],
    ["array [0..1] of int: a = [1, 2];", "2:1: an array in FlatZinc must have one index set, 1..n"],
    ["array [1..1] of var int: a :: output_array([1..2]) = [x];", "2:26: the output_array of a must list ranges"],
    ["var set of int: s;", "2:17: the set variable s has no bounds"],
    ["var {0, 9007199254740992}: y;", '2:9: the integer "9007199254740992" is too large'],
    ["constraint int_lin_eq([-9007199254740993], [x], 1);", '2:23: the integer "9007199254740993" is too large'],
    ["float: f = 1e999;", '2:12: the float "1e999" is too large'],
    ["var set of 1..1000000000: s;", "2:27: a set may range over at most 100000 elements"],
    ["array [1..1000000000] of var int: a;", "2:35: the model passes the limit of 4000000 variables"],
  ])("%s", (item, message) => {
    expect(faultIn(`var 1..3: x; var bool: b;\n${item}\nsolve satisfy;`)).toContain(`m:${message}`);
  });

  test("nesting is limited, above real use", () => {
    const nested = (depth: number) => `solve :: ${"seq_search([".repeat(depth)}${"])".repeat(depth)} satisfy;`;
    expect(faultIn(nested(90))).toBe("no fault");
    expect(faultIn(nested(100_000))).toMatch(/^m:1:\d+: brackets are nested more than 200 deep$/);
  });
});

describe("FlatZinc JSON is refused with place and cause", () => {
  test.each([
    ['"bool" }', '"bool", }', '6:28: syntax error: expected a key, but found "}"'],
    ['"bool"', '"boolean"', '6:10: "type" must be one of: bool, int, float, set of int'],
    ['"y": {', '"x": {', '5:8: the key "x" occurs twice'],
    ["[[1, 2]]", "[1, 2]", '7:10: "domain" must list ranges'],
    ["[[1, 2]]", "[[1, 2.5]]", "7:10: the domain of s must hold integers"],
    ['"rhs": "x"', '"rhs": "alias"', "3:14: alias is not declared"],
    ['["y", "f"]', '["y", null]', "17:5: null is not a FlatZinc value"],
    ['["y", "f"]', '["y"]', "17:5: int2float takes 2 arguments, but has 1"],
    ['"id": "int2float",', "", '17:5: "id" is missing'],
    ["26", "9007199254740993", '12:63: the integer "9007199254740993" is too large'],
    ["\\u0025", "\\q", "13:67: syntax error: this string has a bad escape"],
    ['"f", "a"]', '"g"]', '1:1: "output" lists "g", which is not declared'],
    ['"objective": "x",', "", '22:12: there is no "objective" to maximize'],
    ['"1.0"', '"2.0"', '1:1: FlatZinc JSON version "2.0" is not supported'],
    ['"variables"', '"n"', '1:1: this JSON is not FlatZinc: it has no "variables"'],
  ])("%s as %s", (right, wrong, message) => {
    expect(faultIn(FLATZINC_JSON.replace(right, wrong))).toContain(`m:${message}`);
  });

  test("nesting is limited", () => {
    expect(faultIn(`{"variables": ${"[".repeat(100_000)}`)).toMatch(/nested more than 200 deep/);
  });
});

test.each([
  ["FlatZinc", FLATZINC],
  ["FlatZinc JSON", FLATZINC_JSON],
])("%s that is cut off anywhere is refused with a place", (_, text) => {
  for (let length = 0; length < text.trimEnd().length; length++) {
    expect(faultIn(text.slice(0, length))).toMatch(/^m:\d+:\d+: /);
  }
});
