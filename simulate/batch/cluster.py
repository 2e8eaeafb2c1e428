"""Playing tasks on a Dask cluster. Only the client writes, so workers need no shared file system."""

from collections.abc import Callable, Generator, Sequence
from concurrent.futures import CancelledError
from itertools import islice

from simulate.batch.pieces import Task, our_version, play
from simulate.errors import InputError

CONNECT_SECONDS = 10
IN_FLIGHT = 4096


def play_on_cluster(tasks: Sequence[Task], address: str, notify: Callable[[str], None]) -> Generator[bytes]:
    """The scheduler gives a lost worker's tasks to others, and a task gives the same piece anywhere."""
    try:
        from distributed import Client, KilledWorker, as_completed
    except ImportError:
        raise InputError("a scheduler needs Dask: install the extra, lemmacheck[dask]") from None
    if not address.strip():  # Client would start a cluster of its own
        raise InputError("the scheduler's address is empty: give one such as tcp://HOST:8786")
    try:
        client = Client(address.strip(), timeout=CONNECT_SECONDS, set_as_default=False)
    except (OSError, ValueError, TypeError, RuntimeError) as error:
        raise InputError(f"no Dask scheduler answers at {address}: {error}") from None

    with client:
        if not client.nthreads():
            notify(f"the scheduler has no worker yet; waiting for `dask worker {address}`")
        waiting, running = iter(tasks), as_completed(loop=client.loop, with_results=True, raise_errors=False)

        def submit(count: int) -> None:
            for task in islice(waiting, count):
                running.add(client.submit(_play_as, our_version(), task, pure=False))

        try:
            submit(IN_FLIGHT)
            for future, outcome in running:
                yield outcome if isinstance(outcome, bytes) else future.result()
                future.release()
                submit(1)
        except KilledWorker:
            raise InputError("one piece killed several workers, perhaps for lack of memory") from None
        except ImportError as error:
            raise InputError(f"install lemmacheck on the scheduler and on every worker: {error}") from None
        except (OSError, CancelledError) as error:
            raise InputError(f"lost the scheduler at {address} ({type(error).__name__})") from None


def _play_as(version: str, task: Task) -> bytes:
    if our_version() != version:
        raise InputError(f"a worker has lemmacheck {our_version()}, and this is {version}: they must agree")
    return play(task)
