import shutil
import sys
from pathlib import Path

import pytest

CHECKOUT = Path(__file__).parents[2]
COMMAND = CHECKOUT / "bin" / "qubo-ts.cjs"

# With n = 3, the best plan is Cake, Pie and a day off, which earns 14.
VAN = r"""
enum Food = {Pie, Soup, Cake};
int: n;
array[Food] of int: price = [5, 1, 4];
array[1..n - 1] of var Food: open;
array[1..n] of var opt Food: van :: add_to_output =
  [if day < n then open[day] else <> endif | day in 1..n];
constraint open[1] != open[2];
solve maximize sum(day in 1..n - 1)(day * price[open[day]]);
output ["we sell \(van)\n"];
"""


@pytest.fixture(autouse=True)
def folder(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Path:
    """Each test runs in a folder of its own, which holds van.mzn, with this checkout's command."""
    monkeypatch.setenv("QUBO_TS_COMMAND", str(COMMAND))
    monkeypatch.setenv("QUBO_TS_PYTHON", sys.executable)
    monkeypatch.chdir(tmp_path)
    (tmp_path / "van.mzn").write_text(VAN)
    return tmp_path


def command(*arguments: str) -> list[str]:
    return [str(shutil.which("node")), str(COMMAND), *arguments]
