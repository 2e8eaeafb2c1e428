"""A number with two-sided bounds, and the arithmetic that the bounds rest on."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import numpy as np
from flint import arb

from simulate.jit import inline_kernel
from simulate.support.errors import InputError

UNIT = 2.0**-53  # relative error of one float64 operation
MIN_CUT = 1e-290  # what underflows is far below this, so it counts as cut off
# A mean is refused if its relative error may pass the first. A bound that adds up every rounding error at
# its worst is far above the true error, and may go up to the second.
TOLERANCE, WORST_CASE_TOLERANCE = 1e-6, 1e-4


@dataclass(frozen=True, eq=False)
class Bounded:
    """A computed `value`, with `lower` ≤ truth ≤ `upper`: three floats, or three arrays of one shape.

    The exact chain returns these. Indexing an array of them gives one number with its bounds.

    >>> times = target_times(Algorithm(20, 1, "plus", rate="static"), [5, 0])
    >>> whole_run = times[1]
    >>> round(whole_run.value, 3), whole_run.upper - whole_run.lower < 1e-6
    (130.065, True)
    """

    value: Any
    lower: Any
    upper: Any

    def __getitem__(self, index: Any) -> "Bounded":
        return Bounded(*(_plain(part[index]) for part in (self.value, self.lower, self.upper)))

    @classmethod
    def stacked(cls, numbers: "Sequence[Bounded]") -> "Bounded":
        return cls(*(np.array([getattr(x, part) for x in numbers]) for part in ("value", "lower", "upper")))

    def clipped(self, least: float, most: float) -> "Bounded":
        return Bounded(*(_plain(np.clip(part, least, most)) for part in (self.value, self.lower, self.upper)))

    def ball(self) -> arb:
        """One number as an Arb ball, which a `@quantity` may return. An infinite bound makes it unknown."""
        if np.ndim(self.value):
            raise InputError(f"an array of shape {np.shape(self.value)} is no single number: index it first")
        return arb(float(self.lower)).union(arb(float(self.upper)))


def around(value: Any, error: Any) -> Bounded:
    """value ± error, rounded outward. An infinite value is exact."""
    error = np.where(np.isinf(value), 0.0, error * (1 + 4 * UNIT) + 4 * UNIT * np.abs(value))
    return Bounded(_plain(value), _plain(value - error), _plain(value + error))


def total(values: np.ndarray) -> float:
    """The correctly rounded sum."""
    return math.fsum(values[values != 0])


@inline_kernel
def rarity(p: float) -> float:
    """At least 3 + ln(1/p), by which the law's rounding grows in an entry p. Reads the exponent, for speed."""
    return 3 + math.log(2) * (1023 - (np.float64(p).view(np.int64) >> 52))


@inline_kernel
def two_sum(a: float, b: float) -> tuple[float, float]:
    """a + b and its exact rounding error (Knuth), with which a sum's error does not grow with its length."""
    rounded = a + b
    part = rounded - a
    return rounded, (a - (rounded - part)) + (b - part)


def _plain(value: Any) -> Any:
    return float(value) if np.ndim(value) == 0 else value
