"""The maximum, minimum and sum of independent copies, from the law of one."""

import math
from functools import partial, reduce
from typing import Any, TypeAlias

import numpy as np

from simulate.jit import kernel
from verify.arithmetic.budget import check_time
from verify.chain.bounded import UNIT
from verify.processes.outcomes import MOST_OUTCOMES, OutcomeTable, TooManyOutcomes

Dense: TypeAlias = tuple[float, np.ndarray, float, float]
"""The least value, the masses of it and all that follow, the cut and the error."""
NOTHING: Dense = (0.0, np.ones(1), 0.0, 0.0)
MOST_PRODUCTS = 10**10  # in one convolution


def extreme(one: OutcomeTable, counts: np.ndarray, sign: int, cut: float) -> OutcomeTable:
    """The maximum of so many copies if the sign is 1, and the minimum if it is −1."""
    order = np.lexsort((sign * one.values[0], one.owners))
    masses = np.empty(len(order))
    _maximum(one.starts, one.masses[order], counts, masses)
    lengths = np.diff(one.starts)
    least = cut / (2 * np.maximum(lengths, 1))
    kept = masses >= least[one.owners]
    lost = counts * one.cut + 2 * least * np.bincount(one.owners[~kept], minlength=len(counts))
    # The exponent, at most ln(1/mass), has the relative error of two sums, and so has the second factor.
    error = (2 * one.error + (2 * lengths + 8) * UNIT) * (1 - np.log(least)) * (lengths > 1)
    return OutcomeTable(one.owners[kept], one.values[:, order[kept]], masses[kept], lost, error, one.faulty)


@kernel
def _maximum(starts: np.ndarray, masses: np.ndarray, counts: np.ndarray, out: np.ndarray) -> None:
    """P[max = x] = P[none is above x]·P[some is x | none is above], with no subtraction."""
    for i in range(len(counts)):
        above = below = 0.0
        for j in range(starts[i + 1] - 1, starts[i] - 1, -1):
            out[j] = above
            above += masses[j]
        for j in range(starts[i], starts[i + 1]):
            some = -math.expm1(-counts[i] * math.log1p(masses[j] / below))
            below += masses[j]
            out[j] = some * math.exp(-counts[i] * math.log1p(out[j] / below))


def sums(terms: OutcomeTable, groups: list[range], counts: np.ndarray, cut: float) -> OutcomeTable:
    """For each group of situations in `terms`, the sum of `counts` copies of each of them."""
    tables: list[Any] = []
    for group, count in zip(groups, counts.astype(np.int64).tolist(), strict=True):
        check_time()
        if terms.faulty[group.start : group.stop].any():
            tables.append((np.empty(0), np.empty(0), 0.0, 0.0))
            continue
        trim = cut / (4 * max(count, 1) * (len(group) + 1))
        one = reduce(partial(_convolved, trim=trim), (_dense(terms, i) for i in group), NOTHING)
        total = NOTHING
        for digit in f"{count:b}":
            total = _convolved(total, total, trim)
            total = _convolved(total, one, trim) if digit == "1" else total
        first, masses, lost, error = total
        tables.append((first + np.flatnonzero(masses), masses[masses > 0], lost, error))
    return OutcomeTable.of_tables(tables)


def _dense(terms: OutcomeTable, situation: int) -> Dense:
    own = slice(*terms.starts[situation : situation + 2])
    values = terms.values[0, own]
    if np.ptp(values) > MOST_OUTCOMES:
        raise TooManyOutcomes
    masses = np.bincount((values - values.min()).astype(np.int64), terms.masses[own])
    return values.min(), masses, terms.cut[situation], terms.error[situation]


def _convolved(a: Dense, b: Dense, trim: float) -> Dense:
    """Masses so small that together they are below `trim` are dropped."""
    if a is NOTHING or b is NOTHING:
        return b if a is NOTHING else a
    if len(a[1]) * len(b[1]) > MOST_PRODUCTS:
        raise TooManyOutcomes
    masses = np.convolve(a[1], b[1])
    least = max(trim / len(masses), 1e-300)  # above that, products that underflow do not matter
    kept = np.flatnonzero(masses >= least)
    lost = 2 * least * (len(masses) - len(kept))
    masses = np.where(masses >= least, masses, 0)[kept[0] : kept[-1] + 1]
    error = a[3] + b[3] + (min(len(a[1]), len(b[1])) + 2) * UNIT
    return a[0] + b[0] + kept[0], masses, a[2] + b[2] + lost, error
