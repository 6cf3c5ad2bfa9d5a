import { describe, expect, test } from "vitest";
import { readModel } from "../../src/model/read.js";
import { decodeText } from "../../src/support/text.js";
import { enumerate, solutionsOf } from "../model/solutions.js";
import { FLATZINC, FLATZINC_JSON } from "./examples.js";

/** The model in a file, but for the places that its constraints came from. */
function modelIn(bytes: Uint8Array) {
  const model = readModel(decodeText(bytes, "m"), "m");
  return { ...model, constraints: model.constraints.map((each) => ({ ...each, origin: each.origin.label })) };
}

const utf8 = (text: string) => Buffer.from(text);
const clean = modelIn(utf8(FLATZINC));

test("the clean file has six solutions", () => {
  expect(enumerate(readModel(FLATZINC, "m"))).toHaveLength(6);
});

describe.each([
  ["FlatZinc", FLATZINC],
  ["FlatZinc JSON", FLATZINC_JSON],
])("%s gives the same model", (_, text) => {
  test.each([
    ["in UTF-8", utf8(text)],
    ["with a byte-order mark", utf8(`\uFEFF${text}`)],
    ["with CRLF", utf8(text.replaceAll("\n", "\r\n"))],
    ["with CR alone", utf8(text.replaceAll("\n", "\r"))],
    ["in UTF-16LE", Buffer.from(`\uFEFF${text}`, "utf16le")],
    ["in UTF-16BE", Buffer.from(`\uFEFF${text}`, "utf16le").swap16()],
    ["in UTF-16LE without a mark", Buffer.from(text, "utf16le")],
    ["in UTF-16BE without a mark", Buffer.from(text, "utf16le").swap16()],
    ["in Latin-1", Buffer.from(text, "latin1")],
    ["on one line", utf8(text.replace(/^%.*/, "").replaceAll("\n", ""))],
    ["with tabs and line breaks in its lists", utf8(text.replace(/, (?!caf)/g, "\t,\n"))],
  ])("%s", (_, bytes) => {
    expect(modelIn(bytes)).toEqual(clean);
  });
});

test.each([
  ["hexadecimal literals", FLATZINC.replaceAll("16", "0x10").replaceAll("-8", "-0x8")],
  ["octal literals", FLATZINC.replaceAll("16", "0o20").replaceAll("-8", "-0o10")],
  ["leading zeros", FLATZINC.replaceAll("16", "016")],
  ["commas that end lists", FLATZINC.replace("-3]", "-3,]").replace("2}: y", "2, }: y").replace("s, b)", "s, b,)")],
  ["comments within an array", FLATZINC.replace("[2, -3]", "[2, % two 日本\n /* and\n three */ -3]")],
  ["subscripts", FLATZINC.replace("[alias, y]", "[a[1], a[0x2]]")],
  ["a comment at the very end", `${FLATZINC}% no line break`],
])("FlatZinc gives the same model with %s", (_, text) => {
  expect(modelIn(utf8(text))).toEqual(clean);
});

describe.each(["constructor", "__proto__", "toString", "variable", "int_eq", "größe", "'a name'"])(
  "the name %s",
  (name) => {
    test("is an ordinary one in FlatZinc", () => {
      expect(solutionsOf(`var 1..2: ${name} :: output_var; constraint int_ne(${name}, 1);`)).toEqual([[2]]);
      expect(() => solutionsOf(`constraint int_ne(${name}, 1);`)).toThrow(`${name} is not declared`);
    });

    test("is an ordinary one in JSON", () => {
      const text = `{"variables": {"${name}": {"type": "bool"}}, "output": ["${name}"], "solve": {"method": "satisfy"}}`;
      expect(readModel(text, "m").outputs).toEqual([{ name, values: [{ type: "bool", variable: 0 }] }]);
    });
  },
);
