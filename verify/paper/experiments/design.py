"""The algorithms and sizes of the paper's experiments, and what a figure is made from."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass

import numpy as np

from simulate import Algorithm, Runs
from verify import Plot, Table

N = 10**5
LAMBDAS = range(100, 1001, 100)
FACTORS = (1.2, 2, 32)
TIES = ("low", "random")
RUNS = 100

# Table 1 of the arXiv text, by (start rate, ties).
PRINTED = {("min", "low"): 2137, ("min", "random"): 2011, ("max", "low"): 2080, ("max", "random"): 1974}


def adaptive(lam: int, F: float, ties: str = "low") -> Algorithm:
    return Algorithm(N, lam, F=F, ties=ties)


def static(lam: int) -> Algorithm:
    return Algorithm(N, lam, rate="static")


def fitness_dependent(lam: int) -> Algorithm:
    return Algorithm(N, lam, rate="fitness-dependent")


def medium(ties: str, init: str = "min") -> Algorithm:
    """The setting of Figure 5 and Table 1."""
    return Algorithm(10**4, 500, F=1.2, ties=ties, init=init)


SMALL = Algorithm(100, 12, F=1.2)  # Figure 1


def run_times(runs: Runs) -> np.ndarray:
    """An unfinished run is nan, so that no mean hides it."""
    return np.where(runs.finished, runs.generations, np.nan)


@dataclass(frozen=True)
class Data:
    times: Callable[[Algorithm], np.ndarray]
    exact: Callable[[Algorithm], float | None]
    """The expected run time, if it was computed."""
    seed: int
    runs: int = RUNS
    lambdas: Sequence[int] = LAMBDAS
    steadied: bool = False
    """Whether the end of each run was replaced by its expectation."""


@dataclass(frozen=True)
class Figure:
    """`draw` asks for the run times of the `simulated` algorithms; the `solved` ones have affordable chains."""

    id: str
    draw: Callable[[Data], tuple[Plot, Table]]
    simulated: Sequence[Algorithm] = ()
    solved: Sequence[Algorithm] = ()
