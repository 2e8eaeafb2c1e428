"""The same events, counted in runs of the `counts` engine."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from simulate import Algorithm, InputError, run

OFFSPRING = 4 * 10**7
"""The most that one call creates."""
FEWEST_RUNS, MOST_RUNS = 20, 2000


def rate_chance(rng: np.random.Generator, trials: int, k: int, i: int, t: int, **sizes: Any) -> Any:
    ends = _ends(rng, trials, k, sizes["F"], t, **sizes)
    return _outcomes([not left and end > 0 and np.isclose(r, sizes["F"] ** i) for left, end, r in ends])


def leaves(rng: np.random.Generator, trials: int, k: int, **sizes: Any) -> Any:
    """No sample if some run has neither left nor finished within the time that is given to it."""
    ends = list(_ends(rng, trials, k, sizes["F"], 200 * sizes["n"] // sizes["lam"] + 1, **sizes))
    return (
        _outcomes([left for left, _, _ in ends]) if all(left or end == 0 for left, end, _ in ends) else None
    )


def found_within(rng: np.random.Generator, trials: int, k: int, r: float, t: int, **sizes: Any) -> Any:
    return _outcomes([not left and end == 0 for left, end, _ in _ends(rng, trials, k, r, t, **sizes)])


def _outcomes(events: list[Any]) -> Any:
    return np.array(events, dtype=bool) if events else None


def _ends(
    rng: np.random.Generator, trials: int, k: int, r: float, t: int, *, n: int, lam: int, F: float
) -> Iterator[tuple[bool, int, float]]:
    """For each run of at most t generations: whether it left the region, and its last distance and rate."""
    runs = min(trials, MOST_RUNS, int(OFFSPRING // (lam * max(t, 1))))
    if runs < FEWEST_RUNS:
        return
    try:
        algorithm = Algorithm(n, lam, F=F, init=r, start_distance=k)
    except InputError:  # a rounded F^i is no longer one of the algorithm's rates
        return
    sample = run(algorithm, runs, int(rng.integers(2**31)), engine="counts", budget=t, trajectories=True)
    for states in sample.trajectories:
        yield states.distance.max() > 3 * n // lam, states.distance[-1], states.rate[-1]
