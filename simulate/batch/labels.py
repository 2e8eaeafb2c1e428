"""The short texts by which tables and exports name a setting."""

from __future__ import annotations

from collections.abc import Mapping
from dataclasses import fields
from fractions import Fraction
from typing import Any

from simulate.algorithm import Algorithm
from simulate.batch.pieces import digest
from simulate.program import Program

FIELDS = tuple(field.name for field in fields(Algorithm))
# What a table of runs says beside the algorithm.
RUN_COLUMNS = (
    *("engine", "budget", "seed", "run", "finished", "generations", "evaluations"),
    *("generations_spent", "final_distance", "lemmacheck_format"),
)


def labels(algorithm: Algorithm | Program) -> dict[str, str]:
    """The fields in effect, as short text. A user's function is named by a hash of its table."""
    if isinstance(algorithm, Program):
        return process_labels(algorithm.label())

    def label(value: Any, described: Any) -> str:
        if isinstance(value, Fraction) and value.denominator > 1 and Fraction(str(float(value))) == value:
            return str(float(value))
        return f"custom-{digest(described)[:8]}" if isinstance(described, list | dict) else str(described)

    described = algorithm.describe()
    return {
        name: label(getattr(algorithm, name), described[name])
        for name in FIELDS
        if described.get(name) is not None
    }


def process_labels(described: Mapping[str, Any]) -> dict[str, str]:
    """Its name with a hash of its definition, and its parameters. One that is named like an outcome gets a prefix."""
    taken = {*RUN_COLUMNS, "process"}
    values = {
        f"parameter_{name}" if name in taken else name: text for name, text in described["values"].items()
    }
    return {"process": f"{described['process']}-{digest(described['definition'])[:8]}"} | values
