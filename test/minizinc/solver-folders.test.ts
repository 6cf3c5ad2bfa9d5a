import { expect, it } from "vitest";
import { userSolverFolder } from "../../src/minizinc/solver-folders.js";

it.each([
  ["linux", { HOME: "/home/a user" }, "/home/a user/.minizinc/solvers"],
  ["darwin", { HOME: "/Users/a user" }, "/Users/a user/.minizinc/solvers"],
  ["win32", { APPDATA: "D:\\Roaming", HOME: "/c/Users/u" }, "D:\\Roaming\\MiniZinc\\solvers"],
  ["win32", { USERPROFILE: "C:\\Users\\u" }, "C:\\Users\\u\\AppData\\Roaming\\MiniZinc\\solvers"],
])("finds the user's solver folder on %s with %j", (platform, env, folder) => {
  expect(userSolverFolder(platform, env)).toBe(folder);
});
