"""Limits on processor time and on work, so that no check hangs."""

import ctypes
import inspect
import signal
import sys
import threading
import time
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from functools import partial, wraps
from types import FrameType
from typing import Any, TypeVar, cast

import mpmath
from flint import arb, ctx, fmpq

from verify.arithmetic.decimals import brief
from verify.arithmetic.values import TooCostly

MOST_TERMS = 10**6
_TICK = 0.05
_LOADERS = ("importlib._bootstrap", "_frozen_importlib", "numba.core")
_USUAL_ACCURACY = 200
"""Bits. At a tie no accuracy is enough, and that of a series costs far more than that of a function."""
_accuracy = ContextVar("accuracy", default=_USUAL_ACCURACY)
_most_terms = ContextVar("most_terms", default=MOST_TERMS)


_longest_sum = ContextVar("longest_sum", default=MOST_TERMS)
_ration: ContextVar[list[int] | None] = ContextVar("ration", default=None)


class Rationed(TooCostly):
    """The value is affordable, but the search has spent too much on others like it."""


class OutOfTime(BaseException):
    """Not an Exception, or a library's `except Exception` would swallow it."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self.end = time.process_time() + seconds
        self.overrun = self.expired = False
        self.holds = 0
        """How many `uninterrupted` blocks are running within it."""


class _Running(threading.local):
    def __init__(self) -> None:
        self.deadlines: list[Deadline] = []
        self.lock = threading.Lock()
        """Held while a watching thread decides to interrupt this one."""


_running = _Running()
_turn = threading.RLock()
_Function = TypeVar("_Function", bound=Callable[..., Any])


def one_at_a_time(function: _Function) -> _Function:
    """Arb's and mpmath's precisions belong to the process, so threads that compute with them take turns."""

    @wraps(function)
    def in_turn(*arguments: Any, **named: Any) -> Any:
        with _turn:
            return function(*arguments, **named)

    return cast(_Function, in_turn)


@contextmanager
def time_limit(seconds: float) -> Iterator[Deadline]:
    """Abandon the block after `seconds` of processor time, and set `expired`. Limits nest."""
    deadline = Deadline(seconds)
    deadlines, lock = _running.deadlines, _running.lock
    depth = len(deadlines)
    before = ctx.prec, mpmath.mp.prec, _most_terms.get(), _longest_sum.get(), _ration.get()
    deadlines.append(deadline)
    has_timer = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    stop_watching = (_start_timer if has_timer else _start_watcher)() if depth == 0 else None
    report = sys.unraisablehook
    if depth == 0:
        sys.unraisablehook = partial(_unless_out_of_time, report)
    try:
        try:
            yield deadline
        finally:
            deadline.end = float("inf")
            with lock:
                _deliver()
    except OutOfTime:
        if not deadline.overrun or any(outer.overrun for outer in deadlines[:depth]):
            raise
        deadline.expired = True
        # The interruption can strike between a change of these and the `try` that would undo it.
        ctx.prec, mpmath.mp.prec, terms, longest, account = before
        _most_terms.set(terms)
        _longest_sum.set(longest)
        _ration.set(account)
    finally:
        del deadlines[depth:]  # with any inner one that was interrupted while it ended
        if stop_watching:
            stop_watching()
            sys.unraisablehook = report


def _unless_out_of_time(report: Callable[[Any], Any], unraisable: Any) -> None:
    """An interruption cannot leave a finaliser that it strikes. The next tick repeats it, so nothing is lost."""
    if not isinstance(unraisable.exc_value, OutOfTime):
        report(unraisable)


def _start_timer() -> Callable[[], None]:
    deadlines, loading = _running.deadlines, _loading(inspect.currentframe())

    def tick(_: int, frame: FrameType | None) -> None:
        # Raised on the way into or out of a `with`, it would pass by the limit that is due. The next tick will do.
        if frame is not None and frame.f_globals.get("__name__") == "contextlib":
            return
        if not _held(deadlines) and _due(deadlines, _loading(frame) > loading):
            raise OutOfTime

    def stop() -> None:
        signal.setitimer(signal.ITIMER_VIRTUAL, 0)
        signal.signal(signal.SIGVTALRM, handler)

    handler = signal.signal(signal.SIGVTALRM, tick)
    signal.setitimer(signal.ITIMER_VIRTUAL, _TICK, _TICK)
    return stop


def _start_watcher() -> Callable[[], None]:
    """Windows has no timer, and no thread but the main one gets signals. There, a second thread interrupts."""
    deadlines, lock, loading = _running.deadlines, _running.lock, _loading(inspect.currentframe())
    thread, stopped = threading.get_ident(), threading.Event()

    def watch() -> None:
        while not stopped.wait(_TICK):
            with lock:
                if not _held(deadlines) and _due(
                    deadlines, _loading(sys._current_frames().get(thread)) > loading
                ):
                    ctypes.pythonapi.PyThreadState_SetAsyncExc(
                        ctypes.c_ulong(thread), ctypes.py_object(OutOfTime)
                    )

    threading.Thread(target=watch, daemon=True).start()
    return stopped.set


@contextmanager
def uninterrupted() -> Iterator[None]:
    """Only `check_time` stops this block. An interruption of a callback from C would corrupt its caller."""
    deadlines = _running.deadlines[-1:]
    with _running.lock:
        for deadline in deadlines:
            deadline.holds += 1
    try:
        yield
    finally:
        for deadline in deadlines:
            deadline.holds -= 1


def _held(deadlines: list[Deadline]) -> bool:
    return any(deadline.holds for deadline in deadlines)


def _deliver() -> None:
    """Python raises a pending interruption on entering a function, so none outlives a call of this one."""


def _due(deadlines: list[Deadline], loading: bool = False) -> bool:
    """An interrupted import or compilation would stay broken, so those are neither stopped nor charged."""
    now = time.process_time()
    for deadline in deadlines:
        if loading:
            deadline.end += _TICK
        elif now > deadline.end:
            deadline.overrun = True
            return True
    return False


def _loading(frame: FrameType | None) -> int:
    count = 0
    while frame:  # `traceback.walk_stack` would work out each frame's line, which is slow in a deep proof
        count += frame.f_globals.get("__name__", "").startswith(_LOADERS)
        frame = frame.f_back
    return count


def check_time() -> None:
    if _due(_running.deadlines):
        raise OutOfTime


@contextmanager
def work_limit(terms: int) -> Iterator[None]:
    """Lower the number of terms that one value may take. Unlike time, it is the same on every machine."""
    token = _most_terms.set(terms)
    try:
        yield
    finally:
        _most_terms.reset(token)


@contextmanager
def ration(terms: int) -> Iterator[None]:
    """Let the block's sums take this many terms freely, and as many again in ever shorter sums."""
    token = _ration.set([0, terms])
    try:
        yield
    finally:
        _ration.reset(token)


