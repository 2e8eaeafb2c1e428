"""Playing cohorts of runs side by side, with their progress and their trajectories."""

from collections.abc import Callable
from concurrent.futures import FIRST_EXCEPTION, ThreadPoolExecutor, wait
from threading import Event, Lock

import numpy as np

from simulate import engines
from simulate.algorithm import Algorithm
from simulate.engines.cohort import (
    FINISHED,
    RECORD,
    RUNNING,
    STATUS,
    Cohort,
)
from simulate.model import Model
from simulate.runs import Trajectory
from simulate.support.errors import InputError

MAX_RECORDED = 2 * 10**7  # times to targets, or points of trajectories


class CohortThreads:
    """Kernels release the GIL, so threads suffice. The calling thread stays free for Ctrl-C."""

    def __init__(self, algorithm: Algorithm, model: Model, engine: str, cohorts: list[Cohort]) -> None:
        self.algorithm, self.model, self.cohorts = algorithm, model, cohorts
        self.advance = engines.load(engine).advance
        self.stop, self.lock, self.logged = Event(), Lock(), 0
        self.give_up_after = 0  # if so many runs at the front all fail, and never if it is 0

    def play(self, workers: int, progress: Callable[[int, int], None] | None) -> tuple[Trajectory, ...]:
        total = sum(len(cohort.states) for cohort in self.cohorts)
        with ThreadPoolExecutor(workers) as pool:
            try:
                futures = [pool.submit(self._play, cohort) for cohort in self.cohorts]
                pending = set(futures)
                while pending:
                    done, pending = wait(pending, 0.1, FIRST_EXCEPTION)
                    for future in done:
                        future.result()
                    if progress:
                        progress(int(sum(map(self._share_done, self.cohorts))), total)
            finally:
                self.stop.set()
        return tuple(trajectory for future in futures for trajectory in future.result())

    def is_hopeless(self) -> bool:
        """For runs that are stuck far from the optimum, or that take too long, which no trial run shows."""
        if not (count := self.give_up_after):
            return False
        front = np.concatenate([cohort.states[:count, STATUS] for cohort in self.cohorts[:count]])[:count]
        return len(front) == count and bool(np.all(front > FINISHED))

    def _share_done(self, cohort: Cohort) -> float:
        """In runs. Leap's all end at about the same time, so a run in progress counts in part."""
        status = cohort.states[:, STATUS]
        top = -self.model.scores.min() if len(self.model.scores) else self.model.n / 2
        parts = np.clip(1 + cohort.states[status == RUNNING, RECORD] / max(top, 1), 0, 0.99)
        return np.count_nonzero(status > RUNNING) + parts.sum()

    def _play(self, cohort: Cohort) -> list[Trajectory]:
        pages = []
        for _ in self.advance(self.algorithm, self.model, cohort):
            if self.stop.is_set() or self.is_hopeless():
                return []
            if cohort.logged[0]:
                pages.append(self._empty_log(cohort))
        if not len(cohort.log):
            return []
        log = np.concatenate([*pages, self._empty_log(cohort)])
        pages.clear()
        run, generation, distance, level = log[np.argsort(log[:, 0], kind="stable")].T
        ends = np.flatnonzero(np.diff(run)) + 1
        columns = (generation, distance, self.algorithm.policy.rate(distance, level))
        return [Trajectory(*parts) for parts in zip(*(np.split(c, ends) for c in columns), strict=True)]

    def _empty_log(self, cohort: Cohort) -> np.ndarray:
        page = cohort.log[: cohort.logged[0]].copy()
        cohort.logged[0] = 0
        with self.lock:
            self.logged += len(page)
        if self.logged > MAX_RECORDED:
            raise InputError(
                f"the trajectories pass {MAX_RECORDED} points: record fewer runs, or give a budget"
            )
        return page
