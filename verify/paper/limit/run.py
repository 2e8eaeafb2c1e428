"""Whole runs in the limit.

The distance moves by O(1/n) a generation, so the rate reaches the stationary law of its birth–death chain at each x.
By the averaging principle, T/n tends to the integral of 1/v(x), where v is the mean gain under that law.
"""

import math
from collections.abc import Callable
from itertools import accumulate
from typing import NamedTuple

from flint import arb

from verify.paper.limit.generation import Distance, beats, rises_from
from verify.paper.limit.offspring import ONE, ZERO, Bounds

MOST_LEVELS = 64
MOST_CELLS = 400


class Edge(NamedTuple):
    """The generations in which the rate moves between two neighbouring levels, or stays at the lowest."""

    share: arb
    """An upper bound on their share of all generations."""
    gain: Bounds


def flows(nearer: Distance, farther: Distance) -> list[arb] | None:
    """Upper bounds on f_i, the stationary chance of a rise from level i, and on f_0, that of staying at level 1.

    They hold at every x between the two. Falls balance rises, so f_i/f_(i−1) is the odds of a rise at level i.
    The last entry bounds the sum of all further f_i, even with the weights 1, F, F², …
    None if the cell is too wide for any level to be known to fall.
    """
    negligible = nearer.x / nearer.lam / 10**6
    for top in range(1, MOST_LEVELS):
        if (further := rises_from(top, nearer, farther)) * nearer.F ** (top + 2) < negligible:
            break
    else:
        return None
    rises = [beats(farther, level + 1, nearer, level - 1, ties=False) for level in range(1, top)]
    falls = [beats(farther, level - 1, nearer, level + 1, ties=True) for level in range(1, top)]
    from_below = accumulate(rises, _times_odds, initial=ONE)
    from_above = reversed([*accumulate(reversed(falls), _times_odds, initial=ONE)])
    return [*map(min, from_below, from_above), 4 * further]


def _times_odds(flow: arb, chance: arb) -> arb:
    return min(ONE, (flow * chance / (1 - chance)).upper()) if chance < 1 else ONE


def adaptive_speed(nearer: Distance, farther: Distance) -> Bounds:
    """Bounds on v between two distances. It is a weighted mean of the edges' gains."""
    if (bounds := flows(nearer, farther)) is None:
        return Bounds(-ONE, farther.greatest_gain())

    def gain(level: int, share: arb) -> Bounds:
        rates = (level - 1, level + 1)
        ends = [end.gain(rates) if share > 1e-3 else end.rough_gain(rates) for end in (nearer, farther)]
        return Bounds(ends[0].lower, ends[1].upper)

    edges = [Edge(bounds[0], gain(1, bounds[0]))]
    for level, flow in enumerate(bounds[1:-1], 1):
        below, above = gain(level, flow), gain(level + 1, flow)
        edges.append(Edge(2 * flow, Bounds((below.lower + above.lower) / 2, (below.upper + above.upper) / 2)))
    # No generation loses more on average than its high rate.
    rest = Edge(2 * bounds[-1], Bounds(-(nearer.F ** (len(bounds) + 1)), farther.greatest_gain()))
    # For any t, a weighted mean is at least t less the weighted shortfalls below t, and likewise from above.
    lower = max(
        (t - sum(edge.share * (t - edge.gain.lower).max(ZERO) for edge in (*edges, rest))).lower()
        for t in (edge.gain.lower.max(ZERO).upper() for edge in edges)
    )
    upper = min(
        (t + sum(edge.share * (edge.gain.upper - t).max(ZERO) for edge in (*edges, rest))).upper()
        for t in (edge.gain.upper.upper() for edge in edges)
    )
    return Bounds(lower, upper)


def static_speed(nearer: Distance, farther: Distance) -> Bounds:
    """The same for the (1,λ) EA with the rate 1."""
    return Bounds(nearer.gain((0,)).lower, farther.gain((0,)).upper)


class DistanceInterval(NamedTuple):
    nearer: Distance
    farther: Distance
    time: Bounds


def crossing_time(
    speed: Callable[[Distance, Distance], Bounds], target: Distance, start: Distance, tolerance: float
) -> Bounds:
    """The integral of 1/v. The least certain cell is split until the bounds differ by the relative tolerance."""

    def cell(nearer: Distance, farther: Distance) -> DistanceInterval:
        v, width = speed(nearer, farther), farther.x - nearer.x
        least = (width / v.upper).lower() if v.upper > 0 else ZERO
        return DistanceInterval(
            nearer, farther, Bounds(least, (width / v.lower).upper() if v.lower > 0 else arb("inf"))
        )

    cells = [cell(target, start)]
    while True:
        time = Bounds(*(sum(ends, ZERO) for ends in zip(*(each.time for each in cells), strict=True)))
        if time.upper < (1 + tolerance) * time.lower or len(cells) == MOST_CELLS:
            return time
        nearer, farther, _ = cells.pop(max(range(len(cells)), key=lambda i: _uncertainty(cells[i])))
        # The geometric mean of ln(1/x) comes down from ln λ in a few splits, and halves a narrow cell.
        middle = Distance(arb(-math.sqrt(nearer.depth * farther.depth)).exp(), start.lam, start.F)
        cells += [cell(nearer, middle), cell(middle, farther)]


def _uncertainty(cell: DistanceInterval) -> tuple[float, float]:
    """Among cells without an upper bound, the widest comes first."""
    return float(cell.time.upper) - float(cell.time.lower), cell.nearer.depth / cell.farther.depth
