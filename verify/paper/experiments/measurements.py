"""What the claims measure. Within a process they share their runs with each other and with the figures.

Nearly all the variance of a run time comes from the wait for the last few bits. So the claims replace that
wait by its exact expectation: by the strong Markov property the mean stays the same, while the standard
deviation falls about tenfold and most of the skew goes.
"""

from collections.abc import Callable
from functools import cache, lru_cache
from typing import Any, NamedTuple

import numpy as np

from simulate import Algorithm, run
from verify import Chain, Plot, Table, solve
from verify.paper.experiments.averages import TABLE_1
from verify.paper.experiments.design import LAMBDAS, RUNS, SMALL, Data, Figure, N, run_times

QUICK_LAMBDAS = (200, 500, 1000)
RUNS_AT = {"quick": 5, "standard": 24, "thorough": 4 * RUNS}
"""At n = 10^5. A steadied time deviates by about 0.5%, so 24 of them say far more than the paper's 100 plain ones."""
DRAWN_AT = {"quick": 5, "standard": 8, "thorough": RUNS}
"""For Figures 2 to 4 in a report, which need only 95% bands."""
MEDIUM_RUNS = 400  # at n = 10^4 and the quick effort, in place of the exact chain
_BITS_AT_ONCE = 50 * N  # runs × n in one batch, which keeps its trajectories to a few hundred MB
_SETBACK, _HIGHEST_RATE = 30, 20
"""A stay near the optimum ends this far back, or above this rate. That is rare, and only leaves more variance."""

solved = cache(solve)


class MeasuredRuns(NamedTuple):
    times: np.ndarray
    steadied: np.ndarray
    """Each run's time, with the expected stay near the optimum in place of its own."""


def sample(algorithm: Algorithm, runs: int, seed: int) -> MeasuredRuns:
    """A run depends only on its number, so a small sample is the beginning of a larger one."""
    known, size = _measured(algorithm, seed), max(1, _BITS_AT_ONCE // algorithm.n)
    while len(known) < runs:
        batch = run(algorithm, min(size, runs - len(known)), seed, first=len(known), trajectories=True)
        for path, time in zip(batch.trajectories, run_times(batch), strict=True):
            known.append((time, time - _excess_wait(algorithm, path)))
    return MeasuredRuns(*np.array(known[:runs]).T)


@lru_cache(maxsize=1024)
def _measured(algorithm: Algorithm, seed: int) -> list[tuple[float, float]]:
    """The runs so far, which `sample` adds to."""
    return []


def _excess_wait(algorithm: Algorithm, path: Any) -> float:
    """How much longer than expected the run's first stay near the optimum was. Its mean is 0."""
    near, rates, expected = _near_the_optimum(algorithm)
    inside = (path.distance > 0) & (path.distance <= near + _SETBACK) & (path.rate <= _highest(rates))
    entries = np.flatnonzero(inside & (path.distance <= near))
    if not len(entries) or inside[entries[0] :].all():
        return 0.0
    first = entries[0]
    last, distance = first + np.argmin(inside[first:]), path.distance[first]
    level = np.argmin(abs(rates[distance] - path.rate[first]))
    return float(path.generation[last] - path.generation[first] - expected[distance, level])


@lru_cache(maxsize=1)
def _near_the_optimum(algorithm: Algorithm) -> tuple[int, np.ndarray, np.ndarray]:
    """The distance from which a generation mostly fails; and by state, the rate and the expected stay."""
    near = algorithm.n // (4 * algorithm.lam)
    chain = Chain(algorithm, max_distance=near + _SETBACK)
    rates = np.broadcast_to(chain.rates, np.broadcast_shapes(chain.rates.shape, (near + _SETBACK + 2, 1)))
    return near, rates, chain.time(lambda k, r: (k == 0) | (r > _highest(rates))).value


def _highest(rates: np.ndarray) -> float:
    return max(_HIGHEST_RATE, rates.min())


def _runs(algorithm: Algorithm, effort: str) -> int:
    return RUNS_AT[effort] if algorithm.n == N else MEDIUM_RUNS if effort == "quick" else RUNS


def run_time(algorithm: Algorithm, effort: str, seed: int, least_runs: int = 0) -> object:
    """The best that the effort affords: the exact chain, or else a steadied sample."""
    if algorithm in TABLE_1.solved and effort != "quick":
        return solved(algorithm)
    return sample(algorithm, max(least_runs, _runs(algorithm, effort)), seed).steadied


def showing(figure: Figure) -> Callable[[str, int], list[Plot | Table]]:
    """The exhibits of a claim. Table 1 needs plain run times, as its z-scores need their deviation."""

    def exhibits(effort: str, seed: int) -> list[Plot | Table]:
        large = any(each.n == N for each in figure.simulated)
        affordable = [SMALL] if effort == "quick" else [SMALL, *TABLE_1.solved]

        def times(algorithm: Algorithm) -> np.ndarray:
            found = sample(algorithm, DRAWN_AT[effort] if large else _runs(algorithm, effort), seed)
            return found.steadied if large else found.times[:RUNS]

        data = Data(
            times=times,
            exact=lambda each: solved(each).mean if each in affordable else None,
            seed=seed,
            runs=DRAWN_AT[effort] if large else RUNS,
            lambdas=QUICK_LAMBDAS if effort == "quick" else LAMBDAS,
            steadied=large,
        )
        plot, table = figure.draw(data)
        return [_without_blank_columns(table) if figure is TABLE_1 else plot]

    return exhibits


def _without_blank_columns(table: Table) -> Table:
    kept = [i for i, cell in enumerate(table.rows[0]) if cell]
    rows = [[row[i] for i in kept] for row in table.rows]
    return Table(title=table.title, columns=[table.columns[i] for i in kept], rows=rows)
