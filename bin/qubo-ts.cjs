#!/usr/bin/env node
// Runs the bundled command line from a V8 code cache. Compiling it anew, or loading it as ES modules, would take
// longer than solving a small model does.
const fs = require("node:fs");
const { join } = require("node:path");
const { Script } = require("node:vm");

const root = join(__dirname, "..");
const bundlePath = join(root, "dist", "cli.cjs");
const cachePath = join(root, "dist", "cli.cache");

function readCache(stamp) {
  try {
    const cache = fs.readFileSync(cachePath);
    return cache.subarray(0, stamp.length).equals(stamp) ? cache.subarray(stamp.length) : undefined;
  } catch {
    return undefined;
  }
}

function writeCache(stamp, script) {
  const temporary = `${cachePath}.${process.pid}`;
  try {
    fs.writeFileSync(temporary, stamp);
    fs.appendFileSync(temporary, script.createCachedData());
    fs.renameSync(temporary, cachePath);
  } catch {
    // The folder may be read-only, and the cache only saves time.
    if (fs.existsSync(temporary)) fs.rmSync(temporary);
  }
}

function run() {
  const bundle = fs.readFileSync(bundlePath);
  // V8 matches a cache to a source by length alone, so ours also starts with the bundle's first line, a hash.
  const stamp = bundle.subarray(0, bundle.indexOf("\n"));
  const cachedData = readCache(stamp);
  const source = `(function (require, __filename) {${bundle}\n})`;
  const script = new Script(source, { filename: bundlePath, cachedData });
  if (!cachedData || script.cachedDataRejected) process.on("exit", (code) => code === 0 && writeCache(stamp, script));
  script.runInThisContext()(require, bundlePath);
}

if (fs.existsSync(bundlePath)) run();
else {
  const command = `npm run prepare --prefix "${root}"`;
  process.stderr.write(`error: qubo-ts was installed from source without its build script. Run: ${command}\n`);
  process.exitCode = 1;
}
