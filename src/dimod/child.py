"""Runs a dimod sampler for qubo-ts. Requests and replies are JSON, one a line.

The first request names the sampler, and each further one is a matrix. The reply to a
matrix is its samples, lowest energy first, and then null. A failure is {"error": text}.
"""

from __future__ import annotations

import importlib
import json
import os
import queue
import sys
import threading
import warnings
from collections.abc import Iterator
from typing import TYPE_CHECKING, Any, TextIO

if TYPE_CHECKING:
    import dimod


class Refusal(Exception):
    """A fault whose message says all that the user needs."""


def describe(error: BaseException) -> str:
    return f"{type(error).__name__}: {error}".removesuffix(": ")


def import_module(name: str) -> Any:
    try:
        return importlib.import_module(name)
    except ModuleNotFoundError as error:
        raise Refusal(
            f"{sys.executable} has no module {error.name}: install it there, "
            "or name another Python in QUBO_TS_PYTHON"
        ) from error


def create_sampler(module_name: str, class_name: str) -> dimod.Sampler:
    import_module("dimod")
    create = getattr(import_module(module_name), class_name, None)
    if not callable(create):
        raise Refusal(f"the module {module_name} has no class {class_name}")
    sampler: dimod.Sampler = create()
    if not callable(getattr(sampler, "sample", None)):
        raise Refusal("it is no sampler of binary quadratic models: it has no method sample")
    return sampler


def samples_of(
    sampler: dimod.Sampler, options: dict[str, object], request: dict[str, Any]
) -> Iterator[str]:
    """Each distinct sample as the digits of its bits, lowest energy first."""
    import dimod
    import numpy

    couplers = (request["rows"], request["columns"], request["values"])
    bqm = dimod.BinaryQuadraticModel.from_numpy_vectors(
        request["linear"], couplers, request["offset"], dimod.BINARY
    )
    if "seed" in (getattr(sampler, "parameters", None) or {}):
        options = {"seed": request["seed"], **options}
    sampleset = sampler.sample(bqm, **options)
    if not isinstance(sampleset, dimod.SampleSet):
        raise Refusal(f"sample returned {type(sampleset).__name__}, and no SampleSet")
    if len(sampleset) == 0:
        return
    bits = range(len(request["linear"]))
    for bit in bits:
        if bit not in sampleset.variables:
            raise Refusal(f"its samples lack the variable {bit}")
    rows = sampleset.record.sample[:, [sampleset.variables.index(bit) for bit in bits]]
    off = -1 if sampleset.vartype is dimod.SPIN else 0
    if not numpy.isin(rows, (off, 1)).all():
        raise Refusal(f"its samples hold values other than {off} and 1")
    digits = (rows == 1).astype(numpy.uint8) + ord("0")
    seen: set[bytes] = set()
    for row in numpy.argsort(sampleset.record.energy, kind="stable"):
        sample = digits[row].tobytes()
        if sample not in seen:
            seen.add(sample)
            yield sample.decode()
        if len(seen) == request["limit"]:
            return


def read_requests(source: TextIO, requests: queue.Queue[str]) -> None:
    """The input ends when qubo-ts does, even if it is killed. Sampling must then end too."""
    for line in source:
        requests.put(line)
    os._exit(0)


def serve(requests: queue.Queue[str], replies: TextIO) -> None:
    setup = json.loads(requests.get())
    sampler = create_sampler(setup["module"], setup["name"])
    while True:
        for sample in samples_of(sampler, setup["options"], json.loads(requests.get())):
            replies.write(f'"{sample}"\n')
        sys.stdout.flush()
        print("null", file=replies, flush=True)


def main() -> None:
    # The sampler must neither read the requests nor print among the replies.
    source = os.fdopen(os.dup(0), encoding="utf-8")
    replies = os.fdopen(os.dup(1), "w", encoding="utf-8")
    os.dup2(os.open(os.devnull, os.O_RDONLY), 0)
    os.dup2(2, 1)
    # The user's own modules are found in the working folder, after the installed ones.
    here = os.path.dirname(os.path.realpath(__file__))
    sys.path[:] = [*(folder for folder in sys.path if folder != here), os.getcwd()]
    warnings.formatwarning = lambda message, *_, **__: f"warning: {message}\n"

    requests: queue.Queue[str] = queue.Queue()
    threading.Thread(target=read_requests, args=(source, requests), daemon=True).start()
    try:
        serve(requests, replies)
    except (Exception, SystemExit) as error:
        cause = str(error) if isinstance(error, Refusal) else describe(error)
        sys.stdout.flush()
        print(json.dumps({"error": cause}), file=replies, flush=True)
        os._exit(1)


if __name__ == "__main__":
    main()
