"""Independent samples of one generation, or of one offspring, from a given state."""

from dataclasses import dataclass
from typing import Any

import numpy as np

from simulate import engines
from simulate.algorithm import Algorithm
from simulate.engines.selection import (
    ALL_HIGH,
    ALL_LOW,
    BEST_DISTANCE,
    NEXT_DISTANCE,
    NEXT_LEVEL,
    STEP_COLUMNS,
)
from simulate.engines.streams import streams_for
from simulate.model import model_of
from simulate.parameters import MUTATIONS, checked_rate
from simulate.schemes import policy_from
from simulate.values import MAX_SEED, choice, integer, rational

MAX_SAMPLES = 10**8


@dataclass(frozen=True, eq=False)
class Steps:
    """One entry per sample. Where there is one rate, it counts as the low one."""

    distance: np.ndarray  # of the next parent
    rate: np.ndarray
    best: np.ndarray  # the best offspring's distance, accepted or not
    all_best_high: np.ndarray
    all_best_low: np.ndarray


@dataclass(frozen=True, eq=False)
class Offspring:
    flipped_zeros: np.ndarray
    flipped_ones: np.ndarray

    @property
    def gain(self) -> np.ndarray:
        return self.flipped_zeros - self.flipped_ones


def step(
    algorithm: Algorithm, k: int, r: Any = None, *, samples: int = 1, seed: int = 0, engine: str = "counts"
) -> Steps:
    """Generations from a parent at distance k with rate r, which need not be a power of F.

    Without r, the parent has the algorithm's start rate.

    It returns an array for each of the next `distance` and `rate`, the distance of the `best` offspring, and the
    events `all_best_high` and `all_best_low`. Here the rate 4 is always halved or doubled:

    >>> steps = step(Algorithm(100, 10, F=2), k=30, r=4, samples=100)
    >>> sorted(set(steps.rate.tolist()))
    [2.0, 8.0]
    """
    k = integer(k, "k", 0, algorithm.n)
    out = np.empty((integer(samples, "samples", 1, MAX_SAMPLES), len(STEP_COLUMNS)), np.int64)
    rate = None if r is None else checked_rate(r, "r", algorithm.n)
    policy = algorithm.policy if rate is None else policy_from(algorithm, rate)
    engine = engines.choose(algorithm, engine)
    stream = _stream(seed, "step", algorithm.describe(), k, str(rate), engine)
    engines.load(engine).steps(algorithm, model_of(algorithm, policy), k, policy.start, stream, out)
    distance = out[:, NEXT_DISTANCE]
    rates = policy.rate(distance, out[:, NEXT_LEVEL])
    return Steps(distance, rates, out[:, BEST_DISTANCE], out[:, ALL_HIGH] > 0, out[:, ALL_LOW] > 0)


def offspring(
    n: int,
    k: int,
    r: Any,
    *,
    samples: int = 1,
    seed: int = 0,
    engine: str = "counts",
    mutation: str = "standard",
) -> Offspring:
    """Offspring of a parent with k zeros among n bits, made with rate r, by `counts` or `bits`.

    It returns the arrays `flipped_zeros`, `flipped_ones` and their difference `gain`, whose mean is (2k − n)·r/n.

    >>> children = offspring(n=100, k=30, r=5, samples=10_000)
    >>> round(float(children.gain.mean()))
    -2
    """
    copies = rational(r, "r") == 0 and mutation == "standard"
    algorithm = Algorithm(n, 1, mutation=mutation, rate="static", r=1 if copies else r)
    k = integer(k, "k", 0, algorithm.n)
    out = np.zeros((integer(samples, "samples", 1, MAX_SAMPLES), 2), np.int64)
    engine = engines.choose(algorithm, choice(engine, "engine", ("counts", "bits")))
    stream = _stream(seed, "offspring", algorithm.describe(), k, engine)
    if not copies:
        kind = MUTATIONS.index(algorithm.mutation)
        engines.load(engine).offspring(algorithm.n, k, float(algorithm.r), kind, stream, out)
    return Offspring(out[:, 0], out[:, 1])


def _stream(seed: int, *name: Any) -> np.ndarray:
    return streams_for([*name, integer(seed, "seed", 0, MAX_SEED)], [0])[0]
