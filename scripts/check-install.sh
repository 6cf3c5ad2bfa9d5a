#!/usr/bin/env bash
# Installs the last commit as users do, outside the checkout and under paths with spaces, and solves a model with each
# installation. It needs git, minizinc and the npm registry.
set -euo pipefail
checkout=$(cd "$(dirname "$0")/.." && pwd)
scratch=$(mktemp -d "${TMPDIR:-/tmp}/qubo-ts-install.XXXXXX")
trap 'rm -rf "$scratch"' EXIT

# `npm run` leaves settings in the environment that would point the installations below at the checkout.
unset npm_config_local_prefix npm_config_prefix npm_config_global_prefix
export npm_config_audit=false npm_config_fund=false npm_config_prefer_offline=true npm_config_loglevel=error

mkdir "$scratch/only node"
ln -s "$(node -p process.execPath)" "$scratch/only node/node"
minizinc=$(command -v minizinc)

cat >"$scratch/model.mzn" <<'MODEL'
include "table.mzn";
array[1..2] of var 1..3: x;
constraint table(x, [| 1, 2 | 2, 3 | 3, 1 |]);
solve maximize sum(x);
output ["best \(x)\n"];
MODEL

expect_optimum() {
  local printed
  printed=$("$@" "$scratch/model.mzn")
  if [[ $printed != $'best [2, 3]\n----------\n==========' ]]; then
    printf 'Wrong output from %s:\n%s\n' "$*" "$printed" >&2
    exit 1
  fi
}

# With no MiniZinc on the PATH, and then through MiniZinc with no Node on the PATH, as the IDE may start it.
check_command() {
  local home
  home=$(mktemp -d "$scratch/home XXXXXX")
  expect_optimum env PATH="$scratch/only node" "$1" -p 2
  HOME=$home "$1" register >/dev/null
  expect_optimum env -u MZN_SOLVER_PATH HOME="$home" PATH="$home" "$minizinc" --solver qubo-ts
}

check_library() {
  cat >use.mts <<'PROGRAM'
import { compile, parseFlatZinc, sample, type Qubo } from "qubo-ts";
const qubo: Qubo = compile(parseFlatZinc("var 1..3: x :: output_var; solve maximize x;"));
let best: number | undefined;
for await (const event of sample(qubo)) if (event.type === "solution") best = event.solution.objective;
if (best !== 3) throw new Error(`the library found ${best}`);
// @ts-expect-error A misspelt choice shows that the types are there.
() => sample(qubo, { sampler: "aneal" });
PROGRAM
  node "$scratch/clone/node_modules/typescript/bin/tsc" --strict --skipDefaultLibCheck --module nodenext --target es2022 use.mts
  node use.mjs
}

install_locally() {
  echo "Installing locally: $*"
  cd "$(mktemp -d "$scratch/my project XXXXXX")"
  echo '{ "private": true }' >package.json
  npm install --silent "$@"
}

check_local() {
  check_command "$PWD/node_modules/.bin/qubo-ts"
  check_library
}

check_global() {
  echo "Installing globally: $*"
  local prefix
  prefix=$(mktemp -d "$scratch/global prefix XXXXXX")
  cd "$scratch"
  npm install --global --prefix "$prefix" "$@" >/dev/null
  check_command "$prefix/bin/qubo-ts"
}

echo "Building a fresh clone"
git init --quiet "$scratch/clone"
cd "$scratch/clone"
git pull --quiet "$checkout" HEAD
npm ci >/dev/null
expect_optimum npx qubo-ts --minizinc wasm
tarball="$scratch/$(npm pack --silent --ignore-scripts --pack-destination "$scratch")"
url="git+file://$scratch/clone"

# No install script is approved in any of these.
install_locally --ignore-scripts "$tarball"
check_local
check_global "$tarball"
install_locally "$url"
check_local
check_global "$url"

# With all scripts forbidden, a git URL cannot be built. The command then says how to build it.
install_locally --ignore-scripts "$url"
advice=$(node_modules/.bin/qubo-ts --version 2>&1) && exit 1
eval "${advice#*Run: }" >/dev/null
check_local

echo "Every installation works."
