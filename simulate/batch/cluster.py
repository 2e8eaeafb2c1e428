"""Playing tasks on a Dask cluster. Only the client writes, so workers need no shared file system."""

import logging
import math
import time
from collections.abc import Callable, Generator, Iterator, Sequence
from concurrent.futures import CancelledError
from contextlib import ExitStack, contextmanager, suppress
from importlib.util import find_spec
from itertools import islice
from typing import Any

from simulate.batch.pieces import Task, our_version, play
from simulate.support.errors import InputError

CONNECT_SECONDS = 10
IN_FLIGHT = 4096
WATCH_SECONDS = 1  # each look at the workers is a request to the scheduler


def play_on_cluster(tasks: Sequence[Task], address: str, notify: Callable[[str], None]) -> Generator[bytes]:
    """The scheduler gives a lost worker's tasks to others, and a task gives the same piece anywhere."""
    if not find_spec("distributed"):
        raise InputError("a scheduler needs Dask: install the extra, lemmacheck[dask]")
    from distributed import KilledWorker

    with _connected(address.strip()) as client:
        try:
            yield from _pieces(client, iter(tasks), _worker_watch(client, address, notify))
        except KilledWorker:
            raise InputError("one piece killed several workers, perhaps for lack of memory") from None
        except ImportError as error:
            raise InputError(f"install lemmacheck on the scheduler and on every worker: {error}") from None
        except Exception as error:
            if client.status == "running" and not isinstance(error, OSError | CancelledError):
                raise
            raise InputError(f"lost the scheduler at {address}") from None


def _worker_watch(client: Any, address: str, notify: Callable[[str], None]) -> Callable[[], None]:
    """A function to call while waiting, which says so whenever the cluster is left without workers."""
    had_workers: bool | None = None
    asked = -math.inf

    def watch() -> None:
        nonlocal had_workers, asked
        if time.monotonic() < asked + WATCH_SECONDS:
            return
        asked, has_workers = time.monotonic(), bool(client.nthreads())
        if not has_workers and had_workers is None:
            notify(f"the scheduler has no worker yet; waiting for `dask worker {address}`")
        elif not has_workers and had_workers:
            notify(
                f"the scheduler has lost its last worker; waiting for `dask worker {address}`. "
                "Ctrl-C keeps the finished runs, and the same command goes on from there"
            )
        had_workers = has_workers

    return watch


def _pieces(client: Any, waiting: Iterator[Task], watch: Callable[[], None]) -> Iterator[bytes]:
    """Polls, since `as_completed` can be left waiting for futures when the scheduler dies."""
    running: set[Any] = set()
    while (batch := list(islice(waiting, IN_FLIGHT - len(running)))) or running:
        if client.status != "running":
            raise ConnectionError
        watch()
        running.update(client.map(_play_as, batch, version=our_version(), pure=False) if batch else ())
        if done := [future for future in running if future.done()]:
            yield from client.gather(done)
            running.difference_update(done)
        else:
            time.sleep(0.05)


@contextmanager
def _connected(address: str) -> Iterator[Any]:
    from distributed import Client
    from distributed.comm import get_address_host_port

    with ExitStack() as stack:
        # They log a traceback for a lost connection, which we report in one line.
        for logger in map(logging.getLogger, ("distributed.client", "distributed.batched")):
            stack.callback(logger.setLevel, logger.level)
            logger.setLevel(logging.CRITICAL)
        try:
            # Client starts a cluster of its own for an empty address, and hangs at exit after a malformed one.
            if not address.startswith("inproc://"):
                get_address_host_port(address)
        except (ValueError, AssertionError):
            raise InputError(f"scheduler = {address!r}: must be an address such as tcp://HOST:8786") from None
        try:
            client = Client(address, timeout=CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError, TypeError, RuntimeError) as error:
            raise InputError(f"no Dask scheduler answers at {address}: {error}") from None
        try:
            yield client
        finally:
            with suppress(OSError, RuntimeError, CancelledError):
                client.close()


def _play_as(task: Task, version: str) -> bytes:
    if our_version() != version:
        raise InputError(f"a worker has lemmacheck {our_version()}, and this is {version}: they must agree")
    return play(task)
