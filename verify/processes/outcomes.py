"""The laws of integer tuples in many situations at once, in float64 with bounds on their error."""

from dataclasses import dataclass
from functools import cached_property

import numpy as np

from verify.arithmetic.values import TooCostly

MOST_OUTCOMES = 10**7  # listed together, at about 50 bytes each
LEAST_CUT = 1e-305  # near the least float64


class TooManyOutcomes(TooCostly):
    def __init__(self) -> None:
        super().__init__(
            f"the law of its random variables has more than the limit of {MOST_OUTCOMES:,} outcomes"
        )


@dataclass(frozen=True, eq=False)
class OutcomeTable:
    """Outcome i belongs to the situation `owners[i]`, which ascend. Every listed outcome is possible.

    In exact arithmetic a situation's masses would be within `cut` of its true law, in total variation. Against
    those, each has a relative error of at most `error`, to first order. A `faulty` situation has no law.
    """

    owners: np.ndarray
    values: np.ndarray  # [coordinate, outcome]
    masses: np.ndarray
    cut: np.ndarray
    error: np.ndarray
    faulty: np.ndarray

    @cached_property
    def starts(self) -> np.ndarray:
        """Situation s has the outcomes starts[s]..starts[s + 1] − 1."""
        return np.searchsorted(self.owners, np.arange(len(self.cut) + 1))

    @classmethod
    def joined(cls, parts: list["OutcomeTable"]) -> "OutcomeTable":
        if len(parts) == 1:
            return parts[0]
        offsets = np.cumsum([0, *(len(part.cut) for part in parts)])
        owners = np.concatenate([part.owners + offset for part, offset in zip(parts, offsets, strict=False)])
        rest = ("values", "masses", "cut", "error", "faulty")
        return cls(
            owners, *(np.concatenate([getattr(part, name) for part in parts], axis=-1) for name in rest)
        )

    @classmethod
    def of_tables(cls, tables: list[tuple[np.ndarray, np.ndarray, float, float]]) -> "OutcomeTable":
        """From (values, masses, cut, error) for each situation. One without values is faulty."""
        values, masses, cut, error = zip(*tables, strict=True)
        lengths = np.array([len(one) for one in masses])
        owners = np.repeat(np.arange(len(tables)), lengths)
        return cls(
            owners,
            np.concatenate(values)[None],
            np.concatenate(masses),
            np.array(cut),
            np.array(error),
            lengths == 0,
        )
