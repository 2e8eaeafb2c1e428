"""Run named jobs in several processes."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Mapping, Sequence
from concurrent.futures import ProcessPoolExecutor, as_completed
from itertools import groupby
from types import SimpleNamespace
from typing import Any

from simulate.support.errors import InputError

_jobs: list[Callable[[], Any]] = []
_worker = SimpleNamespace()
"""In a worker: which jobs any worker has `taken`, and its own `last` one."""


def run_jobs(jobs: Mapping[str, Callable[[], Any]], workers: int) -> Iterator[tuple[str, Any]]:
    """Claims hold closures, which do not pickle, so workers are forked; where that is unsafe, there is one."""
    if workers < 1:
        raise InputError(f"workers = {workers}, but it must be at least 1")
    if workers == 1 or len(jobs) < 4 or sys.platform != "linux":
        yield from ((name, job()) for name, job in jobs.items())
        return
    _jobs[:] = jobs.values()
    names, context = list(jobs), multiprocessing.get_context("fork")
    taken = context.Array("b", len(jobs))
    pool = ProcessPoolExecutor(min(workers, len(jobs)), context, _follow, (os.getpid(), taken))
    try:
        for future in as_completed([pool.submit(_next_job) for _ in jobs]):
            index, outcome = future.result()
            yield names[index], outcome
    finally:
        for process in pool._processes.values():
            process.kill()
        pool.shutdown(cancel_futures=True)


def next_index(taken: Sequence[int], last: int | None) -> int:
    """Neighbours share cached chains and runs, so a worker goes on to the job before its last one.

    If that is taken, it halves the longest free stretch. The long jobs are listed last, so they start first.
    """
    if not taken[-1]:
        return len(taken) - 1
    if last and not taken[last - 1]:
        return last - 1
    stretches = [list(run) for busy, run in groupby(range(len(taken)), taken.__getitem__) if not busy]
    longest = max(stretches, key=len)
    return longest[(len(longest) - 1) // 2]


def _follow(parent: int, taken: Any) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    _worker.taken, _worker.last = taken, None
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
    signal.setitimer(signal.ITIMER_REAL, 1, 1)


def _next_job() -> tuple[int, Any]:
    with _worker.taken.get_lock():
        index = _worker.last = next_index(_worker.taken[:], _worker.last)
        _worker.taken[index] = 1
    return index, _jobs[index]()
