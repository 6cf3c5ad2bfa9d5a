"""Compiles a model, and decodes samples of it."""

from __future__ import annotations

import json
import os
import re
from collections.abc import Mapping, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from functools import cached_property
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import TYPE_CHECKING, Any, Literal, TypedDict

import dimod
import numpy

from qubo_ts._command import Output, QuboError, flags_of, run
from qubo_ts._data import data_as_json, value_of
from qubo_ts._sampler import QuboSampler
from qubo_ts._solution import Solution

if TYPE_CHECKING:
    from typing_extensions import Unpack

FilePath = str | os.PathLike[str]
Files = FilePath | Sequence[FilePath]
Data = Mapping[str, object] | Files


class CompileOptions(TypedDict, total=False):
    """As the flags of `qubo-ts compile`."""

    encoding: Literal["auto", "one-hot", "domain-wall", "binary"]
    table_encoding: Literal["auto", "paper"]
    weights: Literal["proved", "tuned"]
    tune_effort: float
    penalty_weight: float
    int_bound: int
    float_step: float
    max_terms: int
    minizinc: Literal["auto", "native", "wasm"]
    search_dir: FilePath


class Problem:
    """A compiled model. `compile` makes one."""

    def __init__(self, compiled: bytes, constrained: Future[Output]) -> None:
        self._compiled = compiled
        self._constrained = constrained
        fields = json.loads(compiled)
        self._sense = -1 if fields.get("objective", {}).get("unit", 1) < 0 else 1
        self.bqm = _bqm_of(fields["bits"], fields["terms"], fields["offset"])
        """The QUBO. Its variables are the numbers from 0."""
        self.approximations: list[str] = fields.get("approximations", [])
        """What was rounded or assumed, a sentence each."""

    @cached_property
    def cqm(self) -> dimod.ConstrainedQuadraticModel:
        """The model with its integers and constraints. If it was refused, this raises why."""
        return dimod.ConstrainedQuadraticModel.from_file(self._constrained.result().stdout)

    def decode(self, sampleset: dimod.SampleSet) -> list[Solution]:
        """The distinct solutions among samples of `bqm` or of `cqm`, best first."""
        if not isinstance(sampleset, dimod.SampleSet):
            raise TypeError(f"expected a dimod.SampleSet, found {type(sampleset).__name__}")
        if len(sampleset) == 0 and self.bqm.num_variables > 0:
            return []
        # Where presolve has left no variable, the one sample is empty, and samplers give none.
        samples = _samples_as_json(sampleset) if sampleset.record.sample.size > 0 else ""
        with TemporaryDirectory() as folder:
            compiled = Path(folder, "problem.json")
            compiled.write_bytes(self._compiled)
            flags = ["--output-mode=json", "--output-objective", "--json-stream"]
            printed = run(["decode", *flags, str(compiled), "-"], samples.encode())
        solutions = map(_solution_of, printed.solutions())
        return sorted(solutions, key=lambda solution: self._sense * (solution.objective or 0))


def compile(model: Files, data: Data | None = None, **options: Unpack[CompileOptions]) -> Problem:
    """Compiles MiniZinc source, or the files at some paths. `data` is a dict, or more paths."""
    unknown = options.keys() - CompileOptions.__annotations__.keys()
    if unknown:
        raise TypeError(f"compile() has no option {min(unknown)!r}")
    source = model if isinstance(model, str) and not _is_path(model) else None
    # Standard input counts as MiniZinc only beside a flag for its compiler.
    arguments = [*flags_of(options), *(["--search-dir=."] if source is not None else []), "--"]
    arguments += _paths_of(model) if source is None else ["-"]
    with TemporaryDirectory() as folder, ThreadPoolExecutor() as pool:
        if isinstance(data, Mapping):
            data_file = Path(folder, "data.json")
            data_file.write_text(data_as_json(data))
            arguments.append(str(data_file))
        elif data is not None:
            arguments += _paths_of(data)
        stdin = (source or "").encode()
        # Both are made now, since the files may change before `cqm` is read.
        constrained = pool.submit(run, ["compile", "--format=cqm", *arguments], stdin)
        try:
            compiled = run(["compile", *arguments], stdin)
        except QuboError as error:
            raise QuboError(str(error).replace(str(Path(folder, "data.json")), "data")) from None
    compiled.pass_on_warnings()
    return Problem(compiled.stdout, constrained)


