// Bundles src/ into dist/. Several builds may run at once, and beside a running qubo-ts: each file is moved into place
// whole, after those that it imports.
import { execFileSync } from "node:child_process";
import { createHash } from "node:crypto";
import { mkdirSync, readdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { build } from "esbuild";
import { licenceNotices } from "./licence-notices.js";
import { STAMP } from "./stamp.js";

const CHUNKS = join("dist", "chunks");

/** A process started before this build may still load an old chunk, so those are kept for a while. */
const CHUNK_GRACE_MILLISECONDS = 10 * 60_000;

/** What this run compiles goes into the code cache. */
const WARM_UP_MODEL = `
  array [1..2] of int: c = [1, -1];
  var 1..4: x :: output_var;
  var 1..4: y :: var_is_introduced;
  var bool: b :: output_var :: is_defined_var;
  array [1..2] of var int: a :: output_array([1..2]) = [x, y];
  constraint int_lin_le(c, [x, y], -1);
  constraint int_eq_reif(x, 2, b) :: defines_var(b);
  constraint int_ne(x, y);
  solve :: int_search(a, input_order, indomain_min, complete) maximize x;`;

const shared = { bundle: true, platform: "node", target: "node20", write: false };

/**
 * On loading, antlr4ng builds a lexer for XPath and redefines the name of each class, which takes longer than parsing a
 * small model. We need neither. And V8 is slow to define the class fields of a base that many classes share, so a rule's
 * context assigns them instead.
 */
const leanAntlr = {
  name: "lean-antlr",
  setup(bundler) {
    const patches = [
      [/^ {2}static \{\n {4}__name\(this, "\w+"\);\n {2}\}\n/gm, ""],
      [/^var XPathLexer = class[^]*?^\};$/m, "var XPathLexer;"],
      [
        /(?<=new _ParserRuleContext\(null\);\n)[^]*?(constructor\(parent, invokingStateNumber = -1\) \{)/,
        "$1 this.start = this.stop = null; this.children = [];",
      ],
    ];
    let isPatched = false;
    bundler.onLoad({ filter: /antlr4ng.dist.index\.mjs$/ }, ({ path }) => {
      let contents = readFileSync(path, "utf8");
      for (const [pattern, replacement] of patches) {
        if (contents.search(pattern) < 0) throw new Error(`antlr4ng has changed: nothing matches ${pattern}`);
        contents = contents.replace(pattern, replacement);
      }
      isPatched = true;
      return { contents };
    });
    bundler.onEnd(({ errors }) => {
      if (!isPatched && errors.length === 0) throw new Error("antlr4ng has changed: dist/index.mjs was not loaded");
    });
  },
};

function publish(path, contents) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents);
  renameSync(`${path}.${process.pid}`, path);
}

/** The library and the workers: ES modules that share chunks, and import their dependencies. */
async function buildModules() {
  const { outputFiles } = await build({
    ...shared,
    entryPoints: {
      index: "src/index.ts",
      worker: "src/samplers/worker.ts",
      "wasm-worker": "src/minizinc/wasm-worker.ts",
    },
    outdir: "dist",
    chunkNames: "chunks/[name]-[hash]",
    format: "esm",
    splitting: true,
    packages: "external",
  });
  const isChunk = (file) => dirname(file.path).endsWith(CHUNKS);
  for (const { path, contents } of outputFiles.sort((a, b) => isChunk(b) - isChunk(a))) publish(path, contents);
  for (const path of readdirSync(CHUNKS).map((name) => join(CHUNKS, name))) {
    const age = Date.now() - statSync(path, { throwIfNoEntry: false })?.mtimeMs;
    if (age > CHUNK_GRACE_MILLISECONDS) rmSync(path, { force: true });
  }
}

/** The command line: one script with its dependencies, for bin/qubo-ts.cjs. What import() names runs on first use. */
async function buildCommand() {
  const { outputFiles, metafile } = await build({
    ...shared,
    entryPoints: ["src/cli/main.ts"],
    format: "cjs",
    mainFields: ["module", "main"],
    supported: { "dynamic-import": false },
    define: { "import.meta.url": "moduleUrl" },
    banner: { js: '"use strict"; const moduleUrl = require("node:url").pathToFileURL(__filename).href;' },
    plugins: [leanAntlr],
    minify: true,
    legalComments: "none",
    metafile: true,
  });
  const { text } = outputFiles[0];
  publish("dist/THIRD-PARTY-NOTICES.txt", licenceNotices(Object.keys(metafile.inputs)));
  publish("dist/cli.cjs", `// ${createHash("sha256").update(text).digest("hex")}\n${text}`);
}

function warmCodeCache() {
  rmSync("dist/cli.cache", { force: true });
  execFileSync(process.execPath, ["bin/qubo-ts.cjs", "-"], { input: WARM_UP_MODEL, timeout: 60_000 });
}

rmSync(STAMP, { force: true });
await Promise.all([buildModules(), buildCommand()]);
warmCodeCache();
