"""A proof as a reader gets it: steps, each of which names its rule and holds the formulas that it speaks of."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any


@dataclass(frozen=True)
class Step:
    rule: str
    """ "topic.name", which the function `name` in verify/report/sentences/topic.py puts into words."""
    values: Mapping[str, Any]
    """Expressions, conditions and ranges, tuples of them, and plain numbers or text."""
    steps: tuple["Step", ...] = ()
    """The side proofs or cases that this step announces."""


def step(rule: str, /, *steps: Step, **values: Any) -> Step:
    return Step(rule, values, steps)