@contextmanager
def short_sums(terms: int) -> Iterator[None]:
    """Put off the sums that are longer than this. Unlike `work_limit`, it leaves a quantity's own work alone."""
    token = _longest_sum.set(terms)
    try:
        yield
    finally:
        _longest_sum.reset(token)


def spend(terms: int) -> None:
    """Call before adding up a sum, with its length."""
    if (account := _ration.get()) is None:
        return
    spent, free = account
    if terms > _longest_sum.get() or (spent > free and terms > max((2 * free - spent) // 64, 30)):
        raise Rationed("the search's share of long sums is spent")
    account[0] += max(terms, 0)


@contextmanager
def accuracy(bits: int) -> Iterator[None]:
    """Let series and integrals work for this many bits, where that is more than they usually do."""
    token = _accuracy.set(max(bits, _USUAL_ACCURACY))
    try:
        yield
    finally:
        _accuracy.reset(token)


def bits_wanted() -> int:
    """How many bits a series or an integral works for. The rest of the precision absorbs their rounding."""
    return min(max(ctx.prec - 12, 32), _accuracy.get())


def terms_allowed() -> int:
    return _most_terms.get()


def in_a_search() -> bool:
    """A search lowers the limit on terms, since it has many points to try."""
    return _most_terms.get() < MOST_TERMS


def afford(terms: int | fmpq | arb, what: str) -> None:
    """Announce a long loop in a quantity of your own: `terms` is its length, and `what` names it in a message.

    If the loop is longer than the present limit, this raises. A search then passes the point over and says so,
    and any other caller gets an `InputError`.

    >>> @quantity
    ... def triangle(n):
    ...     afford(n, "the sum in triangle")
    ...     return sum(n - j for j in range(int(n)))
    >>> int(triangle(100))
    5050
    """
    if terms > _most_terms.get():
        count = brief(fmpq(terms) if isinstance(terms, int) else terms)
        raise TooCostly(f"{what} needs {count} terms, and the limit is {_most_terms.get()}")
