// Bundles src/ into dist/. Each file is moved into place whole, so a running qubo-ts never meets a half-written one.
import { existsSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { dirname } from "node:path";
import process from "node:process";
import { build } from "esbuild";

const entryPoints = Object.fromEntries(
  Object.entries({
    cli: "src/cli/main.ts",
    index: "src/index.ts",
    worker: "src/samplers/worker.ts",
    "wasm-worker": "src/minizinc/wasm-worker.ts",
  }).filter(([, path]) => existsSync(path)),
);

const { outputFiles } = await build({
  entryPoints,
  outdir: "dist",
  chunkNames: "chunks/[name]-[hash]",
  bundle: true,
  splitting: true,
  format: "esm",
  platform: "node",
  target: "node20",
  packages: "external",
  write: false,
});

const isChunk = (file) => dirname(file.path).endsWith("chunks");
for (const { path, contents } of outputFiles.sort((a, b) => isChunk(b) - isChunk(a))) {
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(`${path}.${process.pid}`, contents, { mode: 0o755 });
  renameSync(`${path}.${process.pid}`, path);
}
