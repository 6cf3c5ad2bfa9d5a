"""Real dimod loads the constrained models, and agrees with `decode` on their points."""

import json
import random
import subprocess
from collections.abc import Hashable
from pathlib import Path

import dimod
import pytest
from conftest import CHECKOUT, command

RACED = CHECKOUT / "benchmarks" / "race" / "models"

Point = dict[Hashable, float]

DENSE = """
array[1..200] of var 0..1: x;
solve minimize sum(i, j in 1..200 where i < j)((i * j mod 19 - 9) * x[i] * x[j]);
"""
HOLDINGS = """
array[1..25] of var 0..20: x;
constraint sum(x) <= 250;
solve minimize sum(i, j in 1..25)((i * j mod 7) * x[i] * x[j]) - 90 * sum(x);
"""
ROWS = """
array[0..999] of var 0..50: x;
constraint forall(i in 0..999, d in 1..40)(
  3 * x[i] + 2 * x[(i + d) mod 1000] - x[(i + 7 * d + 41) mod 1000] <= 200 + d);
solve maximize sum(x);
"""


def compiled(model: Path | str) -> dimod.ConstrainedQuadraticModel:
    Path("m.mzn").write_text(model.read_text() if isinstance(model, Path) else model)
    subprocess.run(command("compile", "m.mzn", "--format", "cqm", "-o", "m.cqm"), check=True)
    with open("m.cqm", "rb") as file:
        return dimod.ConstrainedQuadraticModel.from_file(file)


def random_point(cqm: dimod.ConstrainedQuadraticModel, dice: random.Random) -> Point:
    """Low values are likelier in some points. Discrete groups avoid each other's ranks in half."""
    power = dice.choice([1, 4])
    point: Point = {}
    for label in cqm.variables:
        low, high = int(cqm.lower_bound(label)), int(cqm.upper_bound(label))
        point[label] = low + int((high - low + 1) * dice.random() ** power)
    groups = [list(cqm.constraints[label].lhs.variables) for label in sorted(cqm.discrete, key=str)]
    ranks = dice.sample(range(len(groups)), len(groups))
    is_permutation = dice.random() < 0.5
    for group, rank in zip(groups, ranks, strict=True):
        chosen = group[rank % len(group)] if is_permutation else dice.choice(group)
        point.update({label: int(label == chosen) for label in group})
    return point


def decoded_objective(point: Point) -> int | None:
    samples = dimod.SampleSet.from_samples(point, "INTEGER", energy=0)
    text = json.dumps(samples.to_serializable(pack_samples=False))
    arguments = command("decode", "m.cqm", "-", "-s")
    output = subprocess.run(arguments, input=text, capture_output=True, text=True, check=True)
    _, found, rest = output.stdout.partition("%%%mzn-stat: objective=")
    return int(rest.split()[0]) if found else None


@pytest.mark.parametrize(
    ("model", "size", "sign"),
    [
        (RACED / "max-cut.mzn", (40, 0), -1),
        (RACED / "assignment.mzn", (49, 14), 1),
        (RACED / "tsp-positions.mzn", (49, 14), 1),
        (DENSE, (200, 0), 1),
        (HOLDINGS, (25, 1), 1),
        (ROWS, (1000, 40_000), -1),
    ],
    ids=["max-cut", "assignment", "tsp-positions", "dense", "holdings", "rows"],
)
def test_feasibility_and_energy(model: Path | str, size: tuple[int, int], sign: int) -> None:
    cqm = compiled(model)
    assert (len(cqm.variables), len(cqm.constraints)) == size
    dice = random.Random(1)
    points = [random_point(cqm, dice) for _ in range(3 if model == ROWS else 6)]
    if model == ROWS:
        points.append(dict.fromkeys(cqm.variables, 7))
    energies = [
        sign * cqm.objective.energy(point) if cqm.check_feasible(point) else None
        for point in points
    ]
    assert energies == [decoded_objective(point) for point in points]
    assert any(energy is not None for energy in energies)


@pytest.mark.parametrize(("name", "size"), [("job-shop", (31, 48)), ("bin-packing", (45, 18))])
def test_auxiliaries(name: str, size: tuple[int, int]) -> None:
    """Few random points are feasible here, so a walk lowers dimod's violations until one is."""
    cqm = compiled(RACED / f"{name}.mzn")
    assert (len(cqm.variables), len(cqm.constraints)) == size
    dice = random.Random(1)
    point, violation = random_point(cqm, dice), float("inf")
    groups = [list(cqm.constraints[label].lhs.variables) for label in sorted(cqm.discrete, key=str)]
    moves = groups + [[label] for label in cqm.variables if not any(label in g for g in groups)]
    for _ in range(100_000):
        other = random_point(cqm, dice)
        changed = [label for move in dice.sample(moves, dice.randint(1, 3)) for label in move]
        trial = point | {label: other[label] for label in changed}
        amount = float(sum(cqm.violations(trial, clip=True).values()))
        if amount <= violation + dice.expovariate(3):
            point, violation = trial, amount
        if violation == 0:
            break
    assert violation == 0
    objective = decoded_objective(point)
    assert objective is not None
    assert objective <= cqm.objective.energy(point)