def solve(
    model: Files,
    data: Data | None = None,
    sampler: Any = None,
    sampler_options: Mapping[str, object] | None = None,
    **options: Unpack[CompileOptions],
) -> list[Solution]:
    """Compiles, samples and decodes. The sampler is dimod's kind, by default a `QuboSampler`.

    One with `sample_cqm` gets the constrained model. Any other gets the QUBO, by default with
    tuned weights, and `sampler_options` as keyword arguments.
    """
    sampler = QuboSampler() if sampler is None else sampler
    if isinstance(sampler, type):
        sampler = sampler()
    takes_cqm = hasattr(sampler, "sample_cqm")
    if not takes_cqm and "penalty_weight" not in options:
        options.setdefault("weights", "tuned")
    problem = compile(model, data, **options)
    if problem.bqm.num_variables == 0:
        return problem.decode(dimod.SampleSet.from_samples([], dimod.BINARY, energy=[]))
    if takes_cqm:
        return problem.decode(sampler.sample_cqm(problem.cqm, **(sampler_options or {})))
    return problem.decode(sampler.sample(problem.bqm, **(sampler_options or {})))


def _is_path(text: str) -> bool:
    has_suffix = text.lower().endswith((".mzn", ".fzn", ".json"))
    return "\n" not in text and (os.path.isfile(text) or (has_suffix and ";" not in text))


def _paths_of(files: Files) -> list[str]:
    paths = [files] if isinstance(files, str | os.PathLike) else files
    return [os.fspath(path) for path in paths]


def _bqm_of(bits: int, terms: list[list[float]], offset: float) -> dimod.BinaryQuadraticModel:
    rows, columns, values = numpy.array(terms, dtype=float).reshape(-1, 3).T
    rows, columns = rows.astype(int), columns.astype(int)
    is_coupler = rows != columns
    linear = numpy.zeros(bits)
    linear[rows[~is_coupler]] = values[~is_coupler]
    couplers = (rows[is_coupler], columns[is_coupler], values[is_coupler])
    return dimod.BinaryQuadraticModel.from_numpy_vectors(linear, couplers, offset, dimod.BINARY)


def _samples_as_json(sampleset: dimod.SampleSet) -> str:
    """Each once, lowest energy first, and without the sampler's fields, which need not be JSON."""
    # Decoding reads none of the constrained model's auxiliary variables, a0, a1, …
    labels = [label for label in sampleset.variables if not re.fullmatch(r"a\d+", str(label))]
    labels = labels or list(sampleset.variables)
    columns = [sampleset.variables.index(label) for label in labels]
    rows = sampleset.record.sample[numpy.argsort(sampleset.record.energy, kind="stable")]
    rows = numpy.ascontiguousarray(rows[:, columns])
    # As one item of bytes, a row sorts several times faster.
    _, firsts = numpy.unique(rows.view(f"V{rows[0].nbytes}"), return_index=True)
    bare = dimod.SampleSet.from_samples((rows[numpy.sort(firsts)], labels), sampleset.vartype, 0)
    has_bits = sampleset.vartype in (dimod.BINARY, dimod.SPIN)
    return json.dumps(bare.to_serializable(pack_samples=has_bits))


def _solution_of(sections: dict[str, Any]) -> Solution:
    values = {name: value_of(data) for name, data in sections["json"].items()}
    objective = values.pop("_objective", None)
    return Solution(values, objective, sections["raw"])
