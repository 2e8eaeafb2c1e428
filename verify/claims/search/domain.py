"""The points that a claim speaks of: its ranges and its hypothesis."""

import random
from collections.abc import Callable, Iterator, Mapping, Sequence
from dataclasses import replace

import sympy
from flint import arb, ctx, fmpq

from simulate.support.errors import InputError
from verify import language
from verify.arithmetic import elementary
from verify.arithmetic.compare import decide, enclose
from verify.arithmetic.evaluate import Point
from verify.arithmetic.ranges import Variable
from verify.arithmetic.substitute import names_in
from verify.arithmetic.values import ZERO, Number, TooCostly, Undefined, ball, number
from verify.claims.search.coordinates import coordinate_key, coordinate_text, numeric
from verify.claims.search.equations import solutions
from verify.claims.search.landmarks import Landmark
from verify.claims.search.levels import (
    ConstrainedVariable,
    as_line,
    equations_of,
    is_real,
    kind,
    membership,
    solvable_order,
)
from verify.claims.search.span import Span, between, settle
from verify.results import Gap

_ATTEMPTS, _HALVINGS = 6, 24
"""Draws of one variable before a point is given up, and steps toward a curved edge, which give seven digits."""
_TO_EDGE, _TO_LANDMARK = 0.3, 0.3
"""The shares of the draws that go to an edge that was met, and to a landmark. Most stay spread out."""


