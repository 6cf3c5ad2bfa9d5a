from collections.abc import Iterator, Mapping
from typing import Any


class Solution(Mapping[str, Any]):
    """The model's variables by name. It was checked against the model."""

    def __init__(self, values: Mapping[str, Any], objective: float | None, output: str) -> None:
        self._values = dict(values)
        self.objective = objective
        """As the model states it. None for a satisfaction problem."""
        self.output = output
        """What the model's output item prints."""

    def __getitem__(self, name: str) -> Any:
        return self._values[name]

    def __iter__(self) -> Iterator[str]:
        return iter(self._values)

    def __len__(self) -> int:
        return len(self._values)

    def __repr__(self) -> str:
        return f"Solution({self._values!r}, objective={self.objective!r})"
