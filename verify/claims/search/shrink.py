"""Make a witness small: short numbers, close to zero."""

from collections.abc import Callable, Iterator
from fractions import Fraction

from flint import fmpq

from verify.arithmetic.evaluate import Point
from verify.arithmetic.values import ZERO, Number
from verify.claims.search.coordinates import coordinate_text
from verify.claims.search.domain import Domain
from verify.claims.search.minimise import key_of, moved, numeric
from verify.claims.search.span import Span, between, short


def shrink(domain: Domain, point: Point, fails: Callable[[Point], bool], tries: int = 150) -> Point:
    tried = {key_of(point)}

    def attempt(index: int, position: Number) -> bool:
        nonlocal point
        for follow in (False, True):
            candidate = moved(domain, point, index, position, follow)
            if candidate is not None and len(tried) <= tries and key_of(candidate) not in tried:
                tried.add(key_of(candidate))
                if _size(candidate) < _size(point) and fails(candidate):
                    point = candidate
                    return True
        return False

    for _ in range(3):
        before = point
        for index, level in enumerate(domain.levels):
            if (span := domain.span(level, point)) is None or span.choices:
                continue
            name = level.variable.name
            origin = span.position(span.value(ZERO))
            if attempt(index, origin):
                continue
            if span.integer:
                for _ in range(12):
                    here = span.position(numeric(point[name]))
                    if abs(here - origin) <= 1:
                        break
                    middle = between(origin or here / abs(here), here)
                    if not attempt(index, middle):
                        origin = middle
            any(attempt(index, position) for position in roundings(span, span.position(numeric(point[name]))))
        if point is before:
            break
    return point


def roundings(span: Span, x: Number) -> Iterator[Number]:
    """Simple numbers ever closer to x: its short decimals and the convergents of its continued fraction."""
    for digits in (0, 1, 2, 3, 5, 8, 12):
        yield from (y for toward in (-1, 1) if span.contains(y := short(x, digits, toward)))
        if isinstance(x, fmpq) and not span.integer:
            fraction = Fraction(int(x.p), int(x.q)).limit_denominator(10**digits)
            yield fmpq(fraction.numerator, fraction.denominator)


def _size(point: Point) -> tuple[object, ...]:
    """Earlier variables matter most, as n does more than k: first the length in print, then the size."""
    sizes = []
    for value in point.values():
        x = abs(numeric(value))
        whole = isinstance(x, fmpq) and x.q == 1
        magnitude = x.p.bit_length() // 2 if whole else 0
        sizes.append((not whole, magnitude, len(coordinate_text(value).strip("-0")), x))
    return tuple(sizes)
