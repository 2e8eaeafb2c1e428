"""Playing tasks in this process, or in others on this machine. Pieces come back as they finish."""

import multiprocessing
import os
import signal
import sys
import threading
from collections.abc import Generator, Sequence
from concurrent.futures import FIRST_COMPLETED, Future, ProcessPoolExecutor, wait
from concurrent.futures.process import BrokenProcessPool
from itertools import islice
from multiprocessing import connection
from typing import Any

from simulate.batch.pieces import Task, play
from simulate.support.errors import InputError


def play_locally(tasks: Sequence[Task], workers: int) -> Generator[bytes]:
    workers = min(workers, len(tasks))
    if workers <= 1:
        yield from map(play, tasks)
        return
    # Forked workers share the kernels compiled here, and a script needs no __main__ guard.
    context = multiprocessing.get_context("fork" if sys.platform == "linux" else "spawn")
    _compile(tasks)
    dismissed, dismiss = context.Pipe(duplex=False)
    waiting = iter(tasks)
    running: set[Future[bytes]] = set()
    with dismissed, dismiss, ProcessPoolExecutor(workers, context, _follow, (dismissed,)) as pool:
        try:
            while running := running | {
                pool.submit(play, t) for t in islice(waiting, 2 * workers - len(running))
            }:
                done, running = wait(running, return_when=FIRST_COMPLETED)
                yield from (future.result() for future in done)
        except BrokenProcessPool:
            raise InputError("a worker was killed, perhaps for lack of memory: try fewer workers") from None
        finally:
            if running:
                dismiss.send_bytes(b"")


def _compile(tasks: Sequence[Task]) -> None:
    from simulate.runner import run

    for engine, task in {task.setting.engine: task for task in tasks}.items():
        run(task.setting.algorithm, 1, engine=engine, budget=0)


def _follow(dismissed: Any) -> None:
    """Leave Ctrl-C to the parent, and end at once when it says so or is killed."""
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    parent: Any = multiprocessing.parent_process()

    def watch() -> None:
        connection.wait([dismissed, parent.sentinel])
        os._exit(1)

    threading.Thread(target=watch, daemon=True).start()
