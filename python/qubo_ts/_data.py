"""Python's values as MiniZinc's JSON, and back."""

import enum
import json
from collections.abc import Mapping, Set
from typing import Any

from qubo_ts._command import QuboError


def data_as_json(data: Mapping[str, object]) -> str:
    return json.dumps({name: _encode(value, name) for name, value in data.items()})


def _encode(value: object, name: str) -> object:
    if isinstance(value, enum.Enum):
        return {"e": value.name}
    if isinstance(value, float) and not abs(value) < float("inf"):
        raise QuboError(f"the data {name} holds {value}, which is no finite number")
    if value is None or isinstance(value, bool | int | float | str):
        return value
    if isinstance(value, Mapping):
        return {field: _encode(entry, name) for field, entry in value.items()}
    if isinstance(value, range | Set):
        # A set has no order, and the same data must give the same matrix.
        members = sorted(value, key=lambda member: getattr(member, "name", member))
        return {"set": [_encode(member, name) for member in members]}
    if isinstance(value, list | tuple | enum.EnumMeta):
        return [_encode(entry, name) for entry in value]
    # NumPy's arrays and numbers, and pandas's series.
    if hasattr(value, "tolist"):
        return _encode(value.tolist(), name)
    raise QuboError(f"the data {name} holds a {type(value).__name__}, which MiniZinc cannot take")


def value_of(data: Any) -> Any:
    """An enum's value is its name, a set a set, a record a dict, and an absent value None."""
    match data:
        case list():
            return [value_of(entry) for entry in data]
        case {"set": list(members)}:
            return {value for member in members for value in _members_of(member)}
        case {"e": str(enum_name), "i": int(position)}:
            return f"to_enum({enum_name},{position})"
        case {"c": str(constructor), "e": argument}:
            return f"{constructor}({value_of(argument)})"
        case {"e": str(name)}:
            return name
        case dict():
            return {field: value_of(entry) for field, entry in data.items()}
    return data


def _members_of(member: Any) -> range | list[Any]:
    match member:
        case [int(low), int(high)]:
            return range(low, high + 1)
    return [value_of(member)]
