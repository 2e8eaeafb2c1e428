"""Close in on the least slack along one variable. Where the sides meet there, name the point exactly."""

from collections.abc import Iterator
from contextlib import suppress
from dataclasses import replace
from fractions import Fraction

import mpmath
import sympy
from flint import arb, ctx, fmpq

from verify import language
from verify.arithmetic.evaluate import Point, truth
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import node
from verify.arithmetic.values import ONE, TooCostly, Undefined, ball
from verify.claims.explicit.probe import Evaluations, Probe
from verify.claims.search.coordinates import coordinate, numeric
from verify.claims.search.domain import Domain
from verify.claims.search.levels import is_real
from verify.claims.search.minimise import moved
from verify.claims.search.shrink import roundings
from verify.claims.search.span import short

_DIGITS = 24
"""A slack that still falls at this many digits of the variable is taken for a tie, and they suffice to name it."""
_MOST_MOVES = 6
"""With more steps in one direction the slack falls toward an end, which is for extremes.py."""
_FLAT = 1.5
"""If both neighbours have less than this times the slack, a parabola through the three stays well above 0."""


def close_in(domain: Domain, record: Evaluations, start: Probe, most: int) -> Point | None:
    """Try at most about `most` points. Returns one next to which the sides seem to meet, though none was named."""
    point, last = start.point, record.points + most
    for index in reversed(range(len(domain.levels))):
        point, meets = _narrowed(domain, record, point, start.link, index, last)
        if meets and record.links[start.link].rel_op not in ("<=", ">="):
            # The tie has a short formula only where the other variables are simple.
            for simple in (*_simplified(domain, point, index), point):
                near, meets = _narrowed(domain, record, simple, start.link, index, record.points + most)
                for exact in simple_points(domain, near, _DIGITS - 4) if meets else ():
                    record.refute(exact)
            return point if is_inside(domain, point) else None
    return None


def follow_edges(domain: Domain, record: Evaluations, start: Probe, most: int) -> None:
    """Close in along each closed, curved edge of the hypothesis. A search only comes within a millionth of one."""
    straight = [
        part
        for level in domain.levels
        if not (level.curved and is_real(level.variable))
        for part in level.conditions
    ]
    for part in domain.where:
        if isinstance(part, sympy.Le | sympy.Ge) and part not in (*straight, *domain.given):
            edge = Domain(domain.free, [*domain.where, node(sympy.Eq, *part.args)], domain.fixed)
            point = edge.place(lambda level, span: span.position(numeric(start.point[level.variable.name])))
            if point is not None:
                close_in(edge, record, replace(start, point=point), most)


def simple_points(domain: Domain, point: Point, digits: int = 4) -> Iterator[Point]:
    """Admissible points with simple numbers near this one, which is trusted to so many digits."""
    return filter(domain.admits, _simple_points(domain, point, digits))


def exact_ends(domain: Domain, point: Point) -> Iterator[Point]:
    """The search stays a hair inside an irrational end, such as x = e; here is the end itself."""
    for variable in domain.free:
        for end in (variable.low, variable.high):
            constant = not names_in(end) and end not in (sympy.oo, -sympy.oo)
            irrational = constant and not variable.integer and isinstance(coordinate(end), sympy.Basic)
            if irrational and domain.admits(there := {**point, variable.name: end}):
                yield there


def _narrowed(
    domain: Domain, record: Evaluations, point: Point, link: int, index: int, last: int
) -> tuple[Point, bool]:
    """The best point found along one variable, and whether the slack seems to reach 0 there."""
    level = domain.levels[index]
    if (span := domain.span(level, point)) is None or span.choices or span.width == 0:
        return point, False
    here, least = span.position(numeric(point[level.variable.name])), record.slack(point, link)
    scale = min(x for x in (abs(here), span.width, ONE if here == 0 else None) if x)
    step, moves = short(scale / 16, 1), 0
    while isinstance(here, fmpq) and least and record.points < last and moves <= _MOST_MOVES:
        step = max(step, ONE) if span.integer else step
        beside = [moved(domain, point, index, here + way * step, False) for way in (1, -1)]
        slacks = [(s, p) for p in beside if p and p != point and (s := record.slack(p, link)) is not None]
        if slacks and (best := min(slacks, key=lambda pair: pair[0]))[0] < least:
            (least, point), moves = best, moves + 1
            here = span.position(numeric(point[level.variable.name]))
        elif len(slacks) < 2 or (span.integer and step == 1) or max(s for s, _ in slacks) < _FLAT * least:
            break
        elif not span.integer and step * 10**_DIGITS < scale:
            return point, True
        else:
            step, moves = short(step / 4, 1), 0
    return point, False


