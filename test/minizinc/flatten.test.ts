import { readdirSync, symlinkSync } from "node:fs";
import { join, relative } from "node:path";
import { afterEach, describe, expect, it, onTestFinished, vi } from "vitest";
import type { MiniZincChoice } from "../../src/minizinc/choice.js";
import { chooseCompiler } from "../../src/minizinc/compilers.js";
import { flatten } from "../../src/minizinc/flatten.js";
import { gatherSources } from "../../src/minizinc/sources.js";
import { temporaryFolder } from "../support/cli.js";
import { describeWithDriver } from "../support/minizinc.js";

afterEach(() => void vi.unstubAllEnvs());

describe("the WebAssembly compiler", () => compilerSuite("wasm"));
describeWithDriver("an installed compiler", () => compilerSuite("native"));

function compilerSuite(minizinc: MiniZincChoice) {
  async function flattenText(text: string, onLog?: (text: string) => void) {
    const model = join(temporaryFolder({ "m.mzn": text }), "m.mzn");
    return flatten(gatherSources([model]), { minizinc, onLog });
  }

  it("follows includes of every kind, and takes data of every kind in any encoding", async () => {
    const elsewhere = temporaryFolder({ "absolute.mzn": "int: d = 1000;", "lib/searched.mzn": "int: e = 10000;" });
    const folder = temporaryFolder({
      "modèle #1/main.MZN": `\uFEFFinclude "parts/first part.mzn"; include "table.mzn"; include "searched.mzn";\r
        include % which one?\r
          ${JSON.stringify(join(elsewhere, "absolute.mzn"))};\r
        % include "binary.mzn";\r
        string: s = "include \\"binary.mzn\\""; int: f; int: g; int: h;\r
        var 0..a + b + c + d + e + f + g + h: x; var 0..1: y; constraint table([x, y], [| 1, 1 | x_max, 0 | 0, 0 |]);\r
        int: x_max = ub(x);`,
      "modèle #1/binary.mzn": "\0\0\0\0",
      "modèle #1/parts/first part.mzn": Buffer.from('% café\ninclude "second.mzn"; int: a = 1;', "latin1"),
      "modèle #1/parts/second.mzn": 'include "../../common/third.mzn"; int: b = 10;',
      "common/third.mzn": "% An old Mac's line end\rint: c = 100;",
      "data/f.dzn": Buffer.from("\uFEFFf = 100000;", "utf16le"),
      "data/g.json": '\uFEFF{ "g": 1000000 }',
    });
    symlinkSync(join(folder, "modèle #1/main.MZN"), join(folder, "link.mzn"));
    const files = ["link.mzn", "data/f.dzn", "data/g.json"].map((name) => join(folder, name));
    const sources = gatherSources(files, { data: ["h = 10000000"], searchDirs: [join(elsewhere, "lib")] });
    const { flatZinc } = await flatten(sources, { minizinc });
    expect(flatZinc).toContain("11111111");
    expect(flatZinc).toMatch(/^constraint \w*table/m);
  });

  it("places an error in the included file that has it", async () => {
    const folder = temporaryFolder({ "m.mzn": 'include "sub/part.mzn";', "sub/part.mzn": "\nconstraint nothing;" });
    await expect(flatten(gatherSources([join(folder, "m.mzn")]), { minizinc })).rejects.toMatchObject({
      place: { file: relative(".", join(folder, "sub/part.mzn")), line: 2, column: 12 },
      message: expect.stringContaining("type error: undefined identifier `nothing'"),
    });
  });

  it.each([
    ["var 1..3 x;", /m\.mzn:1:10: syntax error, unexpected identifier/],
    ['include "absent.mzn";', /m\.mzn:1:1: include error: Cannot open file 'absent.mzn'/],
    ['include "m.mzn";', /^cyclic include error: .*m\.mzn includes .*m\.mzn$/],
    [
      'include "table.mzn"; var 1..3: x;\nconstraint table([x], [| 1, 2 |]);',
      /m\.mzn:2:12: assertion failed: The second/,
    ],
  ])("gives place and cause for %s", async (text, message) => {
    await expect(flattenText(text)).rejects.toThrow(message);
  });

  it("blames faulty assignments on -D", async () => {
    const sources = gatherSources([join(temporaryFolder({ "m.mzn": "int: n;" }), "m.mzn")], { data: ["n = ;"] });
    await expect(flatten(sources, { minizinc })).rejects.toThrow(/^-D .*syntax error/);
  });

  it("passes on warnings and traces", async () => {
    let log = "";
    await flattenText('constraint trace("hello\\n", [1][2] = 1 \\/ true);', (text) => (log += text));
    expect(log).toMatch(/^hello$/m);
    expect(log).toMatch(/^warning: .*m\.mzn:1:\d+: undefined result/m);
  });

  it("prints one solution after another through the output item, until that fails", async () => {
    const flattened = await flattenText('var 0..9: x; output ["½ \\"\\(8 div x)\\""];');
    const printer = flattened.openPrinter();
    onTestFinished(() => printer.close());
    expect(await printer.format("x = 2;\n")).toBe('½ "4"\n');
    expect(await printer.format("x = 8;\n")).toBe('½ "1"\n');
    expect(await printer.format("x = 7;\n")).toBe('½ "1"\n');
    await expect(printer.format("x = 0;\n")).rejects.toThrow(/m\.mzn: the output item fails.*division by zero/);
    await expect(printer.format("x = 1;\n")).rejects.toThrow("division by zero");
  });

  it.each([
    ['output ["fixed"];', "", /^fixed\n$/],
    ["var 1..3: x;", "x = 2;\n", /^x = 2;\n$/],
    ['var 1..3: x; output ["\x1b[1m\\(x)\u2028"]; output :: "vis_json" ["{\\n}"];', "x = 2;\n", "\x1b[1m2\u2028"],
  ])("prints a solution of %j", async (text, assignments, expected) => {
    const printer = (await flattenText(text)).openPrinter();
    onTestFinished(() => printer.close());
    expect(await printer.format(assignments)).toMatch(expected);
  });

  it("prints enums by name within strings, and places errors by the user's own columns", async () => {
    const model = 'enum F = {Pie, Soup}; var F: x; output ["\\(x), \\([x, Pie])"];';
    const printer = (await flattenText(model)).openPrinter();
    onTestFinished(() => printer.close());
    expect(await printer.format("x = 2;\n")).toBe("Soup, [Soup, Pie]\n");
    await expect(flattenText(`${model} int: n = m;`)).rejects.toThrow(`m.mzn:1:${model.length + 11}: type error`);
  });

  it("reads every spelling of JSON's numbers and strings", async () => {
    const cwd = temporaryFolder({
      "m.mzn": "array[int] of float: f; string: s; output [show(f), s];",
      "d.json": String.raw`{"f": [25E-1, 1.5e+2, -1e-3, 1e0], "s": "\u00e9\ud83d\ude00 \/ \u0022\\n\t1e2\n"}`,
    });
    const printer = (
      await flatten(gatherSources([join(cwd, "m.mzn"), join(cwd, "d.json")]), { minizinc })
    ).openPrinter();
    onTestFinished(() => printer.close());
    expect(await printer.format("")).toBe('[2.5, 150.0, -0.001, 1.0]é😀 / "\\n\t1e2\n');
  });

  it("stops when aborted, and leaves no temporary file", async () => {
    const model = join(
      temporaryFolder({ "m.mzn": "constraint forall(i, j, k in 1..9999 where i < 0 * k)(false);" }),
      "m.mzn",
    );
    const temporary = temporaryFolder();
    vi.stubEnv("TMPDIR", temporary);
    const signal = AbortSignal.timeout(200);
    await expect(flatten(gatherSources([model]), { minizinc, signal })).rejects.toMatchObject({ name: "TimeoutError" });
    expect(readdirSync(temporary)).toEqual([]);
  });
}

