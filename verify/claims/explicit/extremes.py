"""Far out on an unbounded range, and right beside an open end, where a search does not go.

ln ln n ≤ 10 first fails at a number of 9567 digits.
"""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from itertools import pairwise

import sympy
from flint import arb, ctx, fmpq
from sympy.core.relational import Relational

from verify.arithmetic.compare import MOST_BITS, Comparison, compare, enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied
from verify.arithmetic.values import Number, TooCostly, Undefined, ball
from verify.claims.explicit.probe import Evaluations, Probe, sides
from verify.claims.search.domain import Domain
from verify.claims.search.levels import ConstrainedVariable
from verify.claims.search.minimise import moved

_TOWERS = (2**16, 2**256, 2**4096)
"""Exponents of 2, at which ln ln ln x rises in equal steps."""
_DECADES = (25, 150, 900)
_EXPONENTS = (*_DECADES, _TOWERS[0], 2**32, *_TOWERS[1:])
"""Of 10 below the first tower, and of 2 from there on."""
_POWER_AHEAD = {e: 1024 * e for e in _EXPONENTS if e >= _TOWERS[0]}
_EXPONENTIAL_AHEAD = {**{e: 2 ** (4 * e) for e in _DECADES}, _TOWERS[0]: _TOWERS[-1]}
"""For the exponent of one variable, that of the others."""
_LONGEST_SUM_BITS = 21
_BITS = 128
"""Most precision is wasted here, and what stays unknown at these points counts for nothing."""
_FINE_BITS = 1024
"""Enough to see a small fall in a slack of 10^100."""
_BITS_A_DECADE = 7
"""Enough for a coordinate's square to cancel, as n ln n does in Stirling's formula."""


def try_extremes(domain: Domain, record: Evaluations, start: Point) -> str | None:
    """Move one variable at a time. Returns one along which the slack falls with no end in sight."""
    # A quantity's cost can grow with the digits of its arguments.
    exponents = (
        _EXPONENTS[:2] if any(link.has(Applied, sympy.Integral) for link in record.links) else _EXPONENTS
    )
    falling_along, gap = None, domain.gap
    for index, level in enumerate(domain.levels):
        for ladder in _ladders(domain, start, index, exponents):
            for link in record.links:
                compared = {e: _compared(link, point, _BITS) for e, point in ladder.items()}
                long = [e for e in _DECADES if e in ladder and not compared[e] and not link.has(Applied)]
                bits = {e: min(_FINE_BITS + _BITS_A_DECADE * e, MOST_BITS) for e in long}
                compared |= {e: _compared(link, ladder[e], bits[e]) for e in long}
                for exponent, comparison in compared.items():
                    if comparison and comparison.holds is False:
                        record.refute(ladder[exponent])
                last = next((rungs for rungs in (_TOWERS, _DECADES) if all(map(compared.get, rungs))), ())
                if _keeps_falling([_compared(link, ladder[e], bits.get(e, _FINE_BITS)) for e in last]):
                    falling_along = level.variable.name
    domain.gap = gap
    return falling_along


def follow_sums(domain: Domain, record: Evaluations, start: Probe) -> str | None:
    """Double each integer until the sums are too long. Returns one along which the slack heads below 0."""
    for index, level in enumerate(domain.levels):
        if not level.variable.integer or (span := domain.span(level, start.point)) is None:
            continue
        slacks = []
        for size in (fmpq(2**j) for j in range(1, _LONGEST_SUM_BITS) if span.contains(fmpq(2**j))):
            point = moved(domain, start.point, index, size, True)
            if point and (slack := record.slack(point, start.link)) is not None:
                slacks.append(slack)
            elif point:
                if _heads_below_zero(slacks[-4:]):
                    return level.variable.name
                break
    return None


def _heads_below_zero(slacks: list[arb]) -> bool:
    """Whether it falls in steps that hardly shrink, or two of Aitken's estimates agree on a negative limit."""
    falls = [a - b for a, b in pairwise(slacks)]
    if len(falls) < 3 or not all(fall > 0 for fall in falls):
        return False
    if falls[2] > 0.9 * falls[1] and falls[1] > 0.9 * falls[0]:
        return True
    first, second = (slacks[j + 2] - falls[j + 1] ** 2 / (falls[j] - falls[j + 1]) for j in (0, 1))
    # Toward a limit of 0 the estimates halve or better, so a quarter tells the two cases apart.
    return bool(second < 0 and abs(first - second) < -second / 4)


