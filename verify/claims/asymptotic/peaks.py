"""Locate an interior peak. One that is √n wide is missed by far if its place is known only to a few digits."""

from collections.abc import Callable

from flint import ctx, fmpq

from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import ball
from verify.claims.asymptotic.placeholder import Need
from verify.claims.asymptotic.reals import Real, mp
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import moved, numeric
from verify.claims.search.span import Span, short

_FIRST_STEP = fmpq(1, 64)
"""Of the distance to the nearer end. The search before this leaves about that error."""
_MOST_STEPS = 40
"""Halving so often locates a peak of width √n up to n = 10^20, which leaves room for a ladder."""
_MOST_MOVES = 4
"""A need that keeps rising one way has no peak here, and the edges are searched elsewhere."""


def locate_peak(domain: Domain, point: Point, index: int, need_at: Callable[[Point], Need]) -> bool | None:
    """Move one variable toward a peak of the need. None if it has none, and False if its height stays unknown."""
    span, here = domain.span(domain.levels[index], point), numeric(point[domain.free[index].name])
    if span is None or span.base is not None:
        return None
    if _rises_for_ever(domain, point, index, span, need_at):
        return False
    if not isinstance(here, fmpq):
        return None
    gaps = [abs(here - end) for end in (span.low, span.high) if isinstance(end, fmpq)]
    step, height = short(min(gaps, default=abs(here)) * _FIRST_STEP, 2), need_at(point).high
    enclosed, was_level, moves = False, False, 0
    for _ in range(_MOST_STEPS):
        step = fmpq(step.floor()) if span.integer and isinstance(step, fmpq) else step
        if not isinstance(step, fmpq) or step == 0 or mp.isinf(height):
            return enclosed or None
        beside = [moved(domain, point, index, here + way, True) for way in (-step, step)]
        needs = [need_at(each) for each in beside if each]
        if len(needs) < 2 or not all(need.resolved for need in needs):
            return enclosed or None
        lower, higher = sorted((0, 1), key=lambda side: needs[side].high)
        # Level on one side is the top of a jump if it happens twice; once, the peak may lie in between.
        level = level_with(height, needs[higher].high)
        if level and (was_level or level_with(height, needs[lower].high)):
            return enclosed or None
        was_level = level
        if needs[higher].high > height:
            here, height, moves = here + (2 * higher - 1) * step, needs[higher].high, moves + 1
        else:
            enclosed = True
        if not enclosed and moves > _MOST_MOVES:
            return None
        step = step / 2 if enclosed or level else step * 2
    return False


def _rises_for_ever(
    domain: Domain, point: Point, index: int, span: Span, need_at: Callable[[Point], Need]
) -> bool:
    """Whether the need still grows far out on a range without an end. Any search there would stop too soon."""
    with ctx.workprec(64):
        far = short(2 + ball(numeric(point[domain.free[index].name])) ** 2, 2)
        for side in [side for side, end in ((-1, span.low), (1, span.high)) if end is None]:
            further = [
                moved(domain, point, index, side * short(ball(far) ** power, 2), True) for power in (4, 16)
            ]
            needs = [need_at(each) for each in further if each]
            if (
                len(needs) == 2
                and needs[1].low > max(needs[0].high, 0)
                and not level_with(needs[0].high, needs[1].low)
            ):
                return True
    return False


def level_with(a: Real, b: Real) -> bool:
    """Within 5%, or for a minute need within 1% of its logarithm. A smooth peak is then at most that much higher."""
    if not a * b > 0 or mp.isinf(b):
        return a == b
    return bool(abs(mp.log(a / b)) <= max(0.05, abs(mp.log(abs(a))) / 100))
