import unittest
from typing import Literal

import dimod
import dimod.testing
import pytest

from qubo_ts import QuboSampler


@dimod.testing.load_sampler_bqm_tests(QuboSampler)
class TestDimodsOwnChecks(unittest.TestCase):
    def test_interface(self) -> None:
        dimod.testing.assert_sampler_api(QuboSampler())


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
def test_finds_the_ground_state(vartype: Literal["SPIN", "BINARY"]) -> None:
    bqm = dimod.generators.gnp_random_bqm(list("abcdefghijkl"), 0.6, vartype, random_state=1)
    bqm.add_quadratic_from({(u, v): -0.7 for u, v in bqm.quadratic})
    least = dimod.ExactSolver().sample(bqm).first.energy
    assert QuboSampler().sample(bqm, num_reads=3, seed=1).first.energy == pytest.approx(least)
    assert QuboSampler().sample(bqm, time_limit=60).first.energy == pytest.approx(least)


def test_a_seed_fixes_the_reads() -> None:
    bqm = dimod.generators.ran_r(1, 200, seed=1)
    first, again, other = (
        QuboSampler().sample(bqm, num_reads=4, num_steps=1, seed=seed) for seed in (1, 1, 2)
    )
    assert len(first) == 4
    assert first == again != other


def test_warns_of_an_unknown_option() -> None:
    with pytest.warns(dimod.exceptions.SamplerUnknownArgWarning):
        QuboSampler().sample_qubo({(0, 0): 1}, beta=3)
