"""Carry a point from one size to another: k = 3 stays 3, and k = n/2 − √n stays next to the end."""

from collections.abc import Iterator, Sequence
from contextlib import suppress
from functools import lru_cache

import sympy
from flint import arb, ctx, fmpq

from verify.arithmetic.compare import enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.nodes import Applied, Placeholder
from verify.arithmetic.substitute import names_in
from verify.arithmetic.unevaluated import BINDING
from verify.arithmetic.values import ONE, ZERO, Number, TooCostly, Undefined, ball
from verify.claims.asymptotic.reals import mp, real
from verify.claims.search.domain import Domain
from verify.claims.search.levels import ConstrainedVariable
from verify.claims.search.minimise import moved, numeric
from verify.claims.search.span import Span, settle, short

MOST_SCALES, _HALVINGS = 12, 22


@lru_cache(maxsize=64)
def scales_in(parts: tuple[sympy.Basic, ...], parameters: tuple[str, ...]) -> Sequence[sympy.Expr]:
    """The scales at which something may happen: the claim's own terms in the sizes alone, and their logarithms."""
    own = [
        term
        for part in parts
        for term in sympy.preorder_traversal(part)
        if isinstance(term, sympy.Expr)
        and set() < names_in(term) <= set(parameters)
        and not term.has(Applied, Placeholder, *BINDING)
    ]
    usual = [f(sympy.Symbol(name)) for f in (sympy.log, sympy.sqrt) for name in parameters]
    return list(dict.fromkeys([*own, *usual]))[:MOST_SCALES]


class Frame:
    """The domain at one size. A position in it is a multiple of some scale away from an end of its span."""

    def __init__(self, domain: Domain, marks: Sequence[sympy.Expr]) -> None:
        self.domain, self.formulas = domain, marks
        self.marks: list[Number | None] = [None] * len(marks)
        for index, mark in enumerate(marks if domain.free else ()):
            with suppress(Undefined, TooCostly):
                value = abs(enclose(mark, domain.fixed, 40, 2048))
                self.marks[index] = short(value, 12) if value > 0 and ball(value).is_finite() else None

    def scales(self, span: Span) -> list[Number | None]:
        width = None if span.width is None or not span.width > 0 else settle(span.width)
        return [ONE, width, *(self.marks if span.base is None else ())]

    def carried(self, point: Point, source: "Frame") -> Iterator[Point]:
        """The point of another size, here: by its two nearest scales, by its span's width, and unscaled."""
        shapes = {}
        for level in source.domain.levels:
            if (span := source.domain.span(level, point)) is None:
                return
            shapes[level.variable.name] = source._shape(
                span, span.position(numeric(point[level.variable.name]))
            )
        seen = []
        for choice in range(4):
            ways = {name: shape[choice] for name, shape in shapes.items()}
            if ways in seen:
                continue
            seen.append(ways)

            def choose(level: ConstrainedVariable, span: Span, ways: dict = ways) -> Number:
                upper, index, multiple = ways[level.variable.name]
                return _from_end(span, upper, multiple * (self.scales(span)[index] or ONE))

            if (here := self.domain.place(choose)) is not None:
                yield here

    def _shape(self, span: Span, position: Number) -> list[tuple[bool, int, Number]]:
        upper = span.high is not None and (span.low is None or span.high - position < position - span.low)
        with ctx.workprec(80):
            gap = span.high - position if upper else position - (span.low or ZERO)
            if gap == 0:
                return [(upper, 0, ZERO)] * 4
            ways = {
                i: (upper, i, short(gap / scale, 9)) for i, scale in enumerate(self.scales(span)) if scale
            }
        nearest = sorted(ways.values(), key=lambda way: abs(mp.log(abs(real(way[2])))))
        return [nearest[0], nearest[:2][-1], ways.get(1, ways[0]), ways[0]]

    def corners(self, most: int = 16) -> Iterator[Point]:
        for corner in range(min(most, 2 ** len(self.domain.levels))):
            upper = {v.name: bool(corner >> i & 1) for i, v in enumerate(self.domain.free)}
            point = self.domain.place(
                lambda level, span, upper=upper: _from_end(span, upper[level.variable.name], ZERO)  # type: ignore[misc]
            )
            if point is not None:
                yield point

    def sweep(self, point: Point) -> Iterator[Point]:
        """The point with one variable at a time at each scale, counted from each end."""
        for index, level in enumerate(self.domain.levels):
            if (span := self.domain.span(level, point)) is None:
                continue
            for scale in dict.fromkeys(filter(None, self.scales(span))):
                for upper in (False, True):
                    position = _from_end(span, upper, scale)
                    if span.contains(position) and (
                        found := moved(self.domain, point, index, position, True)
                    ):
                        yield found

    def quarters(self, point: Point) -> Iterator[Point]:
        """The point with one variable at a time at each quarter of its span."""
        for index, level in enumerate(self.domain.levels):
            if (span := self.domain.span(level, point)) is not None and (width := span.width):
                inside = (_from_end(span, False, settle(width * quarter / 4)) for quarter in (1, 2, 3))
                yield from filter(None, (moved(self.domain, point, index, x, True) for x in inside))

    def snapped(self, point: Point) -> Iterator[Point]:
        """The point with a variable exactly on the scale next to it, where a peak may be only a few units wide."""
        for index, level in enumerate(self.domain.levels):
            here = numeric(point[level.variable.name])
            for formula, mark in zip(self.formulas, self.marks, strict=True):
                if isinstance(mark, fmpq) and level.variable.base is None and mark / 2 < here < 2 * mark:
                    with suppress(Undefined, TooCostly):
                        value = enclose(formula, self.domain.fixed, 40 + mark.height_bits())
                        position = value if isinstance(value, fmpq) else value.mid().fmpq()
                        yield from filter(None, [moved(self.domain, point, index, position, True)])

    def edges(self, point: Point) -> Iterator[Point]:
        """The point with one variable at a time as close to an end as the hypothesis lets it come."""
        for index, level in enumerate(self.domain.levels):
            if (span := self.domain.span(level, point)) is None:
                continue
            here = span.position(numeric(point[level.variable.name]))
            for upper, end in ((False, span.low), (True, span.high)):
                if end is not None and end != here:
                    yield moved(self.domain, point, index, end, True) or self._edge(point, index, span, upper)

    def _edge(self, point: Point, index: int, span: Span, upper: bool) -> Point:
        """Bisect on how many orders of magnitude the gap to the end can shrink, itself on a log scale."""
        here = span.position(numeric(point[self.domain.free[index].name]))
        with ctx.workprec(80):
            gap = settle(abs(ball(here) - _from_end(span, upper, ZERO)))
        best, inside, outside = point, mp.zero, mp.log(30 + abs(mp.log(real(gap))))
        for _ in range(_HALVINGS if gap > 0 else 0):
            middle = (inside + outside) / 2
            with ctx.workprec(80):
                position = _from_end(span, upper, short(gap * arb(mp.exp(-mp.expm1(middle)).man_exp), 9))
            found = moved(self.domain, point, index, position, True)
            best, inside, outside = (found, middle, outside) if found else (best, inside, middle)
        return best


def _from_end(span: Span, upper: bool, gap: Number) -> Number:
    with ctx.workprec(80):
        if upper and span.high is not None:
            return span.high - gap if gap else span.high
        return (span.low or ZERO) + gap if gap else span.low or ZERO
