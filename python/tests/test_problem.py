import enum
import os
import shutil
from pathlib import Path
from typing import Any

import dimod
import numpy
import pytest
from conftest import COMMAND, VAN

import qubo_ts

BEST = ["Cake", "Pie", None]


@pytest.mark.parametrize("minizinc", ["auto", "wasm"])
def test_samples_of_both_models_decode_best_first(minizinc: Any) -> None:
    problem = qubo_ts.compile("van.mzn", data={"n": 3}, minizinc=minizinc)
    assert len(problem.cqm.variables) <= 16, "ExactCQMSolver would fill the memory"
    of_bqm = problem.decode(dimod.ExactSolver().sample(problem.bqm))
    of_cqm = problem.decode(dimod.ExactCQMSolver().sample_cqm(problem.cqm))
    for solutions in (of_bqm, of_cqm):
        assert [solution.objective for solution in solutions[:3]] == [14, 13, 11]
        assert dict(solutions[0]) == {"van": BEST}
        assert solutions[0].output == "we sell [Cake, Pie, <>]\n"


def test_the_ground_state_is_the_optimum_in_any_order_of_spins() -> None:
    problem = qubo_ts.compile(VAN, data={"n": 3})
    lowest = dimod.ExactSolver().sample(problem.bqm.spin).truncate(1)
    backwards = dict(reversed(list(lowest.first.sample.items())))
    sampleset = dimod.SampleSet.from_samples(
        backwards, "SPIN", 0, info={"not JSON": object()}, sort_labels=False
    )
    assert [solution["van"] for solution in problem.decode(sampleset)] == [BEST]


@pytest.mark.parametrize("sampler", [None, dimod.ExactSolver(), dimod.ExactSolver])
def test_solve(sampler: object) -> None:
    Path("n.dzn").write_text("n = 3;")
    assert qubo_ts.solve(Path("van.mzn"), data="n.dzn", sampler=sampler)[0]["van"] == BEST


def test_solve_gives_a_cqm_sampler_the_constrained_model() -> None:
    model = "var 1..9: x; var 1..9: y; constraint x + 2 * y <= 12; solve maximize 2 * x + 3 * y;"
    assert qubo_ts.solve(model, sampler=dimod.ExactCQMSolver())[0] == {"x": 8, "y": 2}


def test_solve_passes_options_to_the_sampler() -> None:
    tracker = dimod.TrackingComposite(dimod.RandomSampler())
    qubo_ts.solve(VAN, {"n": 3}, tracker, {"num_reads": 7})
    assert len(tracker.output) == 7


def test_data_and_values_of_every_kind() -> None:
    colour = enum.Enum("colour", ["Red", "Blue"])
    model = """
        enum Colour; enum Tint = Light(Colour) ++ {White}; enum Slot = anon_enum(2);
        Colour: liked; set of int: odd; set of int: few; array[int, int] of int: grid;
        float: tiny; string: word; opt int: none;
        var Tint: tint; var set of 1..9: some; var set of Colour: both; var Slot: slot;
        var record(Colour: e, bool: c): pair; array[1..2, 1..1] of var 0..9: column;
        constraint tint = Light(liked) /\\ some = odd union few /\\ card(both) = 2;
        constraint slot = max(Slot) /\\ pair = (e: liked, c: absent(none) /\\ tiny = 0.00000025);
        constraint forall(i in 1..2)(column[i, 1] = grid[i, 2]);
        output [word];
    """
    data = {
        "Colour": colour,
        "liked": colour["Blue"],
        "odd": {9, 7},
        "few": range(1, 4),
        "grid": numpy.array([[1, 2], [3, 4]]),
        "tiny": numpy.float64(2.5e-7),
        "word": 'é😀"',
        "none": None,
    }
    [solution] = qubo_ts.solve(model, data, minizinc="wasm")
    assert (solution.objective, solution.output) == (None, 'é😀"\n')
    assert dict(solution) == {
        "tint": "Light(Blue)",
        "some": {1, 2, 3, 7, 9},
        "both": {"Red", "Blue"},
        "slot": "to_enum(Slot,2)",
        "pair": {"e": "Blue", "c": True},
        "column": [[2], [4]],
    }


def test_flatzinc_and_minimising() -> None:
    Path("m.fzn").write_text("var 1..3: x :: output_var; solve minimize x;")
    assert qubo_ts.solve("m.fzn", sampler=dimod.ExactSolver())[0] == {"x": 1}


def test_a_model_that_presolve_settles() -> None:
    problem = qubo_ts.compile("var 1..3: x; constraint x > 2;")
    assert problem.decode(dimod.ExactSolver().sample(problem.bqm)) == [{"x": 3}]
    with pytest.warns(qubo_ts.QuboWarning, match="has no solution"):
        assert qubo_ts.solve("var 1..3: x; constraint x > 3;") == []


def test_what_is_assumed_is_told() -> None:
    with pytest.warns(qubo_ts.QuboWarning, match="grid of step 0.25"):
        problem = qubo_ts.compile("var 0.0..1.0: f; solve maximize f - f * f;", float_step=0.25)
    assert any("grid" in sentence for sentence in problem.approximations)


@pytest.mark.parametrize(
    ("model", "data", "message"),
    [
        ("absent.mzn", None, "^absent.mzn: there is no such file"),
        ("var 1..3 x;", None, ":1:10: syntax error"),
        ("van.mzn", {"n": "three"}, "^(?!.*data.json).*type error"),
        ("van.mzn", {"n": 1j}, "the data n holds a complex"),
        ("van.mzn", {"n": float("nan")}, "no finite number"),
    ],
)
def test_faults_in_the_input(model: str, data: Any, message: str) -> None:
    with pytest.raises(qubo_ts.QuboError, match=message):
        qubo_ts.compile(model, data)


def test_faults_of_the_caller() -> None:
    with pytest.raises(TypeError, match="no option 'output'"):
        qubo_ts.compile(VAN, output="van.mzn")  # type: ignore[call-arg]
    problem = qubo_ts.compile(VAN, {"n": 3})
    with pytest.raises(qubo_ts.QuboError, match="has 1 variables, and the QUBO has"):
        problem.decode(dimod.ExactSolver().sample_qubo({(0, 0): 1}))


def test_says_how_to_get_node_and_the_command(
    folder: Path, monkeypatch: pytest.MonkeyPatch
) -> None:
    node = str(shutil.which("node"))
    monkeypatch.setenv("PATH", str(folder))
    with pytest.raises(qubo_ts.QuboError, match="needs Node 20"):
        qubo_ts.compile(VAN)
    os.symlink(node, folder / "node")
    monkeypatch.delenv("QUBO_TS_COMMAND")
    # pip's record of the clone that it installed from.
    assert qubo_ts.solve("var 1..1: x;") == [{"x": 1}]
    monkeypatch.setattr("importlib.metadata.PathDistribution.read_text", lambda *_: None)
    with pytest.raises(qubo_ts.QuboError, match="npm install --global"):
        qubo_ts.compile(VAN)
    os.symlink(COMMAND, folder / "qubo-ts")
    assert qubo_ts.solve("var 1..1: x;") == [{"x": 1}]
