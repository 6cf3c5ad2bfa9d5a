import { expect, test } from "vitest";
import { BUILTINS } from "../../src/model/lower/builtins.js";
import { readModel } from "../../src/model/read.js";
import { LETTERS, MEANINGS } from "../model/meanings.js";
import { expectFaithful } from "../samplers/anneal/walkers.js";
import { expectSound } from "./sound.js";

/** Narrower than in the tests of meaning, so that every matrix can be minimised exactly. */
function declare(name: string) {
  const narrowed = { x: "var -2..2: x;", y: "var -1..2: y;", z: "var -2..3: z;", w: "var {-9, 1, 3, 4}: w;" }[name];
  return narrowed ?? LETTERS[name].declaration(name).replace(/var -?\d+\.\.\d+:/, "var -1..2:");
}

const calls = MEANINGS.flatMap(([call]): string[] => {
  const controlled = ["_reif", "_imp"].map((suffix) => call.replace("(", `${suffix}(`).replace(/\)$/, ", r)"));
  return BUILTINS.get(call.slice(0, call.indexOf("(")))!.reification === "never" ? [call] : [call, ...controlled];
});

test.each(calls)("the penalty of %s is sound over all bit vectors", (call) => {
  const declarations = [...new Set(call.match(/\b[a-z]\b/g))].map(declare).join("\n");
  const model = readModel(`${declarations}\nconstraint ${call};\nsolve satisfy;`, "test.fzn");
  expect(expectSound(model)).toBeDefined();
  expectFaithful(model);
});
