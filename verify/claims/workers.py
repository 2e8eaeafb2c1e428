"""Run named jobs in several processes."""

import multiprocessing
import os
import signal
import sys
from collections.abc import Callable, Iterator, Mapping
from concurrent.futures import ProcessPoolExecutor, as_completed
from typing import Any

from simulate.errors import InputError

_jobs: list[Callable[[], Any]] = []


def run_jobs(jobs: Mapping[str, Callable[[], Any]], workers: int) -> Iterator[tuple[str, Any]]:
    """Claims hold closures, which do not pickle, so workers are forked; where that is unsafe, there is one."""
    if workers < 1:
        raise InputError(f"workers = {workers}, but it must be at least 1")
    if workers == 1 or len(jobs) < 4 or sys.platform != "linux":
        yield from ((name, job()) for name, job in jobs.items())
        return
    _jobs[:] = jobs.values()
    pool = ProcessPoolExecutor(
        min(workers, len(jobs)), multiprocessing.get_context("fork"), _follow, (os.getpid(),)
    )
    try:
        # The long jobs are listed last, so they start first.
        futures = {pool.submit(_job, index): name for index, name in reversed(list(enumerate(jobs)))}
        yield from ((futures[future], future.result()) for future in as_completed(futures))
    finally:
        for process in pool._processes.values():
            process.kill()
        pool.shutdown(cancel_futures=True)


def _follow(parent: int) -> None:
    """Leave Ctrl-C to the parent, and do not outlive it."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    signal.signal(signal.SIGALRM, lambda *_: os.getppid() == parent or os._exit(1))
    signal.setitimer(signal.ITIMER_REAL, 1, 1)


def _job(index: int) -> Any:
    return _jobs[index]()
