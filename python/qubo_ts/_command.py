"""Finds and runs the command `qubo-ts`."""

import json
import os
import shutil
import subprocess
import warnings
from collections.abc import Iterator, Mapping, Sequence
from importlib import metadata
from pathlib import Path
from typing import Any, NamedTuple
from urllib.parse import urlparse
from urllib.request import url2pathname

SCRIPT = Path("bin", "qubo-ts.cjs")


class QuboError(Exception):
    """A fault in a model, its data or its samples, or a missing command."""


class QuboWarning(UserWarning):
    """Something was rounded or assumed, or the MiniZinc compiler has a remark."""


class Output(NamedTuple):
    stdout: bytes
    stderr: str

    def solutions(self) -> list[dict[str, Any]]:
        """The output sections of each solution that `--json-stream` printed."""
        messages = map(json.loads, self.stdout.splitlines())
        return [message["output"] for message in messages if message["type"] == "solution"]

    def pass_on_warnings(self) -> None:
        if self.stderr:
            warnings.warn(self.stderr.removeprefix("warning: "), QuboWarning, stacklevel=3)


def run(arguments: Sequence[str], stdin: bytes = b"") -> Output:
    command = find_command()
    try:
        done = subprocess.run([*command, *arguments], input=stdin, capture_output=True)
    except OSError as error:
        raise QuboError(f"{command[0]} cannot be run: {error.strerror}") from None
    stderr = done.stderr.decode(errors="replace").strip()
    if done.returncode != 0:
        cause = stderr.removeprefix("error: ")
        raise QuboError(cause or f"qubo-ts ended with code {done.returncode}")
    return Output(done.stdout, stderr)


def flags_of(options: Mapping[str, object]) -> list[str]:
    """`{"int_bound": 9}` is `--int-bound=9`. An option that is None is left out."""
    return [
        f"--{name.replace('_', '-')}={value}"
        for name, value in options.items()
        if value is not None
    ]


def find_command() -> list[str]:
    node = shutil.which("node")
    if node is None:
        raise QuboError(
            "qubo_ts needs Node 20 or later, and there is no node on the PATH: "
            "install it from https://nodejs.org, or with `conda install -c conda-forge nodejs`"
        )
    command = os.environ.get("QUBO_TS_COMMAND") or shutil.which("qubo-ts") or find_script()
    if command is None:
        raise QuboError(
            "qubo_ts needs the command qubo-ts, which is not on the PATH: in a clone of qubo-ts, "
            "run `npm ci` and `npm install --global .`, or give its path in QUBO_TS_COMMAND"
        )
    if not os.path.isfile(command):
        raise QuboError(f"QUBO_TS_COMMAND names {command}, and there is no such file")
    return [node, command] if command.endswith(SCRIPT.suffix) else [command]


def find_script() -> str | None:
    scripts = (folder / SCRIPT for folder in possible_packages())
    return next((str(script) for script in scripts if script.is_file()), None)


def possible_packages() -> Iterator[Path]:
    """The npm package of the current project, and then the clone that pip installed us from."""
    for folder in (Path.cwd(), *Path.cwd().parents):
        yield folder / "node_modules" / "qubo-ts"
    try:
        origin = metadata.distribution("qubo-ts").read_text("direct_url.json")
    except metadata.PackageNotFoundError:
        return
    url = urlparse(json.loads(origin)["url"] if origin else "")
    if url.scheme == "file":
        yield Path(url2pathname(url.path)).parent