def _simplified(domain: Domain, point: Point, index: int) -> Iterator[Point]:
    """The point with its other variables rounded to whole numbers, and to two or three digits."""
    for whole in (True, False):
        simple: Point | None = point
        for other, level in enumerate(domain.levels):
            if simple and other != index and (span := domain.span(level, simple)):
                x = span.position(numeric(simple[level.variable.name]))
                x = fmpq(x.round()) if whole and isinstance(x, fmpq) else short(x, 2)
                simple = moved(domain, simple, other, x, False)
        if simple:
            yield simple


def is_inside(domain: Domain, point: Point) -> bool:
    """Whether the strict conditions hold all around the point: "x ≠ 1" may be there to exclude this very tie."""
    names, radius = [variable.name for variable in domain.free if is_real(variable)], 10.0 ** (4 - _DIGITS)
    strict = [part for part in domain.conditions if not isinstance(part, sympy.Eq | sympy.Le | sympy.Ge)]
    with suppress(Undefined, TooCostly), ctx.workprec(8 * _DIGITS):
        around = {**point, **{x: ball(numeric(point[x])) * arb(1, radius) + arb(0, radius) for x in names}}
        return all(truth(part, around) for part in strict)
    return False


def _simple_points(domain: Domain, point: Point, digits: int) -> Iterator[Point]:
    columns = []
    for index, level in enumerate(domain.levels):
        name = level.variable.name
        x = numeric(point[name])
        if (span := domain.span(level, point)) is None or (span.base is not None and not x > 0):
            return
        simple = [] if span.choices else list(roundings(span, span.position(x)))
        yield from filter(None, (moved(domain, point, index, each, False) for each in dict.fromkeys(simple)))
        if not span.integer and isinstance(x, fmpq):
            for constant in _closed_forms(x, digits):
                yield from filter(None, [domain.solved_again({**point, name: constant}, index)])
        columns.append([span.value(position) for position in simple[2::3]] or [x])
    names = [variable.name for variable in domain.free]
    yield from ({**point, **dict(zip(names, row, strict=True))} for row in zip(*columns, strict=False))
    # Sides often touch where two variables are equal.
    yield from ({**point, b: point[a]} for a in names for b in names if a != b)


def _closed_forms(x: fmpq, digits: int) -> Iterator[sympy.Expr]:
    """Constants close to x: a fraction times e or π, its root, logarithm, exponential or angle, and a + √b."""
    if not 1e-6 < abs(ball(x)) < 1e6:
        return
    texts = []
    with mpmath.workdps(digits + 15):
        y, tolerance = mpmath.mpf(int(x.p)) / int(x.q), 2 * mpmath.mpf(10) ** -digits
        sign, size = ("-" if y < 0 else ""), abs(y)
        forms = {
            "({})*e": y / mpmath.e,
            "({})/e": y * mpmath.e,
            "({})*pi": y / mpmath.pi,
            sign + "sqrt({})": size**2,
            sign + "({})^(1/3)": size**3,
            sign + "exp({})": mpmath.log(size),
            sign + "ln({})": mpmath.exp(min(size, 20)),
        }
        if digits > 10:  # with few digits, so many forms would fit by chance
            turns = int(mpmath.nint(y / mpmath.pi))
            forms[f"{turns}*pi + " * bool(turns) + "atan({})"] = mpmath.tan(y)
            if len(found := mpmath.findpoly(y, 2, maxcoeff=1000, tol=1000 * tolerance) or []) == 3:
                a, b, c = found
                texts += [f"({-b} {way} sqrt({b * b - 4 * a * c}))/({2 * a})" for way in "+-"]
        for form, inner in forms.items():
            # A fraction with a denominator below d is within 1/d² of any number, so a fit must be far closer.
            fraction = Fraction(str(inner)).limit_denominator(30 if digits <= 10 else 10**5)
            if fraction and abs(inner - mpmath.mpf(fraction.numerator) / fraction.denominator) < tolerance:
                texts.insert(0, form.format(fraction).removeprefix("(1)*"))
    yield from map(language.parse_expression, texts)
