// Builds the package: npm runs this after `npm ci`, before packing, and on installing from a git URL.
import { execFileSync } from "node:child_process";
import { existsSync, lstatSync, realpathSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { digestOfInputs, isPrepared, STAMP } from "./stamp.js";

const { npm_execpath: npmScript, npm_config_global_prefix: globalPrefix, npm_config_global: isGlobal } = process.env;
const require = createRequire(import.meta.url);

function node(...args) {
  // Standard output belongs to npm, which may be printing a tarball's name there.
  execFileSync(process.execPath, args, { stdio: ["ignore", process.stderr, process.stderr] });
}

/** npm leaves out the build tools if it installs globally, or was told to run no scripts. */
function installBuildTools() {
  if (["esbuild", "typescript"].every((tool) => existsSync(join("node_modules", tool)))) return;
  const local = ["--global=false", "--location=project", "--prefix", "."];
  node(npmScript, "install", ...local, "--include=dev", "--no-save", "--ignore-scripts", "--no-audit", "--no-fund");
}

/**
 * To prepare a git URL, npm runs `npm install` in a temporary clone. Under `--global` that links the clone into the
 * global folder, and the link dangles once the clone is deleted. A real installation takes its place.
 */
function replaceLinkToClone() {
  if (isGlobal !== "true" || !process.env._PACOTE_NO_PREPARE_) return;
  const link = join(globalPrefix, process.platform === "win32" ? "" : "lib", "node_modules", "qubo-ts");
  if (!lstatSync(link, { throwIfNoEntry: false })?.isSymbolicLink() || realpathSync(link) !== realpathSync(".")) return;
  rmSync(link);
  node(npmScript, "install", "--global", "--install-links", "--ignore-scripts", "--no-audit", "--no-fund", ".");
}

// `npx` in a checkout runs this on every call.
const digest = digestOfInputs();
if (!isPrepared(digest)) {
  installBuildTools();
  node("scripts/build.js");
  rmSync("dist/types", { recursive: true, force: true });
  node(require.resolve("typescript/bin/tsc"), "--project", "tsconfig.types.json");
  writeFileSync(STAMP, digest);
}
replaceLinkToClone();
