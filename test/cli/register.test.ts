import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { expect, it } from "vitest";
import { runWasmMiniZinc } from "../../src/minizinc/wasm.js";
import { packagePath } from "../../src/support/package.js";
import { CLI, runCli, temporaryFolder } from "../support/cli.js";

function newUser(files: Record<string, string> = {}) {
  const home = temporaryFolder(files);
  const env = { HOME: home, APPDATA: home, MZN_SOLVER_PATH: join(home, "more") };
  const file = join(home, ".minizinc", "solvers", "qubo-ts.msc");
  return { home, file, run: (...args: string[]) => runCli(args, { env, cwd: home }) };
}

it("writes a configuration that needs no PATH, any number of times, and removes it", async () => {
  const { file, run } = newUser();
  for (let time = 0; time < 2; time++)
    expect(await run("register")).toMatchObject({ code: 0, stdout: `Wrote ${file}\n` });
  expect(readdirSync(join(file, ".."))).toEqual(["qubo-ts.msc"]);
  const configuration = JSON.parse(readFileSync(file, "utf8"));
  expect(configuration).toMatchObject({ executable: [process.execPath, CLI], mznlib: packagePath("mzn-lib") });
  expect(configuration.stdFlags.join(" ")).toBe("-a -n -i -f -s -v -p -r -t");
  expect(Object.fromEntries(configuration.extraFlags.map(([name, , ...rest]: string[]) => [name, rest]))).toMatchObject(
    {
      "--sampler": ["string", "auto"],
      "--table-encoding": ["opt:auto:paper", "auto"],
      "--encoding": ["opt:auto:one-hot:domain-wall:binary", "auto"],
      "--penalty-weight": ["string", ""],
      "--dry-run": ["bool", "false"],
    },
  );

  expect(await run("unregister")).toMatchObject({ code: 0, stdout: `Removed ${file}\n` });
  expect(existsSync(file)).toBe(false);
  expect(await run("unregister")).toMatchObject({ code: 0, stdout: `There is no ${file}\n` });
});

it("is found by MiniZinc 2.10 under its name", async () => {
  const { file, run } = newUser();
  await run("register");
  const files = { "../home/web_user/.minizinc/solvers/qubo-ts.msc": readFileSync(file, "utf8") };
  const { stdout } = await runWasmMiniZinc(["--solver-json", "qubo-ts"], files);
  expect(JSON.parse(stdout)).toMatchObject({ id: "qubo-ts", executable: process.execPath });
});

it("warns of other configurations with our id, in either syntax", async () => {
  const { home, run } = newUser({
    ".minizinc/solvers/old.msc": '{ "id": "qubo-ts" }',
    ".minizinc/solvers/other.msc": '{ "name": "qubo-ts", "id": "org.example.other" }',
    "more/copy.msc": 'name = "copy"; id = "qubo-ts";',
  });
  const { stderr } = await run("register");
  expect(stderr).toContain(`warning: ${join(home, ".minizinc/solvers/old.msc")} also has the id qubo-ts`);
  expect(stderr).toContain(`warning: ${join(home, "more/copy.msc")} also has the id qubo-ts`);
  expect(stderr).not.toMatch(/other\.msc|solvers.qubo-ts\.msc/);
});

it("says when MiniZinc does not search the chosen folder", async () => {
  const { home, run } = newUser();
  expect((await run("register", "--dir", "a/b")).stdout).toContain(`Add ${join(home, "a/b")} to MZN_SOLVER_PATH`);
  expect((await run("register", "--dir", "more")).stdout).not.toContain("Add");
});

it.each(["register", "unregister"])("%s leaves another's file of that name alone", async (command) => {
  const { file, run } = newUser({ ".minizinc/solvers/qubo-ts.msc": "mine" });
  expect(await run(command)).toMatchObject({ code: 1, stderr: expect.stringContaining("left alone") });
  expect(readFileSync(file, "utf8")).toBe("mine");
});

it("names a folder that cannot be made", async () => {
  const { home, run } = newUser({ plain: "" });
  const { code, stderr } = await run("register", "--dir", "plain/below");
  expect({ code, stderr }).toEqual({
    code: 1,
    stderr: `error: ${home}/plain/below: cannot make the folder (ENOTDIR)\n`,
  });
});