class Domain:
    def __init__(
        self,
        variables: Sequence[Variable],
        where: Sequence[sympy.Basic],
        fixed: Point | None = None,
        marks: Sequence[Landmark] = (),
        nudges: Mapping[str, Number] | None = None,
    ) -> None:
        """`fixed` gives some names a value; the ranges of those that are variables join the hypothesis.

        Some draws go to the landmarks in `marks`. `nudges` says how close some variables come to an open end.
        """
        self.fixed, self.nudges = dict(fixed or {}), nudges or {}
        self.names = [v.name for v in variables] + [
            name for name in self.fixed if all(v.name != name for v in variables)
        ]
        self.where = [part for condition in where for part in _conjuncts(condition)]
        self.free = solvable_order([v for v in variables if v.name not in self.fixed], self.where)
        self.conditions = [*(bound for variable in variables for bound in variable.bounds()), *self.where]
        """The bounds of all ranges, and the hypothesis."""
        self.where += [part for v in variables if v.name in self.fixed for part in membership(v)]
        self.gap: Gap | None = None
        """The first point met where the hypothesis itself is undefined."""
        self.doubtful = False
        """Whether some point could be neither admitted nor excluded."""
        self.too_costly: str | None = None
        """Why a bound or a condition could not be evaluated, if that happened."""
        self._spans: dict[tuple[object, ...], Span | None] = {}

        order = {v.name: index for index, v in enumerate(self.free)}

        def last(part: sympy.Basic) -> int:
            return max((order.get(name, -1) for name in names_in(part)), default=-1)

        self.given = [part for part in self.where if last(part) < 0]
        self.levels, equations = [], equations_of(self.where, self.free)
        for index, variable in enumerate(self.free):
            own = [part for part in self.where if last(part) == index]
            lines = [line for part in own if (line := as_line(part, variable.name))]
            near = [mark for mark in marks if last(mark.expression) == index and variable.base is None]
            self.levels.append(
                ConstrainedVariable(
                    variable, [*variable.bounds(), *own], lines, equations.get(variable.name), near
                )
            )

    def admits(self, point: Point) -> bool:
        """Whether the point is certainly inside the ranges and the hypothesis."""
        return self.meets(self.given, point) and all(
            self.meets([*kind(level.variable), *level.conditions], point) for level in self.levels
        )

    def meets(self, conditions: Sequence[sympy.Basic], point: Point) -> bool:
        trouble: InputError | None = None
        for condition in conditions:
            try:
                answer = decide(condition, point)
            except (Undefined, TooCostly) as error:
                trouble = error
                continue
            if not answer:
                self.doubtful |= answer is None
                return False
        if trouble:
            self._note(trouble, point)
        return trouble is None

    def span(self, level: ConstrainedVariable, point: Point) -> Span | None:
        """The values open to a variable, given those before it."""
        key = (level.variable.name, ctx.prec, *[coordinate_key(point.get(name)) for name in level.needs])
        if key in self._spans:
            return self._spans[key]
        doubted, self.doubtful = self.doubtful, False
        try:
            span = self._span(level, point)
            if not self.doubtful:  # a doubt must be raised anew each time
                self._spans[key] = span
        finally:
            self.doubtful |= doubted
        return span

    def _span(self, level: ConstrainedVariable, point: Point) -> Span | None:
        variable = level.variable
        lows: list[tuple[Number, bool]] = []
        highs: list[tuple[Number, bool]] = []
        try:
            if variable.low is not -sympy.oo:
                lows.append((_bound(variable.low, point), variable.open_low))
            if variable.high is not sympy.oo:
                highs.append((_bound(variable.high, point), variable.open_high))
            base = None if variable.base is None else _bound(variable.base, point)
            if base is not None and not (isinstance(base, fmpq) and base > 1):
                raise InputError(
                    f"{variable.name} ranges over powers, so their base must be a rational above 1"
                )
        except (Undefined, TooCostly) as error:
            self._note(error, point)
            return None
        solving = level.equation is not None and is_real(variable)
        for constant, slope, operator in level.lines:
            try:
                a, b = _bound(constant, point), _bound(slope, point)
            except (Undefined, TooCostly):
                continue  # `meets` will tell
            if b > 0 or b < 0:
                end = (-a / b, "=" not in operator)
                if operator == "==" and solving and not isinstance(end[0], fmpq):
                    continue
                solving = solving and operator != "=="
                for side in [lows, highs] if operator == "==" else [lows if b > 0 else highs]:
                    side.append(end)
        if variable.integer or base is not None:
            lows, highs = ([self._settled(end, level, point, base) for end in side] for side in (lows, highs))
        span = Span.between(lows, highs, variable.integer, base, self.nudges.get(variable.name))
        return self._solutions(level, point, span) if span and solving else span

    def _solutions(self, level: ConstrainedVariable, point: Point, span: Span) -> Span | None:
        """Those that were found. There may be more, so no domain with such a span counts as exhausted."""
        name = level.variable.name
        known = {other: point[other] for other in level.needs}
        found = dict.fromkeys(solutions(level.equation, name, known, span))
        if admitted := [(numeric(x), x) for x in found if self.meets(level.conditions, {**known, name: x})]:
            choices = tuple(sorted(admitted, key=lambda choice: choice[0]))
            return Span(ZERO, fmpq(len(choices) - 1), integer=True, choices=choices)
        everywhere = all(self.accepts(level, {**known, name: x}) for x in _two(span))
        return span if everywhere else None  # as x·y = 0 holds for all y if x = 0

    def _settled(
        self, end: tuple[Number, bool], level: ConstrainedVariable, point: Point, base: Number | None
    ) -> tuple[Number, bool]:
        """Rounding a bound inward could skip the integer or the power next to it, so that one is tried."""
        bound = end[0]
        if base is not None and not bound > 0:
            self.doubtful |= not bound <= 0
            return end
        position = bound if base is None else number(elementary.log(bound, base))
        if isinstance(position, fmpq):
            self.doubtful |= settle(position) is not position
            return end
        blurred = position + abs(position) * arb(0, 1e-13)
        if not blurred.contains_integer():
            return end
        whole = blurred.unique_fmpz()
        value = None if whole is None else Span(None, None, True, base).value(fmpq(whole))
        if not isinstance(value, fmpq):
            self.doubtful = True
            return end
        return value, not self.accepts(level, {**point, level.variable.name: value})

    def place(self, choose: Callable[[ConstrainedVariable, Span], Number]) -> Point | None:
        """Build a point level by level, at the positions that `choose` gives."""
        point = dict(self.fixed)
        for level in self.levels:
            if (span := self.span(level, point)) is None:
                return None
            point[level.variable.name] = span.value(choose(level, span))
            if not self.accepts(level, point):
                return None
        return point

    def solved_again(self, point: Point, index: int) -> Point | None:
        """The point with the variables after this one that solve an equation put back on it, if they can be."""
        point = dict(point)
        for level in self.levels[index + 1 :]:
            if level.equation is not None:
                if (span := self.span(level, point)) is None:
                    return None
                point[level.variable.name] = span.value(span.position(numeric(point[level.variable.name])))
        return point

    def draw(self, rng: random.Random) -> Point | None:
        point = dict(self.fixed)
        for level in self.levels:
            if (span := self.span(level, point)) is None:
                return None
            name, outside = level.variable.name, None
            for _ in range(_ATTEMPTS):
                point[name] = span.value(span.draw(rng))
                if (special := self._special(level, span, point, rng)) is not None:
                    point[name] = span.value(special)
                if self.accepts(level, point):
                    break
                outside = point[name]
            else:
                return None
            if outside is not None and rng.random() < _TO_EDGE and level.equation is None:
                point[name] = self.edge(level, span, point, outside)
        return point

    def _special(
        self, level: ConstrainedVariable, span: Span, point: Point, rng: random.Random
    ) -> Number | None:
        """A landmark, or for an integer a solution of its equation, in place of the value that was drawn."""
        if span.choices:
            return None
        if level.equation is not None and level.variable.integer and level.curved:
            found = [
                x for x in solutions(level.equation, level.variable.name, point, span) if isinstance(x, fmpq)
            ]
            return rng.choice(found) if found else None
        if level.landmarks and rng.random() < _TO_LANDMARK:
            return rng.choice(level.landmarks).near(level.variable.name, point, span, rng)
        return None

    def edge(self, level: ConstrainedVariable, span: Span, point: Point, outside: Number) -> Number:
        """The last admissible value on the way from the point's own to one outside the hypothesis."""
        name = level.variable.name
        inside = point[name]
        for _ in range(_HALVINGS):
            middle = span.value(between(span.position(inside), span.position(outside)))
            if middle in (inside, outside):
                break
            inside, outside = (
                (middle, outside) if self.accepts(level, {**point, name: middle}) else (inside, middle)
            )
        return inside

    def room(self, level: ConstrainedVariable, span: Span, point: Point, near: Number) -> Span:
        """The span cut down to the curved edges around a value, or else around an admissible end."""
        if not level.curved or level.equation is not None:
            return span
        name, ends = level.variable.name, (span.low, span.high)
        tries = [span.value(x) for x in (span.position(near), *ends) if x is not None]
        inner = next((x for x in tries if self.accepts(level, {**point, name: x})), None)
        if inner is None:
            return span
        low, high = (
            end
            if end is None or self.accepts(level, {**point, name: span.value(end)})
            else span.position(self.edge(level, span, {**point, name: inner}, span.value(end)))
            for end in ends
        )
        return replace(span, low=low, high=high)

    def every_point(self, most: int) -> list[Point] | None:
        """All admissible points, or None if they are not finitely many, at most `most`."""
        self.doubtful = False
        points: list[Point] = [dict(self.fixed)] if self.meets(self.given, self.fixed) else []
        for level in self.levels:
            spans = []
            total = 0
            for point in points:
                if (span := self.span(level, point)) is None:
                    continue
                if (
                    not span.integer
                    or not isinstance(span.width, fmpq)
                    or (total := total + span.width + 1) > most
                ):
                    return None
                spans.append((point, span))
            points = [
                candidate
                for point, span in spans
                for candidate in _filled(point, level.variable.name, span)
                if self.accepts(level, candidate)
            ]
            if is_real(level.variable):
                return None  # a real span can look empty only because it is narrow
        return None if self.doubtful else points

    def written(self, point: Point) -> dict[str, str]:
        """The point as text that reads back exactly."""
        return {name: coordinate_text(point[name]) for name in self.names if name in point}

    def accepts(self, level: ConstrainedVariable, point: Point) -> bool:
        value = point[level.variable.name]
        if isinstance(value, arb) and not value.is_exact():
            self.doubtful = True
            return False
        return self.meets(level.conditions, point)

    def _note(self, error: InputError, point: Point) -> None:
        self.doubtful = True
        if isinstance(error, TooCostly):
            self.too_costly = str(error)
        elif self.gap is None:
            self.gap = Gap(point=self.written(point), reason=f"in the hypothesis, {error}")


def _conjuncts(condition: sympy.Basic) -> list[sympy.Basic]:
    """In their written order, which sympy's own `make_args` leaves to the hash seed."""
    return (
        [x for part in condition.args for x in _conjuncts(part)]
        if isinstance(condition, sympy.And)
        else [condition]
    )


def _two(span: Span) -> list[Number]:
    """Two values of a span that are unlikely to be special."""
    start = next(end for end in (span.low, span.high, ZERO) if end is not None)
    step = span.width or fmpq(1 if span.high is None else -1)
    return [span.value(start + step * fmpq(share, 101)) for share in (37, 71)]


def _bound(expression: sympy.Expr, point: Point) -> Number:
    value = enclose(expression, point, 50, 2048)
    if not ball(value).is_finite():
        raise TooCostly(f"the bound {language.to_text(expression)} cannot be evaluated")
    return value


def _filled(point: Point, name: str, span: Span) -> Iterator[Point]:
    for position in range(int(span.low), int(span.high) + 1):  # type: ignore[arg-type]
        yield {**point, name: span.value(fmpq(position))}
