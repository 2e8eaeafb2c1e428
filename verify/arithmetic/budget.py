"""Limits on processor time and on work, so that no check hangs."""

import inspect
import signal
import threading
import time
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from types import FrameType

import mpmath
from flint import arb, ctx, fmpq

from verify.arithmetic.decimals import brief
from verify.arithmetic.values import TooCostly

MOST_TERMS = 10**6
_TICK = 0.05
_most_terms = ContextVar("most_terms", default=MOST_TERMS)


_ration: ContextVar[list[int] | None] = ContextVar("ration", default=None)


class Rationed(TooCostly):
    """The value is affordable, but the search has spent too much on others like it."""


class OutOfTime(BaseException):
    """Not an Exception, or a library's `except Exception` would swallow it."""


class Deadline:
    def __init__(self, seconds: float) -> None:
        self.end = time.process_time() + seconds
        self.expired = False


class _Running(threading.local):
    def __init__(self) -> None:
        self.deadlines: list[Deadline] = []


_running = _Running()


@contextmanager
def time_limit(seconds: float) -> Iterator[Deadline]:
    """Abandon the block after `seconds` of processor time, and set `expired`. Limits nest.

    A timer interrupts the block where the platform has one; elsewhere only `check_time` does.
    """
    deadline = Deadline(seconds)
    timed = hasattr(signal, "setitimer") and threading.current_thread() is threading.main_thread()
    depth = len(_running.deadlines)
    outermost = timed and depth == 0
    before = ctx.prec, mpmath.mp.prec, _most_terms.get(), _ration.get()
    _running.deadlines.append(deadline)
    if outermost:
        loading = _loading(inspect.currentframe())
        handler = signal.signal(signal.SIGVTALRM, lambda _, frame: _tick(_loading(frame) > loading))
        signal.setitimer(signal.ITIMER_VIRTUAL, _TICK, _TICK)
    try:
        try:
            yield deadline
        finally:
            deadline.end = float("inf")
    except OutOfTime as stop:
        if stop.args[0] is not deadline:
            raise
        deadline.expired = True
        # The timer can strike between a change of these and the `try` that would undo it.
        ctx.prec, mpmath.mp.prec, terms, account = before
        _most_terms.set(terms)
        _ration.set(account)
    finally:
        del _running.deadlines[depth:]  # with any inner one that the timer interrupted while it ended
        if outermost:
            signal.setitimer(signal.ITIMER_VIRTUAL, 0)
            signal.signal(signal.SIGVTALRM, handler)


def _tick(loading: bool) -> None:
    """An interrupted import or compilation would stay broken, so those are neither stopped nor charged."""
    if not loading:
        return check_time()
    for deadline in _running.deadlines:
        deadline.end += _TICK


def _loading(frame: FrameType | None) -> int:
    modules = (caller.f_globals.get("__name__", "") for caller, _ in traceback.walk_stack(frame))
    return sum(
        name.startswith(("importlib._bootstrap", "_frozen_importlib", "numba.core")) for name in modules
    )


def check_time() -> None:
    now = time.process_time()
    for deadline in _running.deadlines:
        if now > deadline.end:
            raise OutOfTime(deadline)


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


def spend(terms: int) -> None:
    """Call before adding up a sum, with its length."""
    if (account := _ration.get()) is None:
        return
    spent, free = account
    if spent > free and terms > max((2 * free - spent) // 64, 30):
        raise Rationed("the search's share of long sums is spent")
    account[0] += max(terms, 0)


def terms_allowed() -> int:
    return _most_terms.get()


def afford(terms: int | fmpq | arb, what: str) -> None:
    """Call before a long loop, with its length."""
    if terms > _most_terms.get():
        count = brief(fmpq(terms) if isinstance(terms, int) else terms)
        raise TooCostly(f"{what} needs {count} terms, and the limit is {_most_terms.get()}")
