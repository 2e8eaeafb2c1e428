"""The one pool of worker processes.

Workers are forked where that is safe, so they inherit their jobs and the kernels compiled so far. On macOS and
Windows they are spawned: each starts as a new interpreter, and builds the list of jobs for itself.
"""

import multiprocessing
import os
import pickle
import signal
import sys
import threading
import traceback
from collections.abc import Callable, Generator, Sequence
from contextlib import suppress
from multiprocessing import connection
from typing import Any

from simulate.support.errors import InputError

Job = Callable[[], Any]
Order = Callable[[Sequence[bool], int | None], int]
"""Given which jobs are taken, and a worker's last job, the index of its next one."""

_NAME = "lemmacheck-worker"
_UNGUARDED = 86
"""A worker's exit status when importing the user's script began the work again. Python and shells never use it."""


def forks() -> bool:
    """Whether workers are forked. macOS has fork, but its system libraries do not survive one."""
    chosen = multiprocessing.get_start_method(allow_none=True)
    return sys.platform == "linux" and hasattr(os, "fork") and chosen != "spawn"


def end_if_unguarded() -> None:
    """End a worker whose import of the user's script begins the same work again. Its parent names the cause."""
    if multiprocessing.current_process().name == _NAME:
        os._exit(_UNGUARDED)


def in_order(taken: Sequence[bool], last: int | None) -> int:
    return taken.index(False, last or 0)


def run_jobs(
    jobs: Sequence[Job],
    workers: int,
    *,
    rebuild: Callable[[], Sequence[Job]] | None = None,
    order: Order = in_order,
) -> Generator[tuple[int, Any]]:
    """Yield each job's index and outcome as it finishes. An exception in a job ends them all, and is raised.

    A spawned worker gets the jobs pickled. If they cannot be, give a `rebuild` that can, and returns them.
    """
    end_if_unguarded()
    if workers < 1:
        raise InputError(f"workers = {workers}, but it must be at least 1")
    if min(workers, len(jobs)) <= 1 or multiprocessing.current_process().daemon:
        yield from ((index, job()) for index, job in enumerate(jobs))
        return
    context: Any = multiprocessing.get_context("fork" if forks() else "spawn")
    source = jobs if forks() or rebuild is None else rebuild
    taken, processes = [False] * len(jobs), {}
    running: dict[Any, int] = {}
    waiting = len(jobs)

    def hand_out(pipe: Any, last: int | None) -> None:
        nonlocal waiting
        if waiting:
            index = running[pipe] = order(taken, last)
            taken[index], waiting = True, waiting - 1
            with suppress(OSError):  # a dead worker is noticed when its answer is read
                pipe.send(index)

    try:
        for _ in range(min(workers, len(jobs))):
            ours, theirs = context.Pipe()
            process = context.Process(target=_serve, args=(source, theirs), name=_NAME, daemon=True)
            process.start()
            processes[ours] = process
            theirs.close()
            hand_out(ours, None)
        while running:
            for pipe in connection.wait(list(running)):
                index, outcome = running.pop(pipe), _answer(pipe, processes[pipe])
                hand_out(pipe, index)
                yield index, outcome
    finally:
        for pipe, process in processes.items():
            process.kill()
            process.join()
            pipe.close()


def _answer(pipe: Any, process: Any) -> Any:
    try:
        succeeded, outcome = pipe.recv()
    except (EOFError, OSError):
        process.join()
        raise InputError(_cause_of_death(process.exitcode)) from None
    if not succeeded:
        raise outcome
    return outcome


def _cause_of_death(status: int) -> str:
    if status == _UNGUARDED:
        return (
            "workers start by importing your script, which began the same work again: "
            'put that call under `if __name__ == "__main__":`, or use workers=1'
        )
    if status == -9:  # SIGKILL, which the system sends when memory runs out
        return "a worker was killed, perhaps for lack of memory: try fewer workers"
    how = f"was stopped by signal {-status}" if status < 0 else f"ended with status {status}"
    return f"a worker {how}, perhaps for lack of memory: try fewer workers; with one, the cause may show"


def _serve(source: Sequence[Job] | Callable[[], Sequence[Job]], pipe: Any) -> None:
    multiprocessing.current_process().name += "-ready"
    signal.signal(signal.SIGINT, signal.SIG_IGN)  # Ctrl-C is the parent's to handle
    threading.Thread(target=_end_with_parent, daemon=True).start()
    with suppress(EOFError, BrokenPipeError):
        while True:
            index = pipe.recv()
            try:
                source = source() if callable(source) else source
                pipe.send((True, source[index]()))
            except Exception as error:
                pipe.send((False, _portable(error)))


def _portable(error: Exception) -> Exception:
    """The error with its traceback as a note, or a stand-in if it would not survive the way to the parent."""
    where = "".join(traceback.format_exception(error))
    try:
        pickle.loads(pickle.dumps(error))
    except Exception:
        error = RuntimeError(f"{type(error).__name__}: {error}")
    error.add_note(where)
    return error


def _end_with_parent() -> None:
    parent: Any = multiprocessing.parent_process()
    connection.wait([parent.sentinel])
    os._exit(1)
