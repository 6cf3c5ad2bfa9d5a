"""MiniZinc models as dimod's quadratic models, and their samples as checked solutions.

>>> problem = qubo_ts.compile("model.mzn", data={"n": 3})
>>> best = problem.decode(sampler.sample(problem.bqm))[0]

The work is done by the command `qubo-ts`, which needs Node.
"""

from qubo_ts._command import QuboError, QuboWarning
from qubo_ts._problem import CompileOptions, Problem, compile, solve
from qubo_ts._sampler import QuboSampler
from qubo_ts._solution import Solution

__all__ = [
    "CompileOptions",
    "Problem",
    "QuboError",
    "QuboSampler",
    "QuboWarning",
    "Solution",
    "compile",
    "solve",
]
