import signal
import sys
from concurrent.futures import ThreadPoolExecutor
from contextlib import suppress

import mpmath
import pytest
from flint import ctx, fmpz

from verify.arithmetic.budget import MOST_TERMS, afford, check_time, time_limit, work_limit
from verify.arithmetic.values import TooCostly

needs_timer = pytest.mark.skipif(not hasattr(signal, "setitimer"), reason="the platform has no timer")


def spin(step=lambda: None):
    for _ in range(10**8):
        with suppress(Exception):
            step()
    pytest.fail("the limit did not end the loop")


@needs_timer
def test_the_timer_ends_a_loop_and_is_put_back():
    handler = signal.getsignal(signal.SIGVTALRM)
    with time_limit(0.01) as deadline:
        spin()
    assert deadline.expired
    assert signal.getsignal(signal.SIGVTALRM) == handler
    assert signal.getitimer(signal.ITIMER_VIRTUAL) == (0, 0)


@pytest.mark.parametrize(("outer", "inner"), [(0.01, 100), (100, 0.01)])
def test_of_nested_limits_only_the_passed_one_expires(outer, inner):
    with time_limit(outer) as first, time_limit(inner) as second:
        spin(check_time)
    assert (first.expired, second.expired) == (outer < inner, inner < outer)


def test_a_limit_belongs_to_its_thread():
    with ThreadPoolExecutor(1) as pool:
        limit = time_limit(-1)
        pool.submit(limit.__enter__).result()
        try:
            check_time()
            assert pool.submit(check_time).exception() is not None
        finally:
            pool.submit(limit.__exit__, None, None, None).result()


def test_a_work_limit_ends_with_its_block():
    with work_limit(10), pytest.raises(TooCostly, match="a sum needs 11 terms, and the limit is 10"):
        afford(10, "a sum")
        afford(11, "a sum")
    afford(MOST_TERMS, "a sum")


def test_an_import_is_never_interrupted(tmp_path, monkeypatch):
    source = "import time\nend = time.process_time() + 0.3\nwhile time.process_time() < end: sum(range(9999))"
    (tmp_path / "slow_to_import.py").write_text(source + "\nwhole = True")
    monkeypatch.syspath_prepend(tmp_path)
    with time_limit(0.05):
        import slow_to_import
    assert slow_to_import.whole


def test_an_abandoned_block_leaves_precisions_and_limits_as_they_were():
    before, entered = (ctx.prec, mpmath.mp.prec), work_limit(5)
    with time_limit(0.01):
        entered.__enter__()
        ctx.prec = mpmath.mp.prec = 999
        spin(check_time)
    assert (ctx.prec, mpmath.mp.prec) == before
    afford(MOST_TERMS, "a sum")


@needs_timer
def test_an_interruption_that_strikes_a_finaliser_is_repeated_without_a_warning(monkeypatch):
    class Slow:
        def __del__(self):
            spin()

    monkeypatch.setattr(sys, "unraisablehook", (warnings := []).append)
    with time_limit(0.01) as deadline:
        Slow()
        spin()
    assert deadline.expired and not warnings
    assert sys.unraisablehook == warnings.append


def endless():
    with time_limit(30) as outer, time_limit(0.05) as inner:
        while True:
            pass
    return outer.expired, inner.expired


def test_a_limit_holds_without_a_timer(monkeypatch):
    monkeypatch.delattr(signal, "setitimer")
    assert endless() == (False, True)


def test_a_limit_holds_outside_the_main_thread():
    with ThreadPoolExecutor(1) as pool:
        assert pool.submit(endless).result() == (False, True)


def test_a_limit_that_falls_due_in_its_last_operation_leaves_the_outer_one_alone():
    large = fmpz(7) ** (5 * 10**6)
    with time_limit(60) as outer:
        with time_limit(0.001):
            large = large * large * large  # no signal is handled until the block is being left
        finished = True
    assert finished and not outer.expired