def _ladders(
    domain: Domain, start: Point, index: int, exponents: Sequence[int]
) -> Iterator[dict[int, Point]]:
    level = domain.levels[index]
    if (span := domain.span(level, start)) is None:
        return
    for end, outward in ((span.low, -1), (span.high, 1)):
        for follow in (False, True)[: len(domain.levels) - index] if end is None else ():
            positions = {e: outward * (_scale(e) if span.base is None else fmpq(e)) for e in exponents}
            points = {e: moved(domain, start, index, x, follow) for e, x in positions.items()}
            yield {e: point for e, point in points.items() if point is not None}
    # A hypothesis such as λ² ≤ n or λ ≤ ln n lets one variable grow only with the others far ahead.
    endless = [v.name for v in domain.free if v.high is sympy.oo and v.base is None]
    if len(endless) > 1 and level.variable.name in endless:
        for leads in (_POWER_AHEAD, _EXPONENTIAL_AHEAD):
            ahead = {
                e: {**start, **dict.fromkeys(endless, _scale(leads[e])), level.variable.name: _scale(e)}
                for e in exponents
                if e in leads and _TOWERS[0] in exponents
            }
            admitted: dict[int, Point] = {e: point for e, point in ahead.items() if _admits(domain, point)}
            yield admitted
            if len(admitted) == len(ahead):
                break
    for edge in [] if span.integer else _open_ends(level, start):
        inward = 1 if span.low is not None and edge < span.low else -1
        near = [e for e in exponents if edge == 0 or e < _TOWERS[0]]
        unit = min(abs(edge), 1) or 1  # beside an end at 1e-130, a step of 1e-25 is far away
        beside = {e: {**start, level.variable.name: edge + inward * unit * _scale(-e)} for e in near}
        yield {e: point for e, point in beside.items() if _admits(domain, point)}


def _open_ends(level: ConstrainedVariable, point: Point) -> list[fmpq]:
    variable, ends = level.variable, []
    for bound, is_open in ((variable.low, variable.open_low), (variable.high, variable.open_high)):
        if is_open and bound not in (sympy.oo, -sympy.oo):
            ends.append(enclose(bound, point))
    for constant, slope, operator in level.lines:
        with suppress(Undefined, TooCostly, ZeroDivisionError):
            if "=" not in operator:
                ends.append(-enclose(constant, point) / enclose(slope, point))
    return [end for end in ends if isinstance(end, fmpq)]


def _scale(exponent: int) -> Number:
    return fmpq(10) ** exponent if abs(exponent) < _TOWERS[0] else arb((1, exponent))


def _admits(domain: Domain, point: Point) -> bool:
    return all(not isinstance(x, arb) or x.is_exact() for x in point.values()) and domain.admits(point)


def _compared(link: Relational, point: Point, bits: int) -> Comparison | None:
    """None unless it is decided."""
    with suppress(Undefined, TooCostly):
        comparison = compare(link, point, bits, bits)
        return None if comparison.holds is None else comparison
    return None


def _keeps_falling(comparisons: list[Comparison | None]) -> bool:
    """Whether the slack falls with no end in sight, as a difference or as a ratio of the sides."""
    known = [comparison for comparison in comparisons if comparison]
    if len(known) < 3:
        return False
    with ctx.workprec(_FINE_BITS):
        pairs = [[ball(side) for side in sides(comparison)] for comparison in known]
        ratios = [-abs(a).min(abs(b)) / abs(a).max(abs(b)) for a, b in pairs if a * b > 0]
        return _falls([ball(comparison.slack) for comparison in known]) or _falls(ratios)


def _falls(values: list[arb]) -> bool:
    """Whether the second fall is over half the first, as for c − ln ln ln ln x and unlike 1/ln ln ln x."""
    return len(values) == 3 and bool(2 * (values[1] - values[2]) > values[0] - values[1] > 0)
