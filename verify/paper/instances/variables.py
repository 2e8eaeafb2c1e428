"""Independent events for Lemma 1(c), and sums of independent variables for Theorem 2."""

from __future__ import annotations

import math
from collections.abc import Sequence
from operator import mul
from typing import TYPE_CHECKING, Any

from flint import fmpq, fmpz_poly

from verify import Instances, Undefined

if TYPE_CHECKING:  # slow to import, and most of Lemma 1 samples nothing
    import numpy as np

Table = Sequence[Sequence[int]]


def _none_occurs(rng: np.random.Generator, trials: int, chances: Sequence[fmpq]) -> Any:
    return (rng.random((trials, len(chances))) >= [float(p) for p in chances]).all(axis=1)


EVENTS = Instances(
    about="independent events with the given chances",
    parts=["m in 1..8", "chances[m] in [0, 1]"],
    measures={"total": "the sum of the chances p", "none": "the product of all 1 − p: that no event occurs"},
    measure=lambda chances: {"total": sum(chances), "none": math.prod(1 - p for p in chances)},
    probabilities=["none"],
    samplers={"none": _none_occurs},
    extremal=[{"chances": ["1/2", 0]}],
)


def _means(values: Table, weights: Table) -> list[fmpq]:
    if not all(map(any, weights)):
        raise Undefined("each variable needs a positive weight")
    return [fmpq(sum(map(mul, xs, ws)), sum(ws)) for xs, ws in zip(values, weights, strict=True)]


def _sum(values: Table, weights: Table, copies: Sequence[int], Delta: fmpq) -> dict[str, fmpq]:
    counts, mean, variance, reach = fmpz_poly([1]), fmpq(0), fmpq(0), fmpq(0)
    for xs, ws, times, centre in zip(values, weights, copies, _means(values, weights), strict=True):
        atoms = [(x, w) for x, w in zip(xs, ws, strict=True) if w]
        counts *= sum(fmpz_poly([0] * x + [w]) for x, w in atoms) ** times  # a generating function
        mean += times * centre
        variance += times * sum(w * (x - centre) ** 2 for x, w in atoms) / sum(ws)
        reach = max(reach, *(abs(x - centre) for x, _ in atoms))
    ways = counts.coeffs()
    first_above, last_below = (
        min(max(x, -1), len(ways)) for x in ((mean + Delta).ceil(), (mean - Delta).floor())
    )
    return {
        "above": fmpq(sum(ways[int(first_above) :]), sum(ways)),
        "below": fmpq(sum(ways[: int(last_below) + 1]), sum(ways)),
        "variance": variance,
        "b": reach,
    }


def _deviates(sign: int) -> Any:
    def sample(
        rng: np.random.Generator,
        trials: int,
        values: Table,
        weights: Table,
        copies: Sequence[int],
        Delta: fmpq,
    ) -> np.ndarray:
        kinds = zip(values, weights, copies, strict=True)
        total: Any = sum(
            rng.multinomial(times, [w / sum(ws) for w in ws], trials) @ xs for xs, ws, times in kinds
        )
        mean = sum(times * centre for times, centre in zip(copies, _means(values, weights), strict=True))
        return sign * total >= int((sign * mean + Delta).ceil())

    return sample


SUMS = Instances(
    about="a sum X of independent variables of m kinds; each kind has three values, weights for them, and a "
    "number of copies",
    parts=[
        "m in 1..2",
        "values[m][3] in 0..4",
        "weights[m][3] in 0..100",
        "copies[m] in 1..200",
        "Delta in [0, inf)",
    ],
    measures={
        "above": "Pr[X ≥ E X + Δ]",
        "below": "Pr[X ≤ E X − Δ]",
        "variance": "the variance σ² of X",
        "b": "the largest distance of a summand from its mean",
    },
    measure=_sum,
    probabilities=["above", "below"],
    samplers={"above": _deviates(1), "below": _deviates(-1)},
    # Many rare jumps of the full size b: the Poisson limit, where bounds from the variance are closest.
    extremal=[
        {"values": [jump], "weights": [[rest, 1, 0]], "copies": [200], "Delta": deviation}
        for jump in ([0, 1, 0], [1, 0, 0])
        for rest, deviation in ((99, 8), (9, 20))
    ],
)
