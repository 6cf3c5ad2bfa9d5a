"""The command itself, against real dimod: `--sampler dimod:…`, and dimod's files."""

import json
import os
import signal
import subprocess
import time
from pathlib import Path

import dimod
import pytest
from conftest import command
from dimod.serialization import coo

VAN = ("van.mzn", "-D", "n=3")
BEST = "we sell [Cake, Pie, <>]\n----------\n"

SAMPLERS = """
import os, sys, time
import dimod

class Talkative(dimod.ExactSolver):
    def __init__(self):
        self.parameters = {"seed": []}

    def sample(self, bqm, **options):
        print(repr(options))
        backwards = dimod.BQM(dict(reversed(list(bqm.linear.items()))), bqm.quadratic, 0, "BINARY")
        samples = super().sample(backwards.spin)
        return dimod.SampleSet.from_samples(
            (samples.record.sample[:, ::-1], list(samples.variables)[::-1]),
            "SPIN", samples.record.energy, sort_labels=False)

class Endless:
    def sample(self, bqm):
        print(os.getpid(), file=sys.stderr, flush=True)
        time.sleep(600)

class Failing:
    def sample(self, bqm):
        raise ValueError("too hot")

class Crashing:
    def sample(self, bqm):
        os._exit(3)

class Forgetful:
    def sample(self, bqm):
        return dimod.ExactSolver().sample_qubo({(0, 0): 1})

class Silent:
    def sample(self, bqm):
        pass
"""


@pytest.fixture(autouse=True)
def samplers(folder: Path) -> None:
    (folder / "mine.py").write_text(SAMPLERS)


def run(*arguments: str) -> subprocess.CompletedProcess[str]:
    return subprocess.run(command(*arguments), capture_output=True, text=True)


def test_solves_with_a_dimod_sampler() -> None:
    done = run(*VAN, "--sampler", "dimod:dimod.ExactSolver")
    assert (done.returncode, done.stdout, done.stderr) == (0, BEST, "")


def test_options_are_data_and_what_the_sampler_prints_is_no_reply() -> None:
    pairs = ["a=1.0", "b=[1,\n null]", "c=__import__('os')", "d=x=1", "e=9007199254740993"]
    options = [f"--sampler-option={pair}" for pair in pairs]
    done = run(*VAN, "--sampler", "dimod:mine.Talkative", "-r", "7", *options)
    given = {"a": 1.0, "b": [1, None], "c": "__import__('os')", "d": "x=1", "e": 2**53 + 1}
    assert (done.stdout, done.stderr) == (BEST, f"{ {'seed': 7, **given} }\n")


def test_decomposes_a_model_that_is_too_large_for_the_sampler() -> None:
    Path("ring.mzn").write_text(
        "array[0..29] of var 1..3: x; constraint forall(i in 0..29)(x[i] != x[(i + 1) mod 30]);"
    )
    flags = ["--sampler=dimod:dimod.ExactSolver", "--decompose=10", "--output-mode=json"]
    colours = json.loads(run("ring.mzn", *flags).stdout.removesuffix("----------\n"))["x"]
    assert len(colours) == 30
    assert all(colours[at] != colours[at - 1] for at in range(30))


def test_through_minizinc(folder: Path) -> None:
    run("register", "--dir", ".")
    flags = ["--sampler", "dimod:mine.Talkative"]
    flags += ["--sampler-option", "a=1", "--sampler-option", 'b=["two words"]']
    done = subprocess.run(
        ["minizinc", "--solver", "qubo-ts", *VAN, *flags],
        env={**os.environ, "MZN_SOLVER_PATH": str(folder), "HOME": str(folder)},
        capture_output=True,
        text=True,
    )
    assert done.stdout == BEST
    assert "'a': 1, 'b': ['two words']" in done.stderr


