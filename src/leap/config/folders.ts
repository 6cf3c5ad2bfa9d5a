import { homedir } from "node:os";
import { posix, win32 } from "node:path";

export type Environment = Readonly<Record<string, string | undefined>>;

function homeOf(env: Environment, platform: string = process.platform): string {
  return (platform === "win32" ? env.USERPROFILE : env.HOME) || homedir();
}

function localAppData(env: Environment): string {
  return env.LOCALAPPDATA || win32.join(homeOf(env, "win32"), "AppData", "Local");
}

/** Where Ocean looks for `dwave.conf`. A later file overrides an earlier one. */
export function configPaths(env: Environment, platform: string = process.platform): string[] {
  const local = "dwave.conf";
  if (platform === "win32") {
    const roots = [env.ProgramData || "C:\\ProgramData", localAppData(env)];
    return [...roots.map((root) => win32.join(root, "dwavesystem", "dwave", local)), local];
  }
  const home = homeOf(env, platform);
  const roots =
    platform === "darwin"
      ? ["/Library/Application Support", `${home}/Library/Application Support`]
      : [...(env.XDG_CONFIG_DIRS || "/etc/xdg").split(":"), env.XDG_CONFIG_HOME || `${home}/.config`];
  return [...roots.filter(Boolean).map((root) => posix.join(root, "dwave", local)), local];
}

export function embeddingFolder(env: Environment, platform: string = process.platform): string {
  if (platform === "win32") return win32.join(localAppData(env), "qubo-ts", "embeddings");
  const root = env.XDG_CACHE_HOME || `${homeOf(env, platform)}/${platform === "darwin" ? "Library/Caches" : ".cache"}`;
  return posix.join(root, "qubo-ts", "embeddings");
}

/** Expands a leading `~` and `$NAME` or `${NAME}`, as Ocean does in the name of a configuration file. */
export function expandPath(path: string, env: Environment): string {
  return path
    .replace(/^~(?=$|[\\/])/, () => homeOf(env))
    .replace(/\$(\w+)|\$\{(\w+)\}/g, (whole, bare?: string, braced?: string) => env[bare ?? braced ?? ""] ?? whole);
}