describe("choosing a compiler", () => {
  it("falls back on the built-in one, unless the installed one was asked for", async () => {
    const folder = temporaryFolder({ "m.mzn": "var 1..3: x;" });
    const sources = gatherSources([join(folder, "m.mzn")]);
    vi.stubEnv("PATH", folder);
    expect((await flatten(sources)).flatZinc).toContain("Generated by MiniZinc 2.10");
    await expect(flatten(sources, { minizinc: "native" })).rejects.toThrow("there is no minizinc on the PATH");
  });
});

describeWithDriver("a model that the installed compiler rejects", () => {
  const flattenText = (text: string) =>
    flatten(gatherSources([join(temporaryFolder({ "m.mzn": text }), "m.mzn")]), { minizinc: "native" });

  it("points to the built-in one only if that accepts it", async ({ skip }) => {
    if (chooseCompiler("native").version !== "2.6") skip("records came with 2.7");
    await expect(flattenText("var record(1..2: a): r;")).rejects.toThrow(/syntax error[^]*add --minizinc wasm$/);
    await expect(flattenText("var record(1..2: a) r;")).rejects.toThrow(/^.*syntax error.*$/);
  });
});

describe("gathering sources", () => {
  it.each([
    [["m.mzn", "notes.txt"], {}, "notes.txt: with a MiniZinc model, a file's name must end in"],
    [["d.dzn"], {}, "there is data but no model"],
    [["absent.mzn"], {}, "absent.mzn: there is no such file"],
    [["m.mzn"], { searchDirs: ["absent"] }, "absent: no such folder"],
  ])("refuses %j %j", (files, options, message) => {
    expect(() => gatherSources(files, options)).toThrow(message);
  });

  it("refuses an empty model, but not an empty part of one", () => {
    const folder = temporaryFolder({ "blank.mzn": "\uFEFF \r\n", "m.mzn": "int: n;", "n.dzn": "n = 1;", "no.dzn": "" });
    const gather = (...names: string[]) => gatherSources(names.map((name) => join(folder, name)));
    expect(() => gather("blank.mzn")).toThrow("blank.mzn: the file is empty");
    expect(() => gather("n.dzn", "blank.mzn")).toThrow("blank.mzn: the file is empty");
    expect(gather("blank.mzn", "m.mzn", "no.dzn").names.size).toBe(3);
  });
});