@pytest.mark.parametrize(
    ("name", "message"),
    [
        ("absent.Sampler", "has no module absent: install it"),
        ("dimod.Absent", "the module dimod has no class Absent"),
        ("dimod.ExactCQMSolver", "it has no method sample"),
        ("mine.Failing", "ValueError: too hot"),
        ("mine.Crashing", "ended with code 3"),
        ("mine.Forgetful", "its samples lack the variable 1"),
        ("mine.Silent", "sample returned NoneType"),
    ],
)
def test_a_fault_is_one_line(name: str, message: str) -> None:
    done = run(*VAN, "--sampler", f"dimod:{name}")
    [line] = done.stderr.splitlines()
    assert (done.returncode, done.stdout) == (1, "")
    assert line.startswith(f"error: dimod:{name}: ")
    assert message in line


def is_running(pid: int) -> bool:
    state = subprocess.run(["ps", "-o", "stat=", "-p", str(pid)], capture_output=True).stdout
    return state.strip()[:1] not in (b"", b"Z")


@pytest.mark.parametrize("ending", [None, signal.SIGINT, signal.SIGKILL])
def test_the_sampler_ends_with_the_run(ending: signal.Signals | None) -> None:
    limit = [] if ending else ["-t", "8000"]
    arguments = command(*VAN, "--sampler", "dimod:mine.Endless", "--weights=proved", *limit)
    pipe = subprocess.PIPE
    with subprocess.Popen(arguments, stdout=pipe, stderr=pipe, text=True) as process:
        assert process.stderr
        sampler = int(process.stderr.readline())
        if ending:
            process.send_signal(ending)
        stdout, stderr = process.communicate(timeout=60)
    assert (stdout, stderr) == ("" if ending == signal.SIGKILL else "=====UNKNOWN=====\n", "")
    time.sleep(0.2)
    assert not is_running(sampler)


@pytest.mark.parametrize("vartype", ["SPIN", "BINARY"])
@pytest.mark.parametrize("form", ["bqm", "bqm-1", "bqm-32", "bqm-json", "coo"])
def test_reads_the_files_that_dimod_writes(vartype: str, form: str) -> None:
    labels = [7, 0, 3, 12, 5] if form == "coo" else ["a", 1, "1", ("b", 2), "é f"]
    bqm = dimod.BQM(vartype, dtype="float32" if form == "bqm-32" else "float64")
    bqm.add_linear_from(zip(labels, [0.5, -1.25, 2, -0.75, 1], strict=True))
    bqm.add_quadratic_from((labels[at - 1], labels[at], 1.5 * at - 3.25) for at in range(5))
    if form == "coo":
        Path("matrix").write_text(coo.dumps(bqm, vartype_header=True))
    elif form == "bqm-json":
        Path("matrix").write_text(json.dumps(bqm.to_serializable()))
    else:
        bqm.offset = 4.5
        Path("matrix").write_bytes(bqm.to_file(version=1 if form == "bqm-1" else 2).read())
    best = dimod.ExactSolver().sample(bqm).first
    names = labels if form == "coo" else ["a", 1, '"1"', '["b",2]', '"é f"']
    expected = {
        f"{name} = {best.sample[label]};" for name, label in zip(names, labels, strict=True)
    }
    for sampler in ("auto", "dimod:dimod.ExactSolver"):
        lines = run("matrix", "--sampler", sampler).stdout.splitlines()
        assert set(lines[:5]) == expected
        assert lines[5] == f"%%%mzn-stat: energy={best.energy:g}"


def test_dimod_reads_the_files_that_we_write() -> None:
    for form in ("bqm", "bqm-json", "coo", "ising"):
        assert run("compile", *VAN, "--format", form, "-o", form).returncode == 0
    bqm = dimod.BQM.from_file(Path("bqm").read_bytes())
    assert dimod.BQM.from_serializable(json.loads(Path("bqm-json").read_text())) == bqm
    for form in ("coo", "ising"):
        text = Path(form).read_text()
        loaded = coo.loads(text)
        loaded.offset = float(text.splitlines()[1].removeprefix("# offset="))
        assert loaded.change_vartype(dimod.BINARY) == bqm
