"""What a log says of one run."""

import math
from collections.abc import Mapping
from dataclasses import dataclass, field
from typing import Any

from simulate import InputError


@dataclass(frozen=True)
class LoggedRun:
    tool: str
    values: list[tuple[int, float]]
    """The times that were logged, each with the fitness then, or with the best one so far."""
    spent: int
    """When the run ended, as far as the log says."""
    unit: str = "evaluations"
    whole: bool = True
    """Whether `values` go back to the start, and are not only the last improvement."""
    maximised: bool | None = None
    optimum: float | None = None
    n: int | None = None
    function: str | None = None
    name: str = ""
    """Of the algorithm."""
    setting: Mapping[str, Any] = field(default_factory=dict)
    """Every field of the algorithm, if lemmacheck wrote the log."""


def number(cell: Any, place: str) -> float:
    try:
        if not math.isnan(value := float(cell)):
            return value
    except (TypeError, ValueError):
        pass
    raise InputError(f"{place}: {str(cell)[:40]!r} is not a number")


def count(cell: Any, place: str) -> int:
    if not (0 <= (value := number(cell, place)) < 2**53 and value.is_integer()):
        raise InputError(f"{place}: {str(cell)[:40]!r} is not a whole number from 0 to 9e15")
    return int(value)
