import { describe, expect, test } from "vitest";
import { BUILTINS } from "../../src/model/lower/builtins.js";
import { LETTERS, MEANINGS } from "./meanings.js";
import { product, solutionsOf, sorted } from "./solutions.js";

const nameOf = (call: string) => call.slice(0, call.indexOf("("));

/** The lists must match with their repeats, so this also shows that added variables are functions of the others. */
function expectMeaning(call: string, meaning: (values: Record<string, unknown>) => boolean) {
  const names = [...new Set(call.match(/\b[a-z]\b/g))];
  const declarations = names.map((name) => LETTERS[name].declaration(name)).join("\n");
  const expected = product(names.map((name) => LETTERS[name].values)).filter((values) =>
    meaning(Object.fromEntries(names.map((name, at) => [name, values[at]]))),
  );
  expect(sorted(solutionsOf(`${declarations}\nconstraint ${call};`)), call).toEqual(sorted(expected));
}

test("every builtin has a stated meaning", () => {
  expect(new Set(MEANINGS.map(([call]) => nameOf(call)))).toEqual(new Set(BUILTINS.keys()));
});

describe.each(MEANINGS)("%s", (call, meaning) => {
  const { reification } = BUILTINS.get(nameOf(call))!;
  const controlled = (suffix: string, control: string) =>
    call.replace("(", `${suffix}(`).replace(/\)$/, `, ${control})`);

  test("has the solutions of its meaning", () => expectMeaning(call, meaning));

  if (reification === "never") return;

  test("has them when reified, half reified or negated", () => {
    expectMeaning(controlled("_reif", "r"), (values) => values.r === meaning(values));
    expectMeaning(controlled("_imp", "r"), (values) => !values.r || meaning(values));
    expectMeaning(controlled("_reif", "true"), meaning);
    expectMeaning(controlled("_reif", "false"), (values) => !meaning(values));
    expectMeaning(controlled("_imp", "false"), () => true);
    if (reification === "implicit") expectMeaning(controlled("", "r"), (values) => values.r === meaning(values));
  });
});
