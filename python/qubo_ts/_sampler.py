import math
import secrets
from typing import Any

import dimod
import numpy

from qubo_ts._command import flags_of, run


class QuboSampler(dimod.Sampler):
    """The annealer of qubo-ts, for any binary quadratic model."""

    @property
    def parameters(self) -> dict[str, list[str]]:
        return {name: [] for name in ("num_reads", "num_steps", "time_limit", "seed", "threads")}

    @property
    def properties(self) -> dict[str, Any]:
        return {}

    def sample(
        self,
        bqm: dimod.BinaryQuadraticModel,
        *,
        num_reads: int | None = None,
        num_steps: int | None = None,
        time_limit: float | None = None,
        seed: int | None = None,
        threads: int | None = None,
        **unknown: Any,
    ) -> dimod.SampleSet:
        """Gives the best state of each of `num_reads` searches, by default of one.

        Each has `num_steps` steps of a few milliseconds, by default more for a larger model.
        `time_limit` is in seconds, and ends the reads. Without either of those two, it is spent
        on one search, which may use several `threads`.
        """
        self.remove_unknown_kwargs(**unknown)
        if time_limit is not None and not 0 < time_limit < math.inf:
            raise ValueError("time_limit must be a number of seconds above 0")
        options = {
            "reads": 1 if num_reads is None and time_limit is None else num_reads,
            "steps": num_steps,
            "time_limit": time_limit and math.ceil(1000 * time_limit),
            "random_seed": secrets.randbits(53) if seed is None else seed,
            "parallel": threads,
        }
        doubles = dimod.BinaryQuadraticModel(bqm, dtype=numpy.float64)
        with doubles.to_file(ignore_labels=True) as file:
            arguments = ["solve", *flags_of(options), "--output-mode=json", "--json-stream", "-"]
            printed = run(arguments, file.read())
        printed.pass_on_warnings()
        labels = list(doubles.variables)
        found = [sections["json"] for sections in printed.solutions()]
        rows = [[values[str(at)] for at in range(len(labels))] for values in found]
        samples = numpy.array(rows, dtype=numpy.int8).reshape(len(rows), len(labels))
        sampleset: dimod.SampleSet = dimod.SampleSet.from_samples_bqm((samples, labels), bqm)
        return sampleset
