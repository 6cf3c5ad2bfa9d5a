import { readdirSync, readFileSync } from "node:fs";
import { homedir } from "node:os";
import { delimiter, join, posix, resolve, win32 } from "node:path";
import { SOLVER_ID } from "./configuration.js";

type Environment = Readonly<Record<string, string | undefined>>;

/** An `id` field in either syntax of a configuration, JSON or .dzn. */
const ID_FIELD = /(?:"id"\s*:|\bid\s*=)\s*"([^"]*)"/;

/** Where MiniZinc looks for the user's own solver configurations. */
export function userSolverFolder(platform: string = process.platform, env: Environment = process.env): string {
  if (platform !== "win32") return posix.join(env.HOME || homedir(), ".minizinc", "solvers");
  return win32.join(
    env.APPDATA || win32.join(env.USERPROFILE || homedir(), "AppData", "Roaming"),
    "MiniZinc",
    "solvers",
  );
}

/** Every configuration with our id in `folder` and in the folders that MiniZinc searches. */
export function ourConfigurations(folder: string): string[] {
  const folders = new Set([folder, ...searchedFolders()].map((path) => resolve(path)));
  return [...folders].flatMap(configurationsIn).filter(isOurs);
}

export function isOurs(configuration: string): boolean {
  return orElse(false, () => ID_FIELD.exec(readFileSync(configuration, "utf8"))?.[1].toLowerCase() === SOLVER_ID);
}

export function isSearched(folder: string): boolean {
  return searchedFolders().some((searched) => resolve(searched) === resolve(folder));
}

function searchedFolders(): string[] {
  const fromEnvironment = (process.env.MZN_SOLVER_PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  const installed = installationFolders().map((folder) => join(folder, "share", "minizinc", "solvers"));
  return [...fromEnvironment, userSolverFolder(), ...preferredFolders(), ...installed];
}

function installationFolders(): string[] {
  if (process.platform === "win32") return [join(process.env.ProgramFiles ?? "C:\\Program Files", "MiniZinc")];
  const homebrew = ["/opt/homebrew", "/home/linuxbrew/.linuxbrew"];
  return ["/usr", "/usr/local", ...homebrew, "/Applications/MiniZincIDE.app/Contents/Resources"];
}

function preferredFolders(): string[] {
  return orElse([], () => {
    const text = readFileSync(join(userSolverFolder(), "..", "Preferences.json"), "utf8");
    return (JSON.parse(text) as { mzn_solver_path?: unknown[] }).mzn_solver_path?.map(String) ?? [];
  });
}

function configurationsIn(folder: string): string[] {
  const names = orElse([], () => readdirSync(folder));
  return names.filter((name) => name.endsWith(".msc")).map((name) => join(folder, name));
}

/** What is absent or unreadable to us is so to MiniZinc too. */
function orElse<T>(fallback: T, read: () => T): T {
  try {
    return read();
  } catch {
    return fallback;
  }
}
