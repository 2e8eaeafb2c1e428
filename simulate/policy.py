"""Every rate scheme in one form: a finite automaton whose states are called levels.

A level offers the offspring two rates, its LOW and its HIGH arm. The next level depends on the arm of the
best offspring, on how that offspring compares with its parent, and on chance.
"""

from collections.abc import Mapping
from dataclasses import dataclass, fields
from typing import Any

import numpy as np

from simulate.support.errors import InputError

LOW, HIGH = 0, 1
BETTER, EQUAL, WORSE = 0, 1, 2
# Who takes which arm: all the low one; each offspring by a fair coin; ⌊λ/2⌋ low and the rest high.
SINGLE, COIN, HALVES = 0, 1, 2


@dataclass(frozen=True, eq=False)
class Policy:
    """The tables. A distance axis has n + 1 entries, or one where the distance does not matter."""

    rates: np.ndarray  # [distance, level]: the parent's rate, ascending in the level
    arms: np.ndarray  # [distance, level, arm]: the offspring's rates
    successors: np.ndarray  # [new distance, level, arm, outcome, branch]: the next level
    chances: np.ndarray  # the probability of each of those branches
    start: int
    split: int
    low_wins_ties: bool

    @property
    def levels(self) -> int:
        return self.arms.shape[1]

    def rate(self, distance: Any, level: Any) -> np.ndarray:
        """The parent's rate in these states."""
        return self.rates[np.minimum(distance, len(self.rates) - 1), level]

    def describe(self) -> dict[str, Any]:
        return {field.name: np.asarray(getattr(self, field.name)).tolist() for field in fields(self)}

    @classmethod
    def from_description(cls, tables: Mapping[str, Any], n: int) -> "Policy":
        """The inverse of `describe`. Kernels do not check their indices, so this checks everything."""
        try:
            rates, arms, chances = (np.array(tables[name], float) for name in ("rates", "arms", "chances"))
            successors = np.array(tables["successors"], np.int64)
            start, split, low_wins_ties = int(tables["start"]), int(tables["split"]), tables["low_wins_ties"]
            levels = arms.shape[1]
            if (
                arms.shape == (*rates.shape, 2)
                and (arms.ndim, successors.ndim) == (3, 5)
                and {len(arms), len(successors)} <= {1, n + 1}
                and successors.shape == chances.shape
                and successors.shape[1:4] == (levels, 2, 3)
                and np.all((arms > 0) & (arms <= n))
                and np.all((successors >= 0) & (successors < levels) & (chances >= 0))
                and np.allclose(chances.sum(axis=-1), 1, rtol=1e-12, atol=0)
                and 0 <= start < levels
                and split in (SINGLE, COIN)
            ):
                return cls(rates, arms, successors, chances, start, split, bool(low_wins_ties))
        except (KeyError, IndexError, TypeError, ValueError, OverflowError):
            pass
        raise InputError(f"rate: these are not the tables of a rate rule for n = {n}")
