import { mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { describe, expect, it, onTestFinished } from "vitest";
import { createProgram } from "../src/cli/program.js";
import * as api from "../src/index.js";
import { packagePath } from "../src/support/package.js";
import { startStandIn } from "./leap/stand-in/server.js";
import { CLI, startProcess, temporaryFolder } from "./support/cli.js";
import { hasDriver } from "./support/minizinc.js";

const page = (name: string) => readFileSync(packagePath("docs", name), "utf8").replaceAll("\r\n", "\n");

/** A user's project that has qubo-ts installed, and our models at hand. */
function project(files?: Record<string, string>) {
  const folder = temporaryFolder(files);
  mkdirSync(join(folder, "node_modules", ".bin"), { recursive: true });
  symlinkSync(packagePath(), join(folder, "node_modules", "qubo-ts"));
  symlinkSync(CLI, join(folder, "node_modules", ".bin", "qubo-ts"));
  symlinkSync(packagePath("benchmarks"), join(folder, "benchmarks"));
  return folder;
}

/** Each fenced block of a language, with the heading above it and the `text` block that follows it. */
function examples(text: string, language: string) {
  const block = new RegExp(`^\`\`\`${language}\\n([^]*?)\`\`\`\\n(?:\\n\`\`\`text\\n([^]*?)\`\`\`)?`, "gm");
  return [...text.matchAll(block)].map(({ 1: code, 2: output, index }) => ({
    heading: [...text.slice(0, index).matchAll(/^#+ (.*)/gm)].at(-1)![1],
    code,
    output,
  }));
}

describe("docs/api.md", () => {
  const text = page("api.md");

  it.each(examples(text, "js"))("prints what it shows under $heading", async ({ code, output }) => {
    const leap = await startStandIn();
    onTestFinished(() => leap.close());
    const cwd = project({ "example.mjs": code });
    const run = await startProcess(process.execPath, ["example.mjs"], { cwd, env: leap.env }).ended;
    expect(run, run.stderr).toMatchObject({ code: 0, stdout: output });
  });

  it("names every export", () => {
    expect(Object.keys(api).filter((name) => !text.includes(`\`${name}`))).toEqual([]);
  });
});

describe.each(["../README.md", "tutorial.md"])("%s", (name) => {
  /** A model or a script starts with a comment that names its file. */
  const filesOf = (text: string) =>
    ["minizinc", "js", "python"]
      .flatMap((language) => examples(text, language))
      .flatMap(({ code }) => {
        const file = /^(?:%|\/\/|#) (\S+)/.exec(code)?.[1];
        return file ? [[file, code]] : [];
      });

  it("shows what its commands print, one after another", async () => {
    const text = page(name);
    const cwd = project(Object.fromEntries(filesOf(text)));
    const python = process.env.QUBO_TS_PYTHON;
    const folders = [join(cwd, "node_modules/.bin"), ...(python ? [dirname(python)] : []), process.env.PATH];
    const env = { HOME: cwd, PATH: folders.join(delimiter), PYTHONPATH: packagePath("python") };
    // Those that need dimod run if a Python is named, and in CI always.
    const shown = examples(text, "sh").filter(
      ({ heading, output }) => output !== undefined && (python || process.env.CI || !heading.includes("dimod")),
    );
    expect(shown.length).toBeGreaterThan(name === "tutorial.md" ? 5 : 0);
    for (const { code, output } of shown) {
      const run = await startProcess("sh", ["-ec", code.replaceAll("npx ", "")], { cwd, env }).ended;
      expect(run, code).toMatchObject({ code: 0, stderr: "", stdout: output });
    }
  });
});

describe("docs/cli.md", () => {
  const text = page("cli.md");

  for (const { heading, code } of examples(text, "sh")) {
    it.skipIf(/^minizinc /m.test(code) && !hasDriver)(`runs its commands under '${heading}'`, async () => {
      const cwd = project();
      const env = {
        HOME: cwd,
        MZN_SOLVER_PATH: "",
        PATH: join(cwd, "node_modules/.bin") + delimiter + process.env.PATH,
      };
      const run = await startProcess("sh", ["-ec", code], { cwd, env }).ended;
      expect(run).toMatchObject({ code: 0, stderr: "", stdout: expect.not.stringContaining("UNKNOWN") });
    });
  }

  it("names every command, and every flag but those of Leap", () => {
    const { commands } = createProgram();
    const names = commands.flatMap((command) => [command.name(), ...command.options.map((option) => option.long!)]);
    expect(names.filter((name) => !name.startsWith("--leap-") && !text.includes(name))).toEqual([]);
  });
});
