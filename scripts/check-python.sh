#!/usr/bin/env bash
# Lints the Python, installs the package as users do, and tests it against real dimod. QUBO_TS_PYTHON, or
# else python3, needs dimod, pip, setuptools, pytest, Ruff and mypy. One test needs minizinc.
set -euo pipefail
python=${QUBO_TS_PYTHON:-python3}
cd "$(dirname "$0")/../python"
scratch=$(mktemp -d "${TMPDIR:-/tmp}/qubo-ts-python.XXXXXX")
trap 'rm -rf "$scratch" build ./*.egg-info' EXIT

sources=(qubo_ts tests ../src/dimod/child.py)
"$python" -m ruff check --config pyproject.toml "${sources[@]}"
"$python" -m ruff format --check --config pyproject.toml "${sources[@]}"
"$python" -m mypy "${sources[@]}"

"$python" -m pip install --quiet --root-user-action ignore --no-deps --no-build-isolation --no-index --target "$scratch/site" .
tests=$PWD/tests
(cd "$scratch" && PYTHONPATH=$scratch/site "$python" -m pytest -q "$tests" "$@")
