import { expect, it } from "vitest";
import { withEnumsShown, withoutInterpolation } from "../../src/minizinc/interpolation.js";

it.each([
  [String.raw`"a\(x)b\(f(y, z))"`, '("a"++show(x)++"b"++show(f(y, z))++"")'],
  [String.raw`"\(if b then ")\(x)" else "" endif)"`, '(""++show(if b then (")"++show(x)++"") else "" endif)++"")'],
  [String.raw`"\(5, [x, y][1])"`, String.raw`(""++"\(5, [x, y][1])"++"")`],
  [String.raw`"\"\\\(x)\n"`, String.raw`("\"\\"++show(x)++"\n")`],
  [String.raw`"\('a)b' /* ) */)"`, `(""++show('a)b' /* ) */)++"")`],
  [String.raw`output :: "s" "\(x)"`, 'output :: "s" (""++show(x)++"")'],
])("writes %s with show", (model, expected) => {
  expect(withoutInterpolation(model)).toBe(expected);
});

it.each([
  String.raw`"\\(x)"`,
  String.raw`% "\(x)"`,
  String.raw`/* "\(x)" */`,
  String.raw`constraint :: "row \(i)" x > 1;`,
  String.raw`"never closed \(x`,
])("leaves %s alone", (model) => {
  expect(withoutInterpolation(model)).toBe(model);
});

it("touches no data, and no model without an enum", () => {
  const text = String.raw`s = "\(x)";`;
  expect(withEnumsShown({ "m.mzn": text })).toBeUndefined();
  expect(withEnumsShown({ "m.mzn": text, "e.mzn": "enum E;", "d.dzn": text })).toEqual({
    "m.mzn": 's = (""++show(x)++"");',
    "e.mzn": "enum E;",
    "d.dzn": text,
  });
});
