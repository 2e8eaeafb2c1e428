"""What a set of runs gives."""

from dataclasses import dataclass, field
from typing import Any

import numpy as np

from simulate.algorithm import Algorithm
from simulate.program import Program


@dataclass(frozen=True, eq=False)
class Trajectory:
    """A run's start, and every generation that changed its distance or its rate."""

    generation: np.ndarray
    distance: np.ndarray
    rate: np.ndarray


class RunStatistics:
    """For anything that has the arrays `generations` and `finished`, with an entry for each run."""

    @property
    def unfinished(self: Any) -> int:
        return int(np.count_nonzero(~self.finished))

    @property
    def mean(self: Any) -> float | None:
        """None if any run is unfinished, since the others alone are the lucky ones."""
        return None if self.unfinished else float(self.generations.mean())

    @property
    def sd(self: Any) -> float | None:
        return None if self.unfinished or len(self.generations) < 2 else float(self.generations.std(ddof=1))


@dataclass(frozen=True, eq=False)
class Runs(RunStatistics):
    """What `run` returns: the runs numbered first, first + 1, … of this algorithm, seed and engine.

    `generations`, `finished` and `distances` are arrays with an entry for each run. `mean` and `sd` are None if any
    run is unfinished, and `why_unfinished` then gives the reason.

    >>> runs = run(Algorithm(1000, 4, "plus", rate="static"), runs=3, budget=10)
    >>> runs.generations.tolist(), runs.unfinished, runs.mean
    ([10, 10, 10], 3, None)
    """

    algorithm: Algorithm | Program
    engine: str
    seed: int
    first: int
    budget: int
    generations: np.ndarray  # of an unfinished run, those that it was given
    finished: np.ndarray
    distances: np.ndarray  # where each run ended
    targets: tuple[int, ...]
    target_times: np.ndarray  # [run, target]: the first generation at or below that distance, or −1
    trajectories: tuple[Trajectory, ...]  # empty unless asked for
    why_unfinished: str | None
    cut: float  # the most probability that the engine leaves out of one generation
    seconds: float  # without start-up and compilation
    states: dict[str, np.ndarray] = field(default_factory=dict)  # of a process: each integer at a run's end

    @property
    def target_means(self) -> list[float | None]:
        """The mean time to each target, or None where some run has not reached it."""
        return [float(times.mean()) if times.min() >= 0 else None for times in self.target_times.T]
