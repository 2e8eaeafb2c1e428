"""The points that a claim speaks of: its ranges and its hypothesis."""

import random
from collections.abc import Callable, Iterator, Sequence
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
from verify.arithmetic.values import Number, TooCostly, Undefined, ball, number
from verify.claims.search.coordinates import coordinate_key, coordinate_text
from verify.claims.search.levels import Level, as_line, kind, membership
from verify.claims.search.span import Span, between, settle
from verify.results import Gap

_ATTEMPTS, _HALVINGS = 6, 24


class Domain:
    def __init__(
        self, variables: Sequence[Variable], where: Sequence[sympy.Basic], fixed: Point | None = None
    ) -> None:
        """`fixed` gives some names a value; the ranges of those that are variables join the hypothesis."""
        self.fixed = dict(fixed or {})
        self.names = [v.name for v in variables] + [
            name for name in self.fixed if all(v.name != name for v in variables)
        ]
        self.free = [v for v in variables if v.name not in self.fixed]
        self.where = [part for condition in where for part in sympy.And.make_args(condition)]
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
        last = [max((order.get(name, -1) for name in names_in(part)), default=-1) for part in self.where]
        self.given = [part for part, index in zip(self.where, last, strict=True) if index < 0]
        self.levels = []
        for index, variable in enumerate(self.free):
            own = [part for part, place in zip(self.where, last, strict=True) if place == index]
            lines = [line for part in own if (line := as_line(part, variable.name))]
            self.levels.append(Level(variable, [*variable.bounds(), *own], lines))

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

    def span(self, level: Level, point: Point) -> Span | None:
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

    def _span(self, level: Level, point: Point) -> Span | None:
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
        for constant, slope, operator in level.lines:
            try:
                a, b = _bound(constant, point), _bound(slope, point)
            except (Undefined, TooCostly):
                continue  # `meets` will tell
            if b > 0 or b < 0:
                end = (-a / b, "=" not in operator)
                for side in [lows, highs] if operator == "==" else [lows if b > 0 else highs]:
                    side.append(end)
        if variable.integer or base is not None:
            lows, highs = ([self._settled(end, level, point, base) for end in side] for side in (lows, highs))
        return Span.between(lows, highs, variable.integer, base)

    def _settled(
        self, end: tuple[Number, bool], level: Level, point: Point, base: Number | None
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

    def place(self, choose: Callable[[Level, Span], Number]) -> Point | None:
        """Build a point level by level, at the positions that `choose` gives."""
        point = dict(self.fixed)
        for level in self.levels:
            if (span := self.span(level, point)) is None:
                return None
            point[level.variable.name] = span.value(choose(level, span))
            if not self.accepts(level, point):
                return None
        return point

    def draw(self, rng: random.Random) -> Point | None:
        point = dict(self.fixed)
        for level in self.levels:
            if (span := self.span(level, point)) is None:
                return None
            name, outside = level.variable.name, None
            for _ in range(_ATTEMPTS):
                point[name] = span.value(span.draw(rng))
                if self.accepts(level, point):
                    break
                outside = point[name]
            else:
                return None
            if outside is not None and rng.random() < 0.3:
                point[name] = self.edge(level, span, point, outside)
        return point

    def edge(self, level: Level, span: Span, point: Point, outside: Number) -> Number:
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

    def room(self, level: Level, span: Span, point: Point, near: Number) -> Span:
        """The span cut down to the curved edges around a value, or else around an admissible end."""
        if not level.curved:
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
            if not level.variable.integer and level.variable.base is None:
                return None  # a real span can look empty only because it is narrow
        return None if self.doubtful else points

    def written(self, point: Point) -> dict[str, str]:
        """The point as text that reads back exactly."""
        return {name: coordinate_text(point[name]) for name in self.names if name in point}

    def accepts(self, level: Level, point: Point) -> bool:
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


def _bound(expression: sympy.Expr, point: Point) -> Number:
    value = enclose(expression, point, 50, 2048)
    if not ball(value).is_finite():
        raise TooCostly(f"the bound {language.to_text(expression)} cannot be evaluated")
    return value


def _filled(point: Point, name: str, span: Span) -> Iterator[Point]:
    for position in range(int(span.low), int(span.high) + 1):  # type: ignore[arg-type]
        yield {**point, name: span.value(fmpq(position))}
